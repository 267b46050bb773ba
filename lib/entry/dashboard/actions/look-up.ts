"use server";

import { z } from "zod";
import { MODES } from "@/lib/db/reader-in-mode";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { checkPayment, checkSchema } from "@/lib/features/look-up/check-payment";
import { lookUpSale, lookUpSchema } from "@/lib/features/look-up/look-up-sale";
import { deskInMode } from "@/lib/platform/context/desk-in-mode";
import { CONNECTORS } from "@/lib/providers/registry";

export const lookUpSaleAction = defineAction({
  permission: "refund.request",
  input: lookUpSchema.extend({ mode: z.enum(MODES) }),
  run: (desk, { actor, input: { mode, ...input } }) =>
    lookUpSale(deskInMode(desk, mode), { actor, connectors: CONNECTORS, ...input }),
});

export const checkPaymentAction = defineAction({
  permission: "refund.request",
  input: checkSchema,
  run: (desk, { actor, input }) => checkPayment(desk, { actor, connectors: CONNECTORS, ...input }),
});
