import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { atLeastZero, least } from "@/lib/base/money/spread";
import { remainingOf } from "@/lib/core/payments/breakdown";
import { readRoomForDebts, totalOwed } from "@/lib/core/payments/debts";
import { readEarlierRefunds } from "@/lib/core/payments/earlier-records";
import { readItems } from "@/lib/core/payments/find-payment";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Line, Payment, Refund } from "@/lib/db/models";

/** A refund that is about to be added to a payment, whose figures do not count it yet. */
export interface Newcomer {
  payment: Payment;
  amount: bigint;
  lines: readonly Line[];
  /** The refund that it is known to repeat or to pay. */
  standsFor?: string | null;
  /** Of one that was made elsewhere: when. */
  paidAt?: Date | null;
}

export interface Takeover {
  debt: Refund;
  amount: bigint;
}

/** A refund and the repeats that took it over, one after another. */
function chainFrom(id: string | null | undefined, refunds: readonly Refund[]): Refund[] {
  const refund = refunds.find((one) => one.id === id);
  return refund ? [refund, ...chainFrom(refund.replacedById, refunds)] : [];
}

/** The debts that a refund without a link evidently replaces: one of its amount and items, or those whose items it uses up. */
async function findReplaced(reader: Reader, newcomer: Newcomer, debts: readonly Refund[]): Promise<Refund[]> {
  const { payment, amount, lines, paidAt } = newcomer;
  const where = { refundId: { in: debts.map(({ id }) => id) } };
  const owedLines = lines.length > 0 ? await reader.refundLine.findMany({ where }) : [];
  const itemsOf = (debt: Refund): string[] =>
    debt.paymentId === payment.id
      ? owedLines.filter(({ refundId }) => refundId === debt.id).map(({ itemId }) => itemId)
      : [];
  const lineOf = (id: string): Line | undefined => lines.find(({ itemId }) => itemId === id);
  // A date without a time may lie up to a day before the request.
  const candidates = debts.filter(({ createdAt }) => !paidAt || paidAt >= addMs(createdAt, -DAY_MS));
  const equal = candidates.find(
    (debt) => debt.owedAmount === amount && (itemsOf(debt).length === 0 || itemsOf(debt).some(lineOf)),
  );
  if (equal) return [equal];
  const usedUp = (await readItems(reader, payment))
    .filter((item) => lineOf(item.id)?.amount === remainingOf(item))
    .map(({ id }) => id);
  return candidates.filter(
    (debt) => itemsOf(debt).length > 0 && itemsOf(debt).every((id) => usedUp.includes(id)),
  );
}

/** Which debts a new refund takes over, and how much of each. What is in doubt stays owed, for a person to decide. */
export async function planTakeovers(reader: Reader, newcomer: Newcomer): Promise<Takeover[]> {
  const { payment, amount, standsFor } = newcomer;
  if (!payment.hasDebts && !payment.isRecordedAnew) return [];
  const own = await readRefundsOf(reader, payment.id);
  const earlier = (await readEarlierRefunds(reader, payment)).filter(
    ({ currency, partnerId }) => currency === payment.currency && partnerId === payment.partnerId,
  );
  const refunds = [...earlier, ...own];
  const isOwed = ({ owedAmount }: Refund): boolean => owedAmount > 0n;
  const debts = refunds.filter(isOwed);
  if (debts.length === 0) return [];

  const linked = chainFrom(standsFor, refunds);
  // A repeat that was stopped because its money had left has just given its debt back.
  const isLinked = linked[0] !== undefined && linked[0].status !== "cancelled";
  const taken = new Map<Refund, bigint>();
  let unspent = amount;
  function take(from: readonly Refund[], most: bigint): void {
    const floor = atLeastZero(unspent - most);
    for (const debt of from) {
      const before = taken.get(debt) ?? 0n;
      const part = least(debt.owedAmount - before, unspent - floor);
      if (part > 0n) taken.set(debt, before + part);
      unspent -= part;
    }
  }
  take(isLinked ? linked.filter(isOwed) : await findReplaced(reader, newcomer, debts), amount);

  // Whatever no longer fits beside the new refund must be in it.
  const stillOwed = totalOwed(own.map((one) => ({ owedAmount: one.owedAmount - (taken.get(one) ?? 0n) })));
  const room = atLeastZero((await readRoomForDebts(reader, payment)) - amount);
  take(own.filter(isOwed), atLeastZero(stillOwed - room));
  return [...taken].map(([debt, part]) => ({ debt, amount: part }));
}

/** The customer's deadline does not start afresh because we failed. */
export function earliestDueAt(dueAt: Date, takeovers: readonly Takeover[]): Date {
  return takeovers.reduce((earliest, { debt }) => (debt.dueAt < earliest ? debt.dueAt : earliest), dueAt);
}
