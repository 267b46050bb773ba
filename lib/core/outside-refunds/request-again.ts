import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { sum } from "@/lib/base/money/spread";
import { nothingOwedError } from "@/lib/core/payments/debts";
import { readLaterRecordIds } from "@/lib/core/payments/earlier-records";
import { type Payout, payoutSchema } from "@/lib/core/refunds/payout-input";
import { readAncestors } from "@/lib/core/refunds/read-ancestors";
import { findRefund, lockRefund } from "@/lib/core/refunds/refund-record";
import { requestRefundIn } from "@/lib/core/refunds/request-refund";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { readPayout } from "@/lib/core/refunds/stored-payout";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Refund, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { amountsOwed } from "./amounts-to-repeat";
import { LATE, lockLaterRecord } from "./late-payments";

const keyOf = ({ id }: Refund, earlier: number): string => `again:${id}${earlier > 0 ? `:${earlier}` : ""}`;

/** A refund is repeated more than once only if a repeat was rejected or withdrawn, or its debt reopened. */
async function readRepeats(reader: Reader, refund: Refund): Promise<Refund[]> {
  const repeats: Refund[] = [];
  for (;;) {
    const where = { partnerId_key: { partnerId: refund.partnerId, key: keyOf(refund, repeats.length) } };
    const used = await reader.idempotencyKey.findUnique({ where, include: { refund: true } });
    if (!used) return repeats;
    repeats.push(used.refund);
  }
}

/** The latest refund that repeats this one. */
export async function findRepeat(reader: Reader, refund: Refund): Promise<Refund | null> {
  return (await readRepeats(reader, refund)).at(-1) ?? null;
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

/** A bank transfer from a manual account. */
interface Transfer {
  accountId: string;
  payout: Payout;
}

/** Where the repeat is paid. A transfer that came back goes to the same IBAN unless another is given. */
async function wayOf(
  { tx, desk }: WriteContext,
  failed: Refund,
  transfer: Transfer | undefined,
): Promise<{ payout: Payout | null; transferFrom?: string }> {
  if (transfer)
    return { payout: parseInput(payoutSchema, transfer.payout), transferFrom: transfer.accountId };
  const payout = await readPayout(tx, desk.secrets, failed);
  return { payout, transferFrom: failed.insteadOfCard ? failed.providerAccountId : undefined };
}

/** Requests anew what a failed refund owes, under today's rules. A second call gives the same new refund. */
export function requestAgain(
  desk: Desk,
  { actor, refundId, transfer }: { actor: Actor; refundId: string; transfer?: Transfer },
): Promise<RefundRecord> {
  return runWrite(desk, actor, async (ctx) => {
    const { tx } = ctx;
    requirePermission(actor, "refund.request");
    const failed = await lockRefund(tx, actor, refundId);
    if (failed.status !== "failed") throw await stateConflict(tx, failed);
    const repeats = await readRepeats(tx, failed);
    const repeat = repeats.at(-1);
    const { payout, transferFrom } = await wayOf(ctx, failed, transfer);
    if (repeat && failed.owedAmount === 0n) {
      // Nobody must take a colleague's repeat for the transfer that they asked for.
      if (transfer && (await readPayout(tx, desk.secrets, repeat))?.iban !== payout?.iban)
        throw nothingOwedError();
      return findRefund(tx, actor, repeat.id);
    }
    const tries = [failed, ...(await readAncestors(tx, failed))].filter(({ status }) => status === "failed");
    for (const earlier of tries) {
      if (earlier.attention || (await amountEnteredLate(tx, earlier)) > 0n) {
        throw new AppError("changed_meanwhile", "The provider reports that it paid this refund after all.");
      }
    }
    if (failed.debt && failed.owedAmount === 0n) throw nothingOwedError();
    const later = failed.payment.retiredAt && (await lockLaterRecord(ctx, failed));
    const payment = later?.partnerId === failed.partnerId ? later : failed.payment;
    const { reason, note, returnedAt } = failed;
    const wanted = await amountsOwed(tx, failed, payment);
    const keys = [keyOf(failed, repeats.length)];
    const input = { payment: payment.id, reason, note, returnedAt, payout, ...wanted };
    const terms = payout ? { minApprovals: 1 } : undefined;
    return (await requestRefundIn(ctx, { input, keys, terms, transferFrom, parentId: failed.id })).refund;
  });
}
