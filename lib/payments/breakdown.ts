import type { Item, Payment } from "@/lib/db/models";

/** What a payment and an item both have. */
export interface Balance {
  amount: bigint;
  refunded: bigint;
  reserved: bigint;
}

export interface Breakdown {
  amount: number;
  refunded: number;
  reserved: number;
  refundable: number;
}

export function remainingOf({ amount, refunded, reserved }: Balance): bigint {
  return amount - refunded - reserved;
}

export function unitsLeft(item: Pick<Item, "quantity" | "refundedQuantity" | "reservedQuantity">): number {
  return item.quantity - item.refundedQuantity - item.reservedQuantity;
}

export function wasPaid({ status }: Pick<Payment, "status">): boolean {
  return status !== "pending" && status !== "failed";
}

/** The figures of a payment, or of one of its items. Nothing is refundable of a payment that was not paid. */
export function breakdownOf(payment: Balance & Pick<Payment, "status">, part: Balance = payment): Breakdown {
  return {
    amount: Number(part.amount),
    refunded: Number(part.refunded),
    reserved: Number(part.reserved),
    refundable: wasPaid(payment) ? Number(remainingOf(part)) : 0,
  };
}
