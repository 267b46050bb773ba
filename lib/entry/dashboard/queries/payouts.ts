import { z } from "zod";
import { pagingShape } from "@/lib/db/page";
import { listRuns } from "@/lib/features/payout-runs/list-runs";
import { listWaitingTransfers } from "@/lib/features/payout-runs/list-waiting";
import { readRun } from "@/lib/features/payout-runs/read-run";
import { runSchema } from "@/lib/features/payout-runs/run-record";
import { defineQuery } from "./define-query";

export const payouts = {
  waiting: defineQuery({
    permission: "refund.resolve",
    input: z.object({}),
    run: (desk, { actor }) => listWaitingTransfers(desk, { actor }),
  }),
  runs: defineQuery({
    permission: "refund.resolve",
    input: z.object({ cursor: pagingShape.cursor }),
    run: (desk, { actor, input }) => listRuns(desk, { actor, ...input }),
  }),
  run: defineQuery({
    permission: "refund.resolve",
    input: runSchema,
    record: ({ run }) => ["run", run],
    run: (desk, { actor, input }) => readRun(desk, { actor, ...input }),
  }),
};
