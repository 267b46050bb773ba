import type { Partner, Prisma } from "@/lib/db/models";
import { spread } from "@/lib/money/spread";
import { lastFourOf } from "@/lib/text/card-number";
import { foldText } from "@/lib/text/fold-text";
import { fingerprintOf } from "@/lib/text/hash";
import { newId } from "@/lib/text/new-id";
import type { PaymentInput } from "./payment-input";

export interface PaymentRows {
  payment: Prisma.PaymentCreateManyInput;
  items: Prisma.ItemCreateManyInput[];
}

export interface NewPayment {
  id: string;
  input: PaymentInput;
  providerAccountId: string;
}

/** Leaves out the status, which a later call settles, and the account, whose default may change. */
export function fingerprintOfPayment(input: PaymentInput): string {
  const { customer, card } = input;
  return fingerprintOf([
    [input.amount, input.currency, input.paidAt, input.orderId, input.providerReference],
    [input.installmentCount, input.commission, customer?.id, customer?.name, customer?.email],
    [card?.maskedPan, card?.holderName, card?.scheme, card?.type],
    input.items.map((item) => [
      item.reference,
      item.providerReference,
      item.name,
      item.quantity,
      item.amount,
    ]),
  ]);
}

function searchTextOf(input: PaymentInput): string {
  const { customer, card } = input;
  const words = [
    ...[
      input.reference,
      input.providerReference,
      input.orderId,
      customer?.id,
      customer?.name,
      customer?.email,
    ],
    ...[card?.holderName, lastFourOf(card?.maskedPan ?? null)],
    ...input.items.flatMap((item) => [item.reference, item.providerReference]),
  ];
  // With a space at both ends of every word, a search can ask for a whole word or for its start.
  return ` ${foldText([...new Set(words)].filter(Boolean).join(" "))} `;
}

/** Every row names every column, so that many rows can share one statement. */
export function paymentRowsOf(
  { id, input, providerAccountId }: NewPayment,
  { partner, now }: { partner: Partner; now: Date },
): PaymentRows {
  const { customer, card, items } = input;
  const listed = items.map((item) => item.amount);
  const paid = items.length > 0 ? spread(input.amount, listed) : [];
  return {
    payment: {
      id,
      partnerId: partner.id,
      providerAccountId,
      sandbox: partner.sandbox,
      reference: input.reference,
      providerReference: input.providerReference ?? null,
      orderId: input.orderId ?? null,
      status: input.status,
      currency: input.currency,
      amount: input.amount,
      itemCount: items.length,
      paidAt: input.paidAt,
      customerId: customer?.id ?? null,
      customerName: customer?.name ?? null,
      customerEmail: customer?.email ?? null,
      cardMaskedPan: card?.maskedPan ?? null,
      cardHolderName: card?.holderName ?? null,
      cardScheme: card?.scheme ?? null,
      cardType: card?.type ?? null,
      installmentCount: input.installmentCount,
      commission: input.commission ?? null,
      fingerprint: fingerprintOfPayment(input),
      searchText: searchTextOf(input),
      createdAt: now,
      updatedAt: now,
    },
    items: items.map((item, position) => ({
      id: newId(),
      reference: item.reference,
      providerReference: item.providerReference ?? null,
      name: item.name,
      quantity: item.quantity,
      paymentId: id,
      partnerId: partner.id,
      position,
      listedAmount: item.amount,
      amount: paid[position] ?? 0n,
    })),
  };
}
