import { findPayment } from "@/lib/core/payments/find-payment";
import type { Desk } from "@/lib/platform/context/desk";
import { isRestored } from "@/lib/platform/context/installation";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { ITEMS_AND_REFUNDS, type PaymentRecord } from "./payment-json";

/** Payments that the caller has already found, in their order, with their items and refunds as of one moment. */
export async function readPayments({ db }: Desk, found: readonly { id: string }[]): Promise<PaymentRecord[]> {
  const ids = found.map(({ id }) => id);
  const restored = await isRestored(db.read);
  const payments = await db.snapshot((reader) =>
    reader.payment.findMany({ where: { id: { in: ids } }, include: ITEMS_AND_REFUNDS }),
  );
  return payments
    .map((payment) => ({ restored, ...payment }))
    .sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}

export async function readPayment(
  desk: Desk,
  { actor, payment }: { actor: Actor; payment: string },
): Promise<PaymentRecord> {
  requirePermission(actor, "read");
  const [record] = await readPayments(desk, [await findPayment(desk.db.read, actor, payment)]);
  if (!record) throw new Error("A payment has gone");
  return record;
}
