import { invalidField, AppError } from "@/lib/base/errors/app-error";
import { writeMoney } from "@/lib/base/money/decimal";
import { spread, sum } from "@/lib/base/money/spread";
import { refundableOf, remainingOf, unitsLeft } from "@/lib/core/payments/breakdown";
import type { Item, Line, Payment } from "@/lib/db/models";
import type { RefundInput } from "./refund-input";

export interface Allocation {
  amount: bigint;
  lines: Line[];
}

export type Wanted = Pick<RefundInput, "amount" | "items" | "full">;

function exceedsRemaining({ currency }: Payment, refundable: bigint, item?: Item): AppError {
  const subject = item ? `item ${item.reference}` : "this payment";
  const message = `At most ${writeMoney(refundable, currency)} of ${subject} can be refunded.`;
  return new AppError("refund_amount_exceeds_remaining", message, {
    refundable: Number(refundable),
    currency,
    ...(item && { item: item.reference }),
  });
}

function lineOf(item: Item, amount: bigint, quantity: number): Line {
  const { reference, providerReference, name, isShipping, taxRate } = item;
  return {
    itemId: item.id,
    amount,
    quantity,
    taxRate,
    tax: null,
    item: { reference, providerReference, name, isShipping },
  };
}

/** The price of an item's next units. Rounding never builds up, and the last units take all that remains. */
function priceOfUnits(item: Item, units: number): bigint {
  const left = unitsLeft(item);
  if (units > left) {
    const message = `At most ${left} of item ${item.reference} can be refunded.`;
    throw new AppError("refund_quantity_exceeds_remaining", message, {
      item: item.reference,
      refundableQuantity: left,
    });
  }
  if (units === left) return remainingOf(item);
  const priceOfFirst = (count: number): bigint => (item.amount * BigInt(count)) / BigInt(item.quantity);
  const taken = item.quantity - left;
  return priceOfFirst(taken + units) - priceOfFirst(taken);
}

/** The items of a fetched payment also answer to the provider's ids, unless several share one. */
function itemAtProvider(payment: Payment, items: readonly Item[], id: string): Item | undefined {
  const [only, another] = payment.fetchedAs ? items.filter((item) => item.providerReference === id) : [];
  return another ? undefined : only;
}

function linesByItem(payment: Payment, items: readonly Item[], wanted: NonNullable<Wanted["items"]>): Line[] {
  const chosen = new Map<Item, Line>();
  for (const { reference, quantity = 0, amount: given } of wanted) {
    const item =
      items.find(({ id }) => id === reference) ??
      items.find((other) => other.reference === reference) ??
      itemAtProvider(payment, items, reference);
    if (!item)
      throw new AppError("item_not_found", `This payment has no item ${reference}.`, { item: reference });
    if (chosen.has(item)) {
      throw invalidField("items", `Item ${reference} is named twice`);
    }
    const amount = given ?? priceOfUnits(item, quantity);
    const remaining = remainingOf(item);
    if (amount > remaining || (remaining === 0n && item.amount > 0n))
      throw exceedsRemaining(payment, remaining, item);
    chosen.set(item, lineOf(item, amount, quantity));
  }
  return items.flatMap((item) => chosen.get(item) ?? []);
}

/** An amount is spread over the items in proportion to what is left of each, so no item's limit can break. */
function linesByAmount(items: readonly Item[], amount: bigint, isEverything: boolean): Line[] {
  if (items.length === 0) return [];
  const parts = spread(amount, items.map(remainingOf));
  return items.map((item, index) => lineOf(item, parts[index] ?? 0n, isEverything ? unitsLeft(item) : 0));
}

/**
 * Turns what was asked for into an amount and its lines, or refuses what would be more than `most`. Only money that
 * has already left may pass the payment's refundable amount.
 */
export function allocateRefund(
  payment: Payment,
  items: readonly Item[],
  wanted: Wanted,
  most = refundableOf(payment),
): Allocation {
  // A free item has no money to return.
  const withMoney = (lines: Line[]): Line[] => lines.filter((line) => line.amount > 0n);

  if (wanted.items) {
    const lines = withMoney(linesByItem(payment, items, wanted.items));
    const amount = sum(lines.map((line) => line.amount));
    if (amount === 0n) throw invalidField("items", "Nothing was paid for these units");
    if (amount > most) throw exceedsRemaining(payment, most);
    return { amount, lines };
  }

  const amount = wanted.full ? most : (wanted.amount ?? 0n);
  if (amount <= 0n || amount > most) throw exceedsRemaining(payment, most);
  return { amount, lines: withMoney(linesByAmount(items, amount, amount === remainingOf(payment))) };
}
