import { recordChargeback } from "@/lib/core/payments/chargebacks";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import type { PaymentStatus } from "@/lib/db/models";
import type { Stage } from "./refund-story";

/** An open chargeback, one that leaves a refunded sale overpaid, and an increase that awaits a second person. */
export async function tellPaymentStories({ desk, approvers: [, actor] }: Stage): Promise<void> {
  const latest = (status: PaymentStatus, take: number) =>
    desk.db.read.payment.findMany({
      where: { status, currency: "TRY", sandbox: true, reserved: 0n },
      orderBy: [{ paidAt: "desc" }, { seq: "desc" }],
      take,
    });
  const [disputed, mistyped] = await latest("captured", 2);
  const [refunded] = await latest("refunded", 1);

  for (const [index, payment] of [disputed, refunded].entries()) {
    if (!payment) continue;
    const input = { reference: `ORNEK-IBRAZ-${index + 1}`, amount: Number(payment.amount) };
    await recordChargeback(desk, { actor, payment: payment.id, input });
  }
  if (!mistyped) return;
  const input = {
    reason: "Örnek: fişteki tutar 50 TL daha yüksek.",
    amount: Number(mistyped.amount) + 50_00,
  };
  await correctPayment(desk, { actor, payment: mistyped.id, input });
}
