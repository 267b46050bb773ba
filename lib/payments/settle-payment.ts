import { z } from "zod";
import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { parseOrRefuse, Refusal } from "@/lib/refusal/refusal";
import { countPayment } from "@/lib/reports/count-payment";
import { wasPaid } from "./breakdown";
import { lockPayment } from "./find-payment";

export const settlementSchema = z.strictObject({ status: z.enum(["captured", "failed"]) });

/** Gives a pending payment its outcome. Saying the same again changes nothing. */
export async function settlePayment(
  desk: Desk,
  { actor, payment: key, input }: { actor: Actor; payment: string; input: unknown },
): Promise<void> {
  requirePermission(actor, "payment.record");
  const { status } = parseOrRefuse(settlementSchema, input);
  await makeChange(desk, actor, async ({ tx, now }) => {
    const payment = await lockPayment(tx, actor, key);
    if (status === (wasPaid(payment) ? "captured" : payment.status)) return;
    if (payment.status !== "pending") {
      throw new Refusal("payment_already_settled", `This payment is already ${payment.status}.`, {
        paymentStatus: payment.status,
      });
    }
    await tx.payment.updateMany({ where: { id: payment.id }, data: { status, updatedAt: now } });
    const data = { reference: payment.reference, status };
    recordAudit(tx, { type: "payment.settled", data, actor, at: now, paymentId: payment.id });
    countPayment(tx, { ...payment, status });
  });
}
