import { z } from "zod";
import { batchPageSchema, listBatchRequests } from "@/lib/features/approval-queue/list-batch-requests";
import { queueFilterSchema, readQueue } from "@/lib/features/approval-queue/read-queue";
import { readRequest } from "@/lib/features/approval-queue/read-request";
import { defineQuery } from "./define-query";

export const approvals = {
  queue: defineQuery({
    permission: "refund.decide",
    input: queueFilterSchema,
    run: (desk, { actor, input }) => readQueue(desk, { actor, ...input }),
  }),
  request: defineQuery({
    permission: "refund.decide",
    input: z.object({ refund: z.string() }),
    record: ({ refund }) => ["refund", refund],
    run: (desk, { actor, input }) => readRequest(desk, { actor, ...input }),
  }),
  batch: defineQuery({
    permission: "refund.decide",
    input: batchPageSchema,
    run: (desk, { actor, input }) => listBatchRequests(desk, { actor, ...input }),
  }),
};
