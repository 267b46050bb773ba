// A released refund that fails is a debt to the customer. This file keeps its ledger, under its payment's lock.
import { AppError } from "@/lib/base/errors/app-error";
import { atLeastZero, least, sum } from "@/lib/base/money/spread";
import { newId } from "@/lib/base/text/new-id";
import { refundNumber } from "@/lib/base/text/refund-number";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Chargeback, DebtEntry, DebtEntryKind, Payment, Prisma, Refund } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { remainingOf } from "./breakdown";

/** The failed refunds whose customers still wait for the money. */
export const OWED = { debt: "owed" } satisfies Prisma.RefundWhereInput;

/** Failures from before debts were kept. They are neither counted nor past due until a person says that they are owed. */
export const TO_REVIEW = { debt: "review" } satisfies Prisma.RefundWhereInput;

export type DebtFields = Pick<Refund, "debt" | "owedAmount" | "debtEndedAt" | "replacedById">;

interface DebtChange {
  kind: DebtEntryKind;
  /** Negative to lower the debt. */
  amount: bigint;
  by?: Pick<Refund, "id" | "number">;
  /** A person's reason. */
  comment?: string;
}

export function nothingOwedError(): AppError {
  return new AppError("changed_meanwhile", "Nothing is owed for this refund any more.");
}

function fieldsAfter(refund: Refund, { kind, amount, by }: DebtChange, now: Date): DebtFields {
  const owedAmount = refund.owedAmount + amount;
  if (owedAmount === 0n && kind !== "failed")
    return { debt: kind, owedAmount, debtEndedAt: now, replacedById: by?.id ?? null };
  const debt = refund.debt === "review" && amount < 0n ? "review" : "owed";
  return { debt, owedAmount, debtEndedAt: null, replacedById: null };
}

/** The one way in which a debt changes: with its entry and its audit event. Gives the refund's new fields. */
export async function changeDebt(ctx: WriteContext, refund: Refund, change: DebtChange): Promise<DebtFields> {
  const { tx, actor, now } = ctx;
  const { kind, amount, by, comment = null } = change;
  const { id: refundId, paymentId, currency, status } = refund;
  const fields = fieldsAfter(refund, change, now);
  await tx.refund.updateMany({ where: { number: refund.number }, data: fields });
  await tx.debtEntry.createMany({
    data: { id: newId(), refundId, kind, amount, byRefundId: by?.id, at: now },
  });
  // The failure has its own event.
  if (kind === "failed") return fields;
  const data = {
    number: refundNumber(refund),
    amount: Number(amount < 0n ? -amount : amount),
    currency,
    status,
    kind,
    other: by ? refundNumber(by) : null,
    comment,
  };
  const type = amount < 0n ? "refund.debt_lowered" : "refund.debt_restored";
  recordAudit(tx, { type, data, actor, at: now, paymentId, refundId });
  return fields;
}

/** By how much these entries have lowered a debt, less what was taken back. */
export function loweredBy(entries: readonly Pick<DebtEntry, "amount">[]): bigint {
  return atLeastZero(-sum(entries.map(({ amount }) => amount)));
}

export function totalOwed(refunds: readonly Pick<Refund, "owedAmount">[]): bigint {
  return sum(refunds.map(({ owedAmount }) => owedAmount));
}

/** The most that a payment's refunds can still owe. An open chargeback may yet be won, and a retired sale recorded anew. */
export function roomForDebts(payment: Payment, chargebacks: readonly Chargeback[]): bigint {
  const lost = sum(chargebacks.filter(({ status }) => status === "lost").map(({ amount }) => amount));
  return atLeastZero(remainingOf(payment) - atLeastZero(lost + payment.excess));
}

export async function readRoomForDebts(reader: Reader, payment: Payment): Promise<bigint> {
  const where = { paymentId: payment.id };
  return roomForDebts(payment, payment.chargedBack > 0n ? await reader.chargeback.findMany({ where }) : []);
}

/** Cuts a locked payment's debts down to what is left of it, and gives back what was cut once there is room again. */
export async function fitDebts(ctx: WriteContext, payment: Payment): Promise<void> {
  const { tx } = ctx;
  const debts = (await readRefundsOf(tx, payment.id)).filter(({ debt }) => debt !== null);
  let spare = (await readRoomForDebts(tx, payment)) - totalOwed(debts);
  const kind = "nothing_left";
  for (const refund of debts) {
    if (spare === 0n) return;
    if (refund.debt === "closed") continue;
    const amount =
      spare < 0n
        ? -least(-spare, refund.owedAmount)
        : least(spare, loweredBy(await tx.debtEntry.findMany({ where: { refundId: refund.id, kind } })));
    if (amount !== 0n) await changeDebt(ctx, refund, { kind, amount });
    spare -= amount;
  }
}
