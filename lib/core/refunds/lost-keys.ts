import type { Reader, Tx } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";

// A restore loses the idempotency keys of later refunds, so a partner's repeat of one looks like a new request.

const markOf = ({ id, partnerId }: Payment): { partnerId: string; key: string } => ({
  partnerId,
  key: `restored:${id}`,
});

/** Marks a locked payment whose refund is entered during the check after a restore. */
export async function markIfKeysLost(tx: Tx, payment: Payment, refundId: string): Promise<void> {
  if (!(await readInstallation(tx)).restoredAt || (await hasLostKeys(tx, payment))) return;
  await tx.idempotencyKey.create({ data: { ...markOf(payment), fingerprint: "", refundId } });
}

export async function hasLostKeys(reader: Reader, payment: Payment): Promise<boolean> {
  return (await reader.idempotencyKey.findUnique({ where: { partnerId_key: markOf(payment) } })) !== null;
}
