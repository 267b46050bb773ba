import { unreturnedAmountOf, refundableOf, remainingOf, wasPaid } from "@/lib/core/payments/breakdown";
import { findPayment, readItems } from "@/lib/core/payments/find-payment";
import { type PaymentSummary, paymentSummary } from "@/lib/core/payments/payment-summary";
import { isInBasket, type MissingId, missingProviderId } from "@/lib/core/payments/provider-ids";
import { hasMoneyOut } from "@/lib/core/recording/retire-payment";
import { isJoined } from "@/lib/core/recording/separate-payment";
import { windowEndOf } from "@/lib/core/refunds/plan-refund";
import type { ConnectorName, Payment } from "@/lib/db/models";
import { type PaymentCaseView, readPaymentCases } from "@/lib/features/attention/read-payment-cases";
import { readTimeline, type Timeline } from "@/lib/features/refund-views/read-timeline";
import {
  refundSummarizer,
  type RefundSummary,
  SUMMARY_RELATIONS,
} from "@/lib/features/refund-views/summarize-refunds";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor, UserActor } from "@/lib/platform/permissions/actor";
import { can, requirePermission } from "@/lib/platform/permissions/permissions";
import {
  type ChargebackJson,
  chargebackJson,
  type ItemJson,
  itemJson,
  ITEMS_AND_REFUNDS,
} from "./payment-json";
import { type OrderPayment, readOrderPayments } from "./read-order-payments";

/** The refund list shows the rest. */
const MAX_REFUNDS_SHOWN = 50;

export type RefundObstacle =
  | ("retired" | "not_paid" | "all_refunded" | "charged_back" | "all_reserved")
  | ("window_closed" | "role" | "provider_id_missing");

type OwnFields =
  | ("reference" | "orderId" | "providerReference" | "installmentCount" | "commission")
  | ("customerId" | "cardMaskedPan" | "cardHolderName" | "partnerId" | "providerAccountId")
  | ("providerConfirmedAt" | "erasedAt");

export interface PaymentView extends PaymentSummary, Pick<Payment, OwnFields> {
  partnerName: string;
  accountName: string;
  connector: ConnectorName;
  /** The customer's name as recorded, where `customerName` falls back on the cardholder's. */
  recordedName: string | null;
  windowEndsAt: Date;
  /** The most that can be recorded as refunded elsewhere. A chargeback does not lower it. */
  remaining: bigint;
  missingId: MissingId | null;
  /** It cannot be retired then. */
  hasMoneyOut: boolean;
  /** It holds both a shop's record and the provider's. */
  isJoined: boolean;
  /** Why the actor cannot ask for a refund now, or null. */
  refundObstacle: RefundObstacle | null;
  items: (ItemJson & { remaining: bigint })[];
  chargebacks: ChargebackJson[];
  cases: PaymentCaseView[];
  othersOfOrder: OrderPayment[];
  /** The newest first. */
  refunds: RefundSummary[];
  hasMoreRefunds: boolean;
  timeline: Timeline;
}

function obstacleOf(
  actor: Actor,
  payment: Payment,
  { windowIsClosed, missingId }: { windowIsClosed: boolean; missingId: MissingId | null },
): RefundObstacle | null {
  if (payment.retiredAt) return "retired";
  if (!wasPaid(payment)) return "not_paid";
  if (payment.refunded === payment.amount) return "all_refunded";
  if (unreturnedAmountOf(payment) <= 0n) return payment.chargedBack > 0n ? "charged_back" : "all_refunded";
  if (refundableOf(payment) === 0n) return "all_reserved";
  if (!can(actor, "refund.request")) return "role";
  if (windowIsClosed) return "window_closed";
  // Without the ids of its items, a payment can still be voided.
  return missingId === "payment" ? "provider_id_missing" : null;
}

/** All that a payment's page shows, as of one moment, so that its figures agree. */
export async function readPaymentView(
  { db, clock }: Desk,
  { actor, paymentId }: { actor: UserActor; paymentId: string },
): Promise<PaymentView> {
  requirePermission(actor, "read");
  return db.snapshot(async (reader) => {
    const payment = await findPayment(reader, actor, paymentId);
    const partner = await reader.partner.findUniqueOrThrow({ where: { id: payment.partnerId } });
    const account = await reader.providerAccount.findUniqueOrThrow({
      where: { id: payment.providerAccountId },
    });
    const refunds = await reader.refund.findMany({
      where: { paymentId: payment.id },
      include: SUMMARY_RELATIONS,
      orderBy: { number: "desc" },
      take: MAX_REFUNDS_SHOWN + 1,
    });
    const { reference, orderId, providerReference, installmentCount, commission } = payment;
    const { customerId, cardMaskedPan, cardHolderName, partnerId, providerAccountId } = payment;
    const items = await readItems(reader, payment);
    const unrefunded = items.filter((item) => !isInBasket(item) || remainingOf(item) > 0n);
    const missingId = missingProviderId(account.connector, payment, unrefunded);
    const chargebacks = await reader.chargeback.findMany({
      where: { paymentId: payment.id },
      ...ITEMS_AND_REFUNDS.chargebacks,
    });
    const windowEndsAt = windowEndOf(payment, account);
    return {
      ...paymentSummary(payment),
      reference,
      orderId,
      providerReference,
      installmentCount,
      commission,
      customerId,
      cardMaskedPan,
      cardHolderName,
      partnerId,
      providerAccountId,
      providerConfirmedAt: payment.providerConfirmedAt,
      erasedAt: payment.erasedAt,
      windowEndsAt,
      missingId,
      recordedName: payment.customerName,
      connector: account.connector,
      remaining: wasPaid(payment) ? remainingOf(payment) : 0n,
      isJoined: isJoined(payment),
      hasMoneyOut: await hasMoneyOut(reader, payment),
      partnerName: partner.name,
      accountName: account.name,
      refundObstacle: obstacleOf(actor, payment, { windowIsClosed: clock.now() > windowEndsAt, missingId }),
      items: items.map((item) => ({ ...itemJson(payment, item), remaining: remainingOf(item) })),
      chargebacks: chargebacks.map(chargebackJson),
      cases: await readPaymentCases(reader, actor, payment),
      othersOfOrder: await readOrderPayments(reader, payment),
      refunds: refunds.slice(0, MAX_REFUNDS_SHOWN).map(await refundSummarizer(reader)),
      hasMoreRefunds: refunds.length > MAX_REFUNDS_SHOWN,
      timeline: await readTimeline(reader, { paymentId: payment.id }),
    };
  });
}
