import { atLeastZero, sum } from "@/lib/base/money/spread";
import type { CaseKind, Payment, PaymentCase, Refund } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { unreturnedAmountOf } from "./breakdown";
import { fitDebts } from "./debts";
import { readEarlierRefunds, readLaterRecordIds } from "./earlier-records";
import { closeCase, NO_PROPOSAL, openCase } from "./payment-cases";
import { releaseWaitingRefunds } from "./release-waiting-refunds";

/** The cases that stop every refund of their payment, the gravest first. */
export const HOLDING_KINDS: readonly CaseKind[] = [
  "contradicted",
  "reported_refund",
  "duplicate",
  "provider_notice",
  "sale_differs",
  "sale_unread",
];

const DERIVED_KINDS = ["overpaid", "chargeback", "contradicted"] as const;

/** The amounts of the cases that follow from a payment's figures and its sale's refunds. Zero means that none should be open. */
export function amountsAtIssue(
  payment: Payment,
  cases: readonly PaymentCase[],
  refunds: readonly Pick<Refund, "attention" | "amount">[],
): Record<(typeof DERIVED_KINDS)[number], bigint> {
  const writtenOff = sum(
    cases
      .filter(({ kind, outcome }) => kind === "overpaid" && outcome === "written_off")
      .map(({ amount }) => amount),
  );
  const kept = unreturnedAmountOf(payment);
  return {
    overpaid: atLeastZero(-kept - writtenOff),
    chargeback: atLeastZero(payment.reserved - atLeastZero(kept)),
    contradicted: sum(
      refunds.filter(({ attention }) => attention === "mismatch").map(({ amount }) => amount),
    ),
  };
}

export function holdFrom(cases: readonly Pick<PaymentCase, "kind" | "outcome">[]): CaseKind | null {
  return HOLDING_KINDS.find((kind) => cases.some((one) => one.kind === kind && !one.outcome)) ?? null;
}

/** Brings the cases and the hold of a locked payment in line with its figures, which must be the current ones. */
export async function updateCasesAndHold(ctx: WriteContext, payment: Payment): Promise<Payment> {
  const { tx } = ctx;
  const cases = await tx.paymentCase.findMany({ where: { paymentId: payment.id } });
  const refunds = await tx.refund.findMany({
    where: { paymentId: payment.id },
    select: { attention: true, amount: true, debt: true },
  });
  if (refunds.some(({ debt }) => debt !== null)) await fitDebts(ctx, payment);
  const amounts = amountsAtIssue(payment, cases, [...refunds, ...(await readEarlierRefunds(tx, payment))]);

  for (const kind of DERIVED_KINDS) {
    const [open, amount] = [cases.find((one) => one.kind === kind && !one.outcome), amounts[kind]];
    if (amount === (open?.amount ?? 0n)) continue;
    if (!open) await openCase(ctx, payment, { kind, amount });
    else if (amount === 0n) await closeCase(ctx, payment, open, { outcome: "void" });
    // A proposal was about the old amount.
    else await tx.paymentCase.updateMany({ where: { id: open.id }, data: { amount, ...NO_PROPOSAL } });
  }

  const derived = DERIVED_KINDS.filter((kind) => amounts[kind] > 0n).map((kind) => ({ kind, outcome: null }));
  const hold = holdFrom([...cases.filter(({ kind }) => !(kind in amounts)), ...derived]);
  if (hold !== payment.hold) await tx.payment.updateMany({ where: { id: payment.id }, data: { hold } });
  if (!hold && payment.reserved > 0n) await releaseWaitingRefunds(ctx, payment.id);
  return { ...payment, hold };
}

/** `updateCasesAndHold` for a caller whose copy of the payment may be out of date. */
export async function updateCasesAndHoldById(ctx: WriteContext, id: string): Promise<Payment> {
  return updateCasesAndHold(ctx, await ctx.tx.payment.findUniqueOrThrow({ where: { id } }));
}

/** Reviews every record of the sale to which a locked refund was sent, and gives the refund's own. */
export async function reviewRecordsOf(ctx: WriteContext, refund: Refund): Promise<Payment> {
  for (const id of await readLaterRecordIds(ctx.tx, refund)) {
    await ctx.tx.lock({ payment: id });
    await updateCasesAndHoldById(ctx, id);
  }
  return updateCasesAndHoldById(ctx, refund.paymentId);
}
