import { z } from "zod";
import { atLeastZero } from "@/lib/base/money/spread";
import type { Item, Payment } from "@/lib/db/models";

/** A sale as its provider has it, in minor units. What the provider does not tell is left out. */
export interface ProviderSale {
  /** From a provider whose references differ for one sale. */
  id?: string;
  currency: string | null;
  amount?: bigint;
  /** Refunds that are paid or under way. */
  refunded?: bigint;
  /** From a provider that tells only what is left. */
  remaining?: bigint;
  isUnpaid?: boolean;
  items?: { id: string; amount: bigint | null }[];
  /** Given when the provider would cancel all of the sale today, although our date of it is earlier. */
  laterDate?: string;
}

const figure = z.object({ ours: z.number(), theirs: z.number().nullable() });

/** What a case of the kind "sale_differs" or "sale_unread" remembers. */
export const saleFindingSchema = z.object({
  differences: z.array(
    z.enum([
      "missing",
      "unpaid",
      "currency",
      "amount",
      "refunded",
      "remaining",
      "items",
      "date",
      "taken",
      "unread",
    ]),
  ),
  currency: z.string().nullish(),
  amount: figure.optional(),
  refunded: figure.optional(),
  remaining: figure.optional(),
  /** Only those that differ. `theirs` is null for an item that the sale lacks. */
  items: z.array(figure.extend({ name: z.string() })).optional(),
  laterDate: z.string().optional(),
  /** Why the sale could not be read, in the provider's words or the network's. */
  message: z.string().nullish(),
});

export type SaleFinding = z.output<typeof saleFindingSchema>;

function beside(ours: bigint, theirs: bigint | undefined): SaleFinding["amount"] {
  return theirs === undefined ? undefined : { ours: Number(ours), theirs: Number(theirs) };
}

function differingItems(items: readonly Item[], { items: listed }: ProviderSale): SaleFinding["items"] {
  // Each side rounds its own spread of a coupon. Ours may well be lower: shipping is a line of its own here.
  const rounding = BigInt(items.length);
  return items.flatMap(({ name, amount, providerReference }) => {
    if (!listed || !providerReference) return [];
    const theirs = listed.find(({ id }) => id === providerReference);
    if (theirs && (theirs.amount === null || amount <= theirs.amount + rounding)) return [];
    return { name, ours: Number(amount), theirs: theirs ? Number(theirs.amount) : null };
  });
}

/**
 * Lists what could make a refund wrong. Any other amount may mean another customer's sale. Less refunded there than
 * here is harmless, and usual after a refund by bank transfer.
 */
export function compareWithProvider(
  payment: Payment,
  items: readonly Item[],
  sale: ProviderSale,
): SaleFinding {
  const { amount, refunded, remaining, currency, laterDate } = sale;
  const ourRefunded = payment.refunded + atLeastZero(payment.excess);
  const ourRemaining = atLeastZero(payment.amount - ourRefunded);
  const wrongItems = differingItems(items, sale);
  const differs = {
    unpaid: sale.isUnpaid === true,
    currency: currency !== null && currency !== payment.currency,
    amount: amount === undefined ? (remaining ?? 0n) > payment.amount : amount !== payment.amount,
    refunded: (refunded ?? 0n) > ourRefunded,
    remaining: remaining !== undefined && remaining < ourRemaining,
    items: Boolean(wrongItems?.length),
    date: laterDate !== undefined,
  };
  return {
    differences: (Object.keys(differs) as (keyof typeof differs)[]).filter((name) => differs[name]),
    currency,
    amount: beside(payment.amount, amount),
    refunded: beside(ourRefunded, refunded),
    remaining: beside(ourRemaining, remaining),
    items: wrongItems,
    laterDate,
  };
}
