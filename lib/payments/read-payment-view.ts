import type { Actor, UserActor } from "@/lib/auth/actor";
import { can, requirePermission } from "@/lib/auth/permissions";
import type { Payment } from "@/lib/db/models";
import type { Desk } from "@/lib/desk/desk";
import { windowEndOf } from "@/lib/refunds/plan-refund";
import { readTimeline, type Timeline } from "@/lib/refunds/read-timeline";
import { refundSummarizer, type RefundSummary, SUMMARY_RELATIONS } from "@/lib/refunds/summarize-refunds";
import { remainingOf, wasPaid } from "./breakdown";
import { findPayment, readItems } from "./find-payment";
import { type ItemJson, itemJson } from "./payment-json";
import { type PaymentSummary, paymentSummary } from "./payment-summary";

/** The refund list shows the rest. */
const MAX_REFUNDS_SHOWN = 50;

export type RefundObstacle = "not_paid" | "all_refunded" | "all_reserved" | "window_closed" | "role";

type OwnFields =
  | ("reference" | "orderId" | "providerReference" | "installmentCount" | "commission")
  | ("customerId" | "cardMaskedPan" | "cardHolderName");

export interface PaymentView extends PaymentSummary, Pick<Payment, OwnFields> {
  partnerName: string;
  accountName: string;
  windowEndsAt: Date;
  /** Why the actor cannot ask for a refund now, or null. */
  refundObstacle: RefundObstacle | null;
  items: ItemJson[];
  /** The newest first. */
  refunds: RefundSummary[];
  hasMoreRefunds: boolean;
  timeline: Timeline;
}

function obstacleOf(actor: Actor, payment: Payment, windowIsClosed: boolean): RefundObstacle | null {
  if (!wasPaid(payment)) return "not_paid";
  if (remainingOf(payment) === 0n) return payment.reserved > 0n ? "all_reserved" : "all_refunded";
  if (windowIsClosed) return "window_closed";
  return can(actor, "refund.request") ? null : "role";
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
    const { customerId, cardMaskedPan, cardHolderName } = payment;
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
      windowEndsAt,
      partnerName: partner.name,
      accountName: account.name,
      refundObstacle: obstacleOf(actor, payment, clock.now() > windowEndsAt),
      items: (await readItems(reader, payment)).map((item) => itemJson(payment, item)),
      refunds: refunds.slice(0, MAX_REFUNDS_SHOWN).map(await refundSummarizer(reader)),
      hasMoreRefunds: refunds.length > MAX_REFUNDS_SHOWN,
      timeline: await readTimeline(reader, { paymentId: payment.id }),
    };
  });
}
