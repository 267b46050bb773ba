import { atLeastZero, least, spread, sum } from "@/lib/base/money/spread";
import { storedRateOf } from "@/lib/base/money/tax-rate";
import { sha256 } from "@/lib/base/text/hash";
import type { Item } from "@/lib/db/models";
import { MAX_REFERENCE_LENGTH, type PaymentInput } from "./payment-input";

/** An item, a discount or the shipping, as it is listed. */
export type PaymentLine = Pick<
  Item,
  "reference" | "providerReference" | "name" | "quantity" | "listedAmount" | "isShipping" | "taxRate"
>;

export const LINE_KINDS = ["item", "shipping", "discount"] as const;
export type LineKind = (typeof LINE_KINDS)[number];

const HASH_LENGTH = 12;

export function kindOfLine({
  isShipping,
  listedAmount,
}: Pick<PaymentLine, "isShipping" | "listedAmount">): LineKind {
  if (isShipping) return "shipping";
  return listedAmount < 0n ? "discount" : "item";
}

/** A reference that we make from another. It is the same each time, and within the limit. */
export function derivedReference(reference: string, part: string | number): string {
  const room = MAX_REFERENCE_LENGTH - `:${part}`.length;
  const fitted =
    reference.length <= room
      ? reference
      : reference.slice(0, room - HASH_LENGTH).replace(/\p{Cs}$/u, "") +
        sha256(reference).slice(0, HASH_LENGTH);
  return `${fitted}:${part}`;
}

type Listed = Pick<
  PaymentInput,
  "reference" | "orderId" | "amount" | "items" | "shipping" | "shippingTaxRate"
>;

/** The lines of a payment, each with a reference. Shipping comes last; without items, one line holds the rest. */
export function linesOf({
  reference,
  orderId,
  amount,
  items,
  shipping,
  shippingTaxRate,
}: Listed): PaymentLine[] {
  if (items.length === 0 && !shipping) return [];
  const named = new Set(items.map((item) => item.reference));
  function freeReference(number: number): string {
    const derived = derivedReference(reference, number);
    if (named.has(derived)) return freeReference(number + 1);
    named.add(derived);
    return derived;
  }
  const lines = items.map((item, index) => ({
    reference: item.reference ?? freeReference(index + 1),
    providerReference: item.providerReference ?? null,
    name: item.name,
    quantity: item.quantity,
    listedAmount: item.amount,
    isShipping: false,
    taxRate: storedRateOf(item.taxRate),
  }));
  if (!shipping) return lines;

  const line = (part: string | number, name: string, listedAmount: bigint): PaymentLine => ({
    reference: derivedReference(reference, part),
    providerReference: null,
    name,
    quantity: 1,
    listedAmount,
    isShipping: part === "shipping",
    taxRate: part === "shipping" ? storedRateOf(shippingTaxRate) : null,
  });
  const goods =
    lines.length === 0 && amount > shipping ? [line(1, orderId ?? reference, amount - shipping)] : lines;
  return [...goods, line("shipping", "Shipping", shipping)];
}

/**
 * Each line's share of what was paid. Shipping gets what it cost, and the items share the rest in proportion, so a
 * discount lowers them all. No line gets less than its `floor`: the others make room.
 */
export function shareOut(
  amount: bigint,
  lines: readonly PaymentLine[],
  floors: readonly bigint[] = [],
): bigint[] {
  const fixed = new Map<number, bigint>();
  const floorOf = (index: number): bigint => floors[index] ?? 0n;
  const isWeighed = (line: PaymentLine): boolean => !line.isShipping && line.listedAmount > 0n;
  const shipping = lines.findIndex((line) => line.isShipping);
  if (shipping >= 0 && lines.some(isWeighed)) {
    const room = amount - sum(floors);
    const wanted = atLeastZero((lines[shipping]?.listedAmount ?? 0n) - floorOf(shipping));
    fixed.set(shipping, floorOf(shipping) + least(wanted, room));
  }

  while (lines.length > 0) {
    const rest = amount - sum([...fixed.values()]);
    const weights = lines.map((line, index) => (fixed.has(index) ? 0n : atLeastZero(line.listedAmount)));
    const parts = rest > 0n ? spread(rest, weights) : [];
    const shares = lines.map((_, index) => fixed.get(index) ?? parts[index] ?? 0n);
    const short = shares.findIndex((share, index) => share < floorOf(index));
    if (short < 0) return shares;
    fixed.set(short, floorOf(short));
  }
  return [];
}
