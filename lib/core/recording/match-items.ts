import { sum } from "@/lib/base/money/spread";
import type { Item } from "@/lib/db/models";

type Test = (line: Item, theirs: Item) => boolean;

/** Pairs those that fit each other and nothing else that is still free. */
function pairSure(pairs: Map<Item, Item>, lines: readonly Item[], basket: readonly Item[], fits: Test): void {
  const taken = new Set(pairs.values());
  const [ours, free] = [lines.filter((line) => !pairs.has(line)), basket.filter((one) => !taken.has(one))];
  for (const line of ours) {
    const [only, another] = free.filter((theirs) => fits(line, theirs));
    if (only && !another && ours.every((other) => other === line || !fits(other, only)))
      pairs.set(line, only);
  }
}

/**
 * The provider's item for each of a shop's lines, or null if some line's money could not be sent to one for certain.
 * A provider's item is named by the shop's id of it.
 */
export function matchItems(shop: readonly Item[], provider: readonly Item[]): Map<Item, Item> | null {
  const [lines, basket] = [shop.filter(hasMoney), provider.filter(hasMoney)];
  const [only] = basket;
  // Many shops send their whole order as one item.
  if (only && basket.length === 1) return new Map(lines.map((line) => [line, only]));

  // Each side rounds its own spread of a coupon.
  const rounding = BigInt(lines.length);
  const tests: Test[] = [
    (line, theirs) => line.providerReference === theirs.providerReference,
    (line, theirs) => line.reference === theirs.name,
    (line, theirs) => line.amount === theirs.amount,
    (line, theirs) => line.amount - theirs.amount <= rounding && theirs.amount - line.amount <= rounding,
  ];
  const pairs = new Map<Item, Item>();
  for (const fits of tests) pairSure(pairs, lines, basket, fits);
  if (pairs.size === lines.length && pairs.size === basket.length) return pairs;

  // Shipping that is no item at the provider lies spread over those that are.
  const goods = lines.filter((line) => !line.isShipping);
  const [paid, ofGoods] = [sum(basket.map(({ amount }) => amount)), sum(goods.map(({ amount }) => amount))];
  if (goods.length !== basket.length || goods.length === lines.length) return null;
  pairSure(pairs, goods, basket, (line, theirs) => {
    const gap = (line.amount * paid) / ofGoods - theirs.amount;
    return gap <= rounding && -gap <= rounding;
  });
  return goods.every((line) => line.amount <= (pairs.get(line)?.amount ?? 0n)) ? pairs : null;
}

export const hasMoney = ({ amount }: Item): boolean => amount > 0n;
