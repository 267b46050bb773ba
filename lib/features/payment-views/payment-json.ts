import { percentOf } from "@/lib/base/money/tax-rate";
import { type Breakdown, breakdownOf, type Hold, holdOf } from "@/lib/core/payments/breakdown";
import { kindOfLine, type LineKind } from "@/lib/core/payments/payment-lines";
import { type RefundJson, refundJson } from "@/lib/core/refunds/refund-json";
import { LINES_WITH_ITEMS } from "@/lib/core/refunds/refund-record";
import type { Chargeback, ChargebackStatus, Item, Payment, PaymentStatus, Prisma } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";

export const ITEMS_AND_REFUNDS = {
  items: { orderBy: { position: "asc" } },
  refunds: { orderBy: { number: "asc" }, include: { lines: LINES_WITH_ITEMS } },
  chargebacks: { orderBy: [{ createdAt: "asc" }, { reference: "asc" }] },
} satisfies Prisma.PaymentInclude;

export type PaymentRecord = Prisma.PaymentGetPayload<{ include: typeof ITEMS_AND_REFUNDS }> & {
  /** The installation awaits the check after a restore. */
  restored: boolean;
};

export interface ItemJson extends Breakdown {
  id: string;
  reference: string;
  providerReference: string | null;
  kind: LineKind;
  name: string;
  quantity: number;
  refundedQuantity: number;
  reservedQuantity: number;
  listedAmount: number;
  /** A percentage. */
  taxRate: number | null;
}

export interface ChargebackJson {
  reference: string;
  amount: number;
  status: ChargebackStatus;
  createdAt: string;
}

/** A payment as our API shows it. Partners depend on it: add fields, never change one. */
export interface PaymentJson extends Breakdown {
  id: string;
  reference: string;
  status: PaymentStatus;
  chargedBack: number;
  hold: Hold | null;
  shipping: number | null;
  retiredAt: string | null;
  currency: string;
  paidAt: string;
  orderId: string | null;
  providerAccount: string;
  providerReference: string | null;
  installmentCount: number;
  commission: number | null;
  customer: { id: string | null; name: string | null; email: string | null };
  card: { maskedPan: string | null; holderName: string | null; scheme: string | null; type: string | null };
  sandbox: boolean;
  items: ItemJson[];
  refunds: RefundJson[];
  chargebacks: ChargebackJson[];
  createdAt: string;
}

export function itemJson(payment: Payment, item: Item): ItemJson {
  const { id, reference, providerReference, name, quantity, refundedQuantity, reservedQuantity } = item;
  return {
    id,
    reference,
    providerReference,
    kind: kindOfLine(item),
    name,
    quantity,
    refundedQuantity,
    reservedQuantity,
    listedAmount: Number(item.listedAmount),
    taxRate: percentOf(item.taxRate),
    ...breakdownOf(payment, item),
  };
}

export function chargebackJson({ reference, amount, status, createdAt }: Chargeback): ChargebackJson {
  return { reference, amount: Number(amount), status, createdAt: createdAt.toISOString() };
}

export function paymentJson(desk: Desk, payment: PaymentRecord): PaymentJson {
  const shipping = payment.items.find((item) => item.isShipping)?.listedAmount;
  return {
    id: payment.id,
    reference: payment.reference,
    status: payment.status,
    ...breakdownOf(payment),
    chargedBack: Number(payment.chargedBack),
    hold:
      payment.reserved > 0n || payment.restored
        ? holdOf(payment, payment.reserved, payment.restored)
        : payment.hold,
    shipping: shipping ? Number(shipping) : null,
    retiredAt: payment.retiredAt?.toISOString() ?? null,
    currency: payment.currency,
    paidAt: payment.paidAt.toISOString(),
    orderId: payment.orderId,
    providerAccount: payment.providerAccountId,
    providerReference: payment.providerReference,
    installmentCount: payment.installmentCount,
    commission: payment.commission === null ? null : Number(payment.commission),
    customer: { id: payment.customerId, name: payment.customerName, email: payment.customerEmail },
    card: {
      maskedPan: payment.cardMaskedPan,
      holderName: payment.cardHolderName,
      scheme: payment.cardScheme,
      type: payment.cardType,
    },
    sandbox: payment.sandbox,
    items: payment.items.map((item) => itemJson(payment, item)),
    refunds: payment.refunds.map((refund) => refundJson(desk, { ...refund, payment }, payment.restored)),
    chargebacks: payment.chargebacks.map(chargebackJson),
    createdAt: payment.createdAt.toISOString(),
  };
}
