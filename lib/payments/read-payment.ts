import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import type { Desk } from "@/lib/desk/desk";
import { findPayment } from "./find-payment";
import { ITEMS_AND_REFUNDS, type PaymentRecord } from "./payment-json";

/** A payment with its items and refunds, all as of one moment, so that their figures agree. */
export async function readPayment(
  desk: Desk,
  { actor, payment }: { actor: Actor; payment: string },
): Promise<PaymentRecord> {
  requirePermission(actor, "read");
  const { id } = await findPayment(desk.db.read, actor, payment);
  return desk.db.snapshot((reader) =>
    reader.payment.findUniqueOrThrow({ where: { id }, include: ITEMS_AND_REFUNDS }),
  );
}

/** The same for payments that the caller has already found, in their order. */
export async function readPayments({ db }: Desk, found: readonly { id: string }[]): Promise<PaymentRecord[]> {
  const ids = found.map(({ id }) => id);
  const payments = await db.snapshot((reader) =>
    reader.payment.findMany({ where: { id: { in: ids } }, include: ITEMS_AND_REFUNDS }),
  );
  return payments.toSorted((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}
