import { AppError } from "@/lib/base/errors/app-error";
import { sum } from "@/lib/base/money/spread";
import { readLaterRecordIds } from "@/lib/core/payments/earlier-records";
import { readItems } from "@/lib/core/payments/find-payment";
import { readAncestors } from "@/lib/core/refunds/read-ancestors";
import { findRefund, lockRefund } from "@/lib/core/refunds/refund-record";
import { requestRefundIn } from "@/lib/core/refunds/request-refund";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Refund, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { amountsToRepeat } from "./amounts-to-repeat";
import { LATE } from "./late-payments";

const keyOf = ({ id }: Refund): string => `again:${id}`;

/** The refund that repeats this one. */
export async function findRepeat(reader: Reader, refund: Refund): Promise<Refund | null> {
  const where = { partnerId_key: { partnerId: refund.partnerId, key: keyOf(refund) } };
  return (await reader.idempotencyKey.findUnique({ where, include: { refund: true } }))?.refund ?? null;
}

/** A repeat can fail and be repeated in turn. Only the last can still be open. */
export async function findLastRepeat(reader: Reader, refund: Refund): Promise<Refund | null> {
  const repeat = await findRepeat(reader, refund);
  return repeat && ((await findLastRepeat(reader, repeat)) ?? repeat);
}

/** The entry that records what the provider paid for this refund against our record. */
export function findLatePayment(reader: Reader, refund: Refund): Promise<Refund | null> {
  return reader.refund.findFirst({ where: { parentId: refund.id, source: "outside", status: "succeeded" } });
}

/** How much is entered as paid for this refund against our record, also where its payment had no room. */
export async function amountEnteredLate(reader: Reader, refund: Refund): Promise<bigint> {
  const paymentId = { in: [refund.paymentId, ...(await readLaterRecordIds(reader, refund))] };
  const rows = await reader.reportedRefund.findMany({ where: { paymentId, source: LATE, key: refund.id } });
  const entries = (await readRefundsOf(reader, paymentId))
    .filter(({ source, status }) => source === "outside" && status === "succeeded")
    .filter(({ id, parentId }) => parentId === refund.id || rows.some(({ refundId }) => refundId === id));
  return sum([...entries.map(({ amount }) => amount), ...rows.map(({ excess }) => excess)]);
}

/** Requests a failed refund anew, under today's rules. It works once: a second call gives the same new refund. */
export function requestAgain(
  desk: Desk,
  { actor, refundId }: { actor: Actor; refundId: string },
): Promise<RefundRecord> {
  return runWrite(desk, actor, async (ctx) => {
    const { tx } = ctx;
    requirePermission(actor, "refund.request");
    const failed = await lockRefund(tx, actor, refundId);
    if (failed.status !== "failed") throw await stateConflict(tx, failed);
    const repeat = await findRepeat(tx, failed);
    if (repeat) return findRefund(tx, actor, repeat.id);
    const tries = [failed, ...(await readAncestors(tx, failed))].filter(({ status }) => status === "failed");
    for (const earlier of tries) {
      if (earlier.attention || (await amountEnteredLate(tx, earlier)) > 0n) {
        throw new AppError("changed_meanwhile", "The provider reports that it paid this refund after all.");
      }
    }
    const { paymentId: payment, reason, note, returnedAt } = failed;
    const wanted = amountsToRepeat(failed, await readItems(tx, failed.payment));
    const input = { payment, reason, note, returnedAt, ...wanted };
    return (await requestRefundIn(ctx, { input, keys: [keyOf(failed)], parentId: failed.id })).refund;
  });
}
