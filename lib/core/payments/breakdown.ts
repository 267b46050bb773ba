import { atLeastZero, least } from "@/lib/base/money/spread";
import type { CaseKind, Item, Payment, PaymentStatus } from "@/lib/db/models";

/** What a payment and an item both have. */
export interface Balance {
  amount: bigint;
  refunded: bigint;
  reserved: bigint;
}

export type PaymentBalance = Balance & Pick<Payment, "status" | "chargedBack" | "excess">;

export interface Breakdown {
  amount: number;
  refunded: number;
  reserved: number;
  refundable: number;
}

/** What no refund has taken or reserved. Money that has left can be entered up to this; see also `refundableOf`. */
export function remainingOf({ amount, refunded, reserved }: Balance): bigint {
  return amount - refunded - reserved;
}

export function unitsLeft(item: Pick<Item, "quantity" | "refundedQuantity" | "reservedQuantity">): number {
  return item.quantity - item.refundedQuantity - item.reservedQuantity;
}

export function wasPaid({ status }: Pick<Payment, "status">): boolean {
  return status !== "pending" && status !== "failed";
}

/** The status of a paid payment of which this much is refunded. */
export function statusAt(refunded: bigint, amount: bigint): PaymentStatus {
  if (refunded === 0n) return "captured";
  return refunded < amount ? "partially_refunded" : "refunded";
}

/** What the customer got back in other ways than the payment's refunds. */
function withheldOf({ chargedBack, excess }: PaymentBalance): bigint {
  return atLeastZero(chargedBack + excess);
}

/** What the customer has not got back. Negative when more has left than was paid. */
export function unreturnedAmountOf(payment: PaymentBalance): bigint {
  return (wasPaid(payment) ? payment.amount : 0n) - payment.refunded - withheldOf(payment);
}

/** The most that a new refund may take. */
export function refundableOf(payment: PaymentBalance): bigint {
  return atLeastZero(unreturnedAmountOf(payment) - payment.reserved);
}

/** Why refunds are held: by a case of their payment, or by a restore, which holds them all. */
export type Hold = CaseKind | "restore";

/** What keeps a refund of this amount from being sent, until a person or the bank has decided. */
export function holdOf(
  payment: PaymentBalance & Pick<Payment, "hold">,
  amount: bigint,
  restored = false,
): Hold | null {
  if (restored) return "restore";
  return payment.hold ?? (amount > unreturnedAmountOf(payment) ? "chargeback" : null);
}

/** The figures of a payment, or of one of its items. A chargeback names no item, so it limits each of them. */
export function breakdownOf(payment: PaymentBalance, part: Balance = payment): Breakdown {
  return {
    amount: Number(part.amount),
    refunded: Number(part.refunded),
    reserved: Number(part.reserved),
    refundable: Number(least(remainingOf(part), refundableOf(payment))),
  };
}
