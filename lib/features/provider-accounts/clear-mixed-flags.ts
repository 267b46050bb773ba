import type { Tx } from "@/lib/db/database";

/** Clears the flag of each mixed partner that has no live account and no payment on one any more. */
export async function clearMixedFlags(tx: Tx): Promise<void> {
  const where = { mixed: true, grants: { none: { account: { test: false } } } };
  for (const { id } of await tx.partner.findMany({ where, select: { id: true } })) {
    if (!(await tx.payment.findFirst({ where: { partnerId: id, sandbox: false }, select: { id: true } })))
      await tx.partner.update({ where: { id }, data: { mixed: false } });
  }
}
