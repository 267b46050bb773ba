import { newId } from "@/lib/base/text/new-id";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { linesOf, shareOut } from "@/lib/core/payments/payment-lines";
import { missingProviderId } from "@/lib/core/payments/provider-ids";
import type { ConnectorName, Item, Payment } from "@/lib/db/models";
import { hasMoney, matchItems } from "./match-items";
import { NOTHING_TAKEN } from "./plan-lines";

/** The payment that stays, with its items. Both functions give `items` itself if nothing is to change. */
export interface Joining {
  payment: Payment;
  items: Item[];
  connector: ConnectorName;
  /** Whether any refund, even one that failed, may name its items. */
  hasRefunds: boolean;
}

/** The lines of another record of the sale, as new items of this payment. */
export function itemsOf({ id: paymentId, partnerId, amount }: Payment, content: PaymentInput): Item[] {
  const lines = linesOf(content);
  const shares = shareOut(amount, lines);
  return lines.map((line, position) => ({
    id: newId(),
    paymentId,
    partnerId,
    position,
    amount: shares[position] ?? 0n,
    ...NOTHING_TAKEN,
    ...line,
  }));
}

function lacksIds({ connector }: Joining, items: readonly Item[]): boolean {
  return (
    missingProviderId(connector, { providerReference: "known", itemCount: items.length }, items) !== null
  );
}

function isOneToOne(pairs: Map<Item, Item>, shop: readonly Item[]): boolean {
  return new Set(pairs.values()).size === shop.filter(hasMoney).length;
}

/** The provider refunds no more of an item than it charged for it, so its amounts count where they can. */
function withProviderIds(shop: readonly Item[], pairs: Map<Item, Item>): Item[] {
  const takesAmounts =
    isOneToOne(pairs, shop) &&
    [...pairs].every(([line, { amount }]) => line.refunded + line.reserved <= amount);
  return shop.map((line) => {
    const theirs = pairs.get(line);
    if (!theirs) return line;
    return {
      ...line,
      providerReference: theirs.providerReference,
      taxRate: line.taxRate ?? theirs.taxRate,
      ...(takesAmounts && { amount: theirs.amount }),
    };
  });
}

/** Where a record's lines gave way, their rate stays if they all had the same. Gives `items` itself if none takes it. */
function withRateOf(items: Item[], others: readonly Item[]): Item[] {
  const [taxRate = null, another] = new Set(others.filter(hasMoney).map((line) => line.taxRate));
  const lacks = (item: Item): boolean => hasMoney(item) && item.taxRate === null;
  if (taxRate === null || another !== undefined || !items.some(lacks)) return items;
  return items.map((item) => (lacks(item) ? { ...item, taxRate } : item));
}

export function addProviderItems(joining: Joining, provider: Item[]): Item[] {
  return withRateOf(chooseWithProvider(joining, provider), joining.items);
}

export function addShopItems(joining: Joining, shop: Item[]): Item[] {
  return withRateOf(withRateOf(chooseWithShop(joining, shop), shop), joining.items);
}

/** A shop's items once the provider's are known. Those that cannot be refunded for lack of ids give way. */
function chooseWithProvider(joining: Joining, provider: Item[]): Item[] {
  const { items, hasRefunds } = joining;
  if (provider.length === 0) return items;
  if (items.length === 0) return hasRefunds ? items : provider;
  if (items.every((item) => item.providerReference || item.isShipping || !hasMoney(item))) return items;
  const pairs = matchItems(items, provider);
  if (pairs) return withProviderIds(items, pairs);
  return lacksIds(joining, items) && !hasRefunds ? provider : items;
}

/** A provider's items once the shop's are known. They stay as they are where the shop's could not be refunded. */
function chooseWithShop(joining: Joining, shop: Item[]): Item[] {
  const { payment, items, hasRefunds } = joining;
  if (shop.length === 0) return items;
  if (items.length === 0) return payment.reserved > 0n || lacksIds(joining, shop) ? items : shop;
  const pairs = matchItems(shop, items);
  if (!pairs) return hasRefunds || lacksIds(joining, shop) ? items : shop;
  if (!hasRefunds) return withProviderIds(shop, pairs);

  // Refunds name the stored items, so those can only take the shop's names and rates.
  const isSwapped = [...pairs].some(([line, theirs]) =>
    items.some((other) => other !== theirs && other.reference === line.reference),
  );
  if (!isOneToOne(pairs, shop) || isSwapped) return items;
  const lineOf = new Map([...pairs].map(([line, theirs]) => [theirs, line]));
  return items.map((item) => {
    const { reference, name, isShipping, quantity } = lineOf.get(item) ?? item;
    const isCounted = item.refundedQuantity + item.reservedQuantity > 0;
    const taxRate = lineOf.get(item)?.taxRate ?? item.taxRate;
    return { ...item, reference, name, isShipping, taxRate, quantity: isCounted ? item.quantity : quantity };
  });
}
