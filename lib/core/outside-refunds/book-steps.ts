import { remainingOf, unitsLeft } from "@/lib/core/payments/breakdown";
import { recordChargebackIn } from "@/lib/core/payments/chargebacks";
import { closeCase, openCase } from "@/lib/core/payments/payment-cases";
import { reviewPayment } from "@/lib/core/payments/review-payment";
import type { Wanted } from "@/lib/core/refunds/allocate-refund";
import type { Item, Payment } from "@/lib/db/models";
import type { Change } from "@/lib/platform/context/change";
import { bookMoneyOut, noteReported } from "./book-money-out";
import type { Question } from "./news";
import type { Report, Step } from "./plan-news";
import { type Books, emptyBooks, readBooks } from "./read-books";

export interface Provenance {
  fileName: string;
  importId?: string | null;
}

export async function booksOf({ tx }: Change, payment: Payment): Promise<Books> {
  return (await readBooks(tx, [payment])).get(payment.id) ?? emptyBooks(payment);
}

function namedLines({ items: names = [], amount }: Report, items: readonly Item[]): Wanted | undefined {
  const named = items.filter(
    (item) =>
      remainingOf(item) > 0n &&
      [item.reference, item.providerReference].some((name) => name && names.includes(name)),
  );
  const [only, another] = named;
  if (!only) return undefined;
  if (!another && amount < remainingOf(only)) return { items: [{ reference: only.id, amount }] };
  return { items: named.map((item) => ({ reference: item.id, quantity: unitsLeft(item) })) };
}

/** A date without a time may lie before the sale of that day, and a file's clock may be ahead of ours. */
export function refundedAtOf({ now }: Change, { paidAt }: Payment, at: string | undefined): Date | undefined {
  const time = at ? new Date(Math.max(Date.parse(at), paidAt.getTime())) : now;
  return time < now ? time : undefined;
}

async function ask(
  change: Change,
  payment: Payment,
  { amount, source, key, at, id, items, candidates }: Extract<Step, { kind: "ask" }>,
  { fileName, importId }: Provenance,
): Promise<Payment> {
  const lastNumber = (await booksOf(change, payment)).refunds.at(-1)?.number ?? 0;
  const data: Question = { source, key, at, id, items, candidates, fileName, lastNumber };
  await noteReported(change, payment.id, { source, key, importId }, {});
  await openCase(change, payment, { kind: "reported_refund", amount, data, evidence: fileName });
  return reviewPayment(change, payment);
}

async function bookStep(
  change: Change,
  payment: Payment,
  step: Step,
  provenance: Provenance,
): Promise<Payment> {
  const { fileName: evidence, importId } = provenance;
  if (step.kind === "chargeback")
    return (await recordChargebackIn(change, payment, { ...step, evidence })).payment;
  if (step.kind === "unask") {
    await closeCase(change, payment, step.question, { outcome: "void", evidence });
    return reviewPayment(change, payment);
  }
  if (step.kind === "ask") return ask(change, payment, step, provenance);

  const origin = { source: step.source, key: step.key, importId };
  if (step.kind === "counted") {
    await noteReported(change, payment.id, origin, step);
    return payment;
  }
  const booked = await bookMoneyOut(change, payment, {
    amount: step.amount,
    origin,
    evidence,
    bankReference: step.id,
    refundedAt: refundedAtOf(change, payment, step.at),
    wanted: (items) => namedLines(step, items),
  });
  return booked.payment;
}

/** Carries out what `planNews` found for a locked payment, and gives the payment as it then is. */
export async function bookSteps(
  change: Change,
  before: Payment,
  steps: readonly Step[],
  provenance: Provenance,
): Promise<Payment> {
  let payment = before;
  for (const step of steps) payment = await bookStep(change, payment, step, provenance);
  return payment;
}
