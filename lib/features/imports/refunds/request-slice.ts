import { parseInput } from "@/lib/base/errors/app-error";
import { problemOf } from "@/lib/base/spreadsheets/file-problem";
import { readStored } from "@/lib/base/text/stored-json";
import { payoutSchema } from "@/lib/core/refunds/payout-input";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import { requestRefundIn } from "@/lib/core/refunds/request-refund";
import type { RefundOfRow } from "@/lib/features/imports/file-row";
import { refundOfRow } from "@/lib/features/imports/refund-of-row";
import { unseal } from "@/lib/platform/context/secrets";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { findRequested, type RefundResult, type RefundWork } from "./preview-refunds";

export const REFUNDS_PER_SLICE = 20;

async function requestOrFind(
  ctx: WriteContext,
  { work, sealedPayout, batchId }: { work: RefundWork; sealedPayout?: string; batchId: string },
): Promise<{ refund: RefundOfRow; created: boolean }> {
  const { secrets } = ctx.desk;
  const payout = sealedPayout
    ? readStored("FileRow.sealedPayout", payoutSchema, unseal(secrets, sealedPayout))
    : undefined;
  const input = parseInput(refundInputSchema, { ...work.request, payout });
  try {
    const { refund, created } = await requestRefundIn(ctx, { input, keys: [work.key], batchId });
    return { refund: refundOfRow(refund), created };
  } catch (error) {
    // Since the preview, another file has asked for the same with a different note or reason.
    const isTaken = problemOf(error).code === "idempotency_conflict";
    const refund = isTaken && (await findRequested(ctx.tx, secrets, { ...work, payout }));
    if (!refund) throw error;
    return { refund, created: false };
  }
}

async function requestRow(ctx: WriteContext, batchId: string, result: RefundResult): Promise<RefundResult> {
  const { work, source, sealedPayout } = result;
  if (!work) return result;
  const facts = { ...result.facts, plan: undefined };
  try {
    const { refund, created } = await requestOrFind(ctx, { work, sealedPayout, batchId });
    return { outcome: created ? "done" : "known", facts: { ...facts, refund } };
  } catch (error) {
    return { outcome: "failed", facts: { ...facts, problem: problemOf(error) }, source };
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
