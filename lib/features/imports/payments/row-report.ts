import { atLeastZero, least } from "@/lib/base/money/spread";
import { amountOfSteps, type Step } from "@/lib/core/outside-refunds/plan-reported-returns";
import {
  unreturnedAmountOf,
  type PaymentBalance,
  refundableOf,
  remainingOf,
  wasPaid,
} from "@/lib/core/payments/breakdown";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { linesOf } from "@/lib/core/payments/payment-lines";
import { missingProviderId } from "@/lib/core/payments/provider-ids";
import type { RowFacts } from "@/lib/features/imports/file-row";
import type { ImportContext } from "./import-context";

/** The balance of a sale as it is first recorded. */
export function balanceOf({ amount, status }: PaymentInput): PaymentBalance {
  return { amount, status, refunded: 0n, reserved: 0n, chargedBack: 0n, excess: 0n };
}

export function afterSteps(before: PaymentBalance, steps: readonly Step[]): PaymentBalance {
  const booked = amountOfSteps(steps, "book");
  const refunded = least(booked, remainingOf(before));
  return {
    ...before,
    refunded: before.refunded + refunded,
    excess: before.excess + booked - refunded,
    chargedBack: before.chargedBack + amountOfSteps(steps, "chargeback"),
  };
}

const unlessZero = (amount: bigint): number | undefined => (amount > 0n ? Number(amount) : undefined);

/** What a row's steps do to a balance, for people to read. */
export function factsOfSteps(before: PaymentBalance, steps: readonly Step[]): Partial<RowFacts> {
  if (steps.length === 0) return { refundable: Number(refundableOf(before)) };
  const after = afterSteps(before, steps);
  return {
    refundable: Number(refundableOf(after)),
    refunded: unlessZero(amountOfSteps(steps, "book")),
    chargedBack: unlessZero(amountOfSteps(steps, "chargeback")),
    asked: unlessZero(amountOfSteps(steps, "ask")),
    overpaid: unlessZero(atLeastZero(-unreturnedAmountOf(after)) - atLeastZero(-unreturnedAmountOf(before))),
  };
}

/** A sale's account, and whether its connector has the ids that a refund needs. */
export function factsOfAccount(
  { accounts }: ImportContext,
  content: PaymentInput,
  providerAccountId: string,
): Pick<RowFacts, "account" | "missingId"> {
  const account = accounts.find(({ id }) => id === providerAccountId);
  if (!account || !wasPaid(content)) return { account: account?.name };
  const lines = linesOf(content);
  const sale = { providerReference: content.providerReference, itemCount: lines.length };
  return {
    account: account.name,
    missingId: missingProviderId(account.connector, sale, lines) ?? undefined,
  };
}
