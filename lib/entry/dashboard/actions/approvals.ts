"use server";

import { decideRefunds, decisionsSchema } from "@/lib/core/approvals/decide-refunds";
import { defineAction } from "@/lib/entry/dashboard/define-action";

export const decideRefundsAction = defineAction({
  permission: "refund.decide",
  input: decisionsSchema,
  run: (desk, { actor, input }) => decideRefunds(desk, { actor, ...input }),
});
