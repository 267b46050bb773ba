"use server";

import { defineAction } from "@/lib/entry/dashboard/define-action";
import { checkPayment, checkSchema } from "@/lib/features/look-up/check-payment";
import { lookUpSale, lookUpSchema } from "@/lib/features/look-up/look-up-sale";
import { CONNECTORS } from "@/lib/providers/registry";

export const lookUpSaleAction = defineAction({
  permission: "refund.request",
  input: lookUpSchema,
  run: (desk, { actor, input }) => lookUpSale(desk, { actor, connectors: CONNECTORS, ...input }),
});

export const checkPaymentAction = defineAction({
  permission: "refund.request",
  input: checkSchema,
  run: (desk, { actor, input }) => checkPayment(desk, { actor, connectors: CONNECTORS, ...input }),
});
