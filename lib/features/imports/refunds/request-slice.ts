import { parseInput } from "@/lib/base/errors/app-error";
import { problemOf } from "@/lib/base/spreadsheets/file-problem";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import { requestRefundIn } from "@/lib/core/refunds/request-refund";
import { refundOfRow } from "@/lib/features/imports/refund-of-row";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { findRequested, type RefundResult } from "./preview-refunds";

export const REFUNDS_PER_SLICE = 20;

async function requestRow(ctx: WriteContext, batchId: string, result: RefundResult): Promise<RefundResult> {
  const { work, source } = result;
  if (!work) return result;
  const facts = { ...result.facts, plan: undefined };
  try {
    const input = parseInput(refundInputSchema, work.request);
    const { refund, created } = await requestRefundIn(ctx, { input, keys: [work.key], batchId });
    return { outcome: created ? "done" : "known", facts: { ...facts, refund: refundOfRow(refund) } };
  } catch (error) {
    const problem = problemOf(error);
    // Since the preview, another file has asked for the same with a different note or reason.
    const refund = problem.code === "idempotency_conflict" && (await findRequested(ctx.tx, work));
    return refund
      ? { outcome: "known", facts: { ...facts, refund } }
      : { outcome: "failed", facts: { ...facts, problem }, source };
  }
}

/** Requests the refunds of a slice, each under the rules and balances of this moment. */
export async function requestSlice(
  ctx: WriteContext,
  { batchId, results }: { batchId: string; results: readonly RefundResult[] },
): Promise<RefundResult[]> {
  // A row takes the lock of the daily limit, and whoever waits for that holds a payment. So all payments come first.
  for (const payment of results.flatMap(({ facts }) => facts.paymentId ?? []).sort())
    await ctx.tx.lock({ payment });
  const requested: RefundResult[] = [];
  for (const result of results) requested.push(await requestRow(ctx, batchId, result));
  return requested;
}
