"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { customerMailSchema, setCustomerMail } from "@/lib/features/customers/customer-settings";
import { logoSchema, setLogo } from "@/lib/features/customers/logo";
import { revokeStatusLink } from "@/lib/features/customers/revoke-status-link";

export const revokeStatusLinkAction = defineAction({
  permission: "refund.request",
  input: z.object({ refundId: z.string() }),
  run: (desk, { actor, input }) => revokeStatusLink(desk, { actor, ...input }),
});

export const setCustomerMailAction = defineAction({
  permission: "partner.manage",
  input: customerMailSchema,
  run: (desk, { actor, input }) => setCustomerMail(desk, { actor, ...input }),
});

export const setLogoAction = defineAction({
  permission: "partner.manage",
  input: logoSchema,
  run: (desk, { actor, input }) => setLogo(desk, { actor, ...input }),
});
