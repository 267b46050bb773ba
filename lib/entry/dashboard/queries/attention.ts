import { z } from "zod";
import { attentionFilterSchema, listAttention } from "@/lib/features/attention/list-attention";
import { listRestored, restoredFilterSchema } from "@/lib/features/attention/list-restored";
import { readCase } from "@/lib/features/attention/read-case";
import { listStaleRuns } from "@/lib/features/payout-runs/list-runs";
import { listStaleSyncs } from "@/lib/features/sync/stale-syncs";
import { defineQuery } from "./define-query";

export const attention = {
  list: defineQuery({
    permission: "refund.resolve",
    input: attentionFilterSchema,
    async run(desk, { actor, input }) {
      const page = await listAttention(desk, { actor, ...input });
      const stale = await listStaleSyncs(desk.db.read, desk.clock.now());
      const runs = await listStaleRuns(desk.db.read, desk.clock.now());
      const counts = { ...page.counts, all: page.counts.all + stale.length + runs.length };
      return {
        ...page,
        counts,
        staleSyncs: input.view === "all" ? stale : [],
        staleRuns: input.view === "all" ? runs : [],
      };
    },
  }),
  case: defineQuery({
    permission: "read",
    input: z.strictObject({ refundId: z.string().max(64) }),
    record: ({ refundId }) => ["refund", refundId],
    run: (desk, { actor, input }) => readCase(desk, { actor, ...input }),
  }),
  restored: defineQuery({
    permission: "account.manage",
    input: restoredFilterSchema,
    isShared: true,
    run: (desk, { actor, input }) => listRestored(desk, { actor, ...input }),
  }),
};
