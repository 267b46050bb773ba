import { sum } from "@/lib/base/money/spread";
import { unreturnedAmountOf, wasPaid } from "@/lib/core/payments/breakdown";
import { orderOf, type Sale } from "@/lib/core/payments/duplicates";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Item, Payment } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";

/** A payment with what its sale is known by. */
export interface KnownSale extends Sale {
  partnerId: string;
  items: readonly Partial<Pick<Item, "providerReference">>[];
}

/** The ids that name one sale for certain: the provider's. */
export function providerKeysOf({ providerAccountId, providerReference, items }: KnownSale): string[] {
  const ofItems = items.flatMap(({ providerReference: id }) => (id ? `item ${providerAccountId} ${id}` : []));
  return providerReference ? [`sale ${providerAccountId} ${providerReference}`, ...ofItems] : ofItems;
}

export const referenceKeyOf = ({ partnerId, reference }: KnownSale): string =>
  `reference ${partnerId} ${reference}`;

/** What a likely duplicate shares. */
export const orderKeyOf = (sale: KnownSale): string =>
  `order ${sale.partnerId} ${sale.amount} ${sale.currency} ${orderOf(sale)}`;

export const keysOf = (sale: KnownSale): string[] => [
  ...providerKeysOf(sale),
  referenceKeyOf(sale),
  orderKeyOf(sale),
];

/** Notes that a locked payment, as it stands, lets go of these ids. Whichever payment takes one up is the same sale. */
export async function noteFormerIds(
  { tx, actor }: WriteContext,
  payment: Payment,
  keys: readonly string[],
): Promise<void> {
  if (keys.length === 0) return;
  const { id: paymentId, amount, currency, providerAccountId, providerReference } = payment;
  const refunds = await readRefundsOf(tx, paymentId);
  const inQuestion = payment.hold ? await readOpenCases(tx, paymentId, "reported_refund") : [];
  const gone = amount - unreturnedAmountOf(payment) + sum(inQuestion.map((open) => open.amount));
  const facts = {
    paymentId,
    currency,
    providerAccountId,
    providerReference,
    amount: payment.status === "failed" ? 0n : amount,
    // A partner's word on its own sales stands.
    gone: wasPaid(payment) && actor.type !== "partner" ? gone : 0n,
    lastSent: refunds.findLast(({ sendCount }) => sendCount > 0)?.number ?? 0,
    byId: actor.type === "user" ? actor.id : null,
    byName: actor.name,
  };
  // Only a correction can have given up an id before, and that ends the payment's tie to its import.
  if (!payment.importId) await tx.formerId.deleteMany({ where: { paymentId, key: { in: [...keys] } } });
  await tx.formerId.createMany({ data: [...new Set(keys)].map((key) => ({ key, ...facts })) });
}
