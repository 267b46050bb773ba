import { percentOf } from "@/lib/base/money/tax-rate";
import { lastFourOf } from "@/lib/base/text/card-number";
import { foldText } from "@/lib/base/text/fold-text";
import { fingerprintOf } from "@/lib/base/text/hash";
import { newId } from "@/lib/base/text/new-id";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { linesOf, type PaymentLine, shareOut } from "@/lib/core/payments/payment-lines";
import type { Item, Partner, Payment, Prisma } from "@/lib/db/models";

export interface PaymentRows {
  payment: Prisma.PaymentCreateManyInput;
  items: Prisma.ItemCreateManyInput[];
}

export interface NewPayment {
  id: string;
  input: PaymentInput;
  providerAccountId: string;
  /** That of the content as it came, where `input` leaves some of it out. */
  fingerprint?: string;
  /** It is a sale to an erased customer, whom `input` leaves out. */
  isErased?: boolean;
}

/** Leaves out the status, which a later call decides, and the account, whose default may change. */
export function fingerprintOfPayment(input: PaymentInput): string {
  const { customer, card } = input;
  const rates = [
    ...input.items.map((item) => item.taxRate ?? null),
    input.shipping ? (input.shippingTaxRate ?? null) : null,
  ];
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
    // Left out when there is none, as in the hashes of payments that were recorded before it could be given.
    ...(input.shipping ? [input.shipping] : []),
    ...(rates.some((rate) => rate !== null) ? [rates] : []),
  ]);
}

export function searchTextOf(input: PaymentInput): string {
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
  { id, input, providerAccountId, sandbox, fingerprint, isErased }: NewPayment & { sandbox: boolean },
  {
    partner,
    now,
    importId = null,
    isFetched = false,
  }: { partner: Partner; now: Date; importId?: string | null; isFetched?: boolean },
): PaymentRows {
  const { customer, card } = input;
  const lines = linesOf(input);
  const paid = shareOut(input.amount, lines);
  return {
    payment: {
      id,
      partnerId: partner.id,
      providerAccountId,
      sandbox,
      reference: input.reference,
      providerReference: input.providerReference ?? null,
      orderId: input.orderId ?? null,
      status: input.status,
      currency: input.currency,
      amount: input.amount,
      importId,
      fetchedAs: isFetched ? (input.providerReference ?? null) : null,
      joinState: isFetched ? "provider_only" : null,
      providerConfirmedAt: isFetched ? now : null,
      erasedAt: isErased ? now : null,
      itemCount: lines.length,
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
      fingerprint: fingerprint ?? fingerprintOfPayment(input),
      searchText: searchTextOf(input),
      createdAt: now,
      updatedAt: now,
    },
    items: lines.map((line, position) => ({
      id: newId(),
      paymentId: id,
      partnerId: partner.id,
      position,
      amount: paid[position] ?? 0n,
      ...line,
    })),
  };
}

/** A stored payment as it would be recorded now. */
export function contentOf(payment: Payment, items: readonly Item[]): PaymentInput {
  const { reference, amount, currency, paidAt, orderId, providerReference, installmentCount, commission } =
    payment;
  return {
    reference,
    amount,
    currency,
    paidAt,
    orderId,
    providerReference,
    installmentCount,
    commission,
    status: payment.status === "pending" || payment.status === "failed" ? payment.status : "captured",
    providerAccount: payment.providerAccountId,
    customer: { id: payment.customerId, name: payment.customerName, email: payment.customerEmail },
    card: {
      maskedPan: payment.cardMaskedPan,
      holderName: payment.cardHolderName,
      scheme: payment.cardScheme,
      type: payment.cardType,
    },
    items: items.filter((item) => !item.isShipping).map(listedItemOf),
    shipping: items.find((item) => item.isShipping)?.listedAmount,
    shippingTaxRate: percentOf(items.find((item) => item.isShipping)?.taxRate ?? null),
  };
}

export function listedItemOf(line: PaymentLine): PaymentInput["items"][number] {
  const { reference, providerReference, name, quantity, listedAmount: amount } = line;
  return { reference, providerReference, name, quantity, amount, taxRate: percentOf(line.taxRate) };
}
