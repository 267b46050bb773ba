"use server";

import { decideRefunds, decisionsSchema } from "@/lib/approvals/decide-refunds";
import { defineAction } from "@/lib/dashboard/define-action";

export const decideRefundsAction = defineAction({
  permission: "refund.decide",
  input: decisionsSchema,
  run: (desk, { actor, input }) => decideRefunds(desk, { actor, ...input }),
});
