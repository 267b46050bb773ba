import { z } from "zod";
import { attentionFilterSchema, listAttention } from "@/lib/features/attention/list-attention";
import { listRestored, restoredFilterSchema } from "@/lib/features/attention/list-restored";
import { readCase } from "@/lib/features/attention/read-case";
import { defineQuery } from "./define-query";

export const attention = {
  list: defineQuery({
    permission: "refund.resolve",
    input: attentionFilterSchema,
    run: (desk, { actor, input }) => listAttention(desk, { actor, ...input }),
  }),
  case: defineQuery({
    permission: "read",
    input: z.strictObject({ refundId: z.string().max(64) }),
    run: (desk, { actor, input }) => readCase(desk, { actor, ...input }),
  }),
  restored: defineQuery({
    permission: "account.manage",
    input: restoredFilterSchema,
    run: (desk, { actor, input }) => listRestored(desk, { actor, ...input }),
  }),
};
