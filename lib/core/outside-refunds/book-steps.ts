import { remainingOf, unitsLeft } from "@/lib/core/payments/breakdown";
import { recordChargebackIn } from "@/lib/core/payments/chargebacks";
import { closeCase, openCase } from "@/lib/core/payments/payment-cases";
import type { CaseNotice } from "@/lib/core/payments/sale-cases";
import { updateCasesAndHold } from "@/lib/core/payments/update-cases-and-hold";
import type { Wanted } from "@/lib/core/refunds/allocate-refund";
import type { Item, Payment } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { bookMoneyOut, noteReported } from "./book-money-out";
import type { Report, Step } from "./plan-reported-returns";
import { type Books, emptyBooks, readBooks } from "./read-books";
import type { Question } from "./reported-returns";

export interface Provenance {
  /** For a provider's rows, the name of its account. */
  fileName: string;
  importId?: string | null;
}

export async function booksOf({ tx }: WriteContext, payment: Payment): Promise<Books> {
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
export function refundedAtOf(
  { now }: WriteContext,
  { paidAt }: Payment,
  at: string | undefined,
): Date | undefined {
  const time = at ? new Date(Math.max(Date.parse(at), paidAt.getTime())) : now;
  return time < now ? time : undefined;
}

async function ask(
  ctx: WriteContext,
  payment: Payment,
  { amount, source, key, at, id, items, candidates }: Extract<Step, { kind: "ask" }>,
  { fileName, importId }: Provenance,
): Promise<Payment> {
  const lastNumber = (await booksOf(ctx, payment)).refunds.at(-1)?.number ?? 0;
  const data: Question = { source, key, at, id, items, candidates, fileName, lastNumber };
  await noteReported(ctx, payment.id, { source, key, importId }, {});
  await openCase(ctx, payment, { kind: "reported_refund", amount, data, evidence: fileName });
  return updateCasesAndHold(ctx, payment);
}

async function bookStep(
  ctx: WriteContext,
  payment: Payment,
  step: Step,
  provenance: Provenance,
): Promise<Payment> {
  const { fileName: evidence, importId } = provenance;
  if (step.kind === "chargeback")
    return (await recordChargebackIn(ctx, payment, { ...step, evidence })).payment;
  if (step.kind === "unask") {
    await closeCase(ctx, payment, step.question, { outcome: "void", evidence });
    return updateCasesAndHold(ctx, payment);
  }
  if (step.kind === "ask") return ask(ctx, payment, step, provenance);

  const origin = { source: step.source, key: step.key, importId };
  if (step.kind === "notice") {
    await noteReported(ctx, payment.id, origin, {});
    const data: CaseNotice = { paid: true, amount: null };
    await openCase(ctx, payment, { kind: "provider_notice", amount: payment.amount, data, evidence });
    return updateCasesAndHold(ctx, payment);
  }
  if (step.kind === "counted") {
    await noteReported(ctx, payment.id, origin, step);
    return payment;
  }
  const booked = await bookMoneyOut(ctx, payment, {
    amount: step.amount,
    origin,
    evidence,
    bankReference: step.id,
    refundedAt: refundedAtOf(ctx, payment, step.at),
    wanted: (items) => namedLines(step, items),
  });
  return booked.payment;
}

/** Carries out what `planReportedReturns` found for a locked payment, and gives the payment as it then is. */
export async function bookSteps(
  ctx: WriteContext,
  before: Payment,
  steps: readonly Step[],
  provenance: Provenance,
): Promise<Payment> {
  let payment = before;
  for (const step of steps) payment = await bookStep(ctx, payment, step, provenance);
  return payment;
}
