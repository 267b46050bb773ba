import type { FetchedSale } from "@/lib/core/sending/sale-source";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { findBySaleIds } from "./find-fetched";

type Writer = WriteContext["tx"];

/** Before fetched sales are looked for: a payment that has a sale's `refundAs` is that sale, unless another already is. */
export async function tieByRefundIds(
  tx: Writer,
  providerAccountId: string,
  sales: readonly FetchedSale[],
): Promise<void> {
  const saleIds = new Map(sales.flatMap(({ id, refundAs }) => (refundAs ? [[refundAs, id] as const] : [])));
  if (saleIds.size === 0) return;
  const known = await findBySaleIds(tx, providerAccountId, [...saleIds.values()]);
  const payments = await findInSlices([...saleIds.keys()], (references) =>
    tx.payment.findMany({ where: { providerAccountId, providerReference: { in: references } } }),
  );
  for (const { id, providerReference, providerSaleId: claimed, retiredAt } of payments) {
    const providerSaleId = saleIds.get(providerReference ?? "");
    if (!providerSaleId || claimed || retiredAt || known.get(providerSaleId)?.retiredAt === null) continue;
    await tx.payment.updateMany({ where: { id }, data: { providerSaleId } });
  }
}

/**
 * After they are recorded: a payment that got its sale's own id gets the one that refunds take. It also claims the
 * sale, so that a later record of it under yet another id is held before its first refund.
 */
export async function giveRefundIds(
  tx: Writer,
  providerAccountId: string,
  sales: readonly FetchedSale[],
): Promise<void> {
  const refundIds = new Map(sales.flatMap(({ id, refundAs }) => (refundAs ? [[id, refundAs] as const] : [])));
  const payments = await findInSlices([...refundIds.keys()], (ids) =>
    tx.payment.findMany({ where: { providerAccountId, providerReference: { in: ids } } }),
  );
  for (const { id, providerReference: providerSaleId, retiredAt } of payments) {
    const providerReference = refundIds.get(providerSaleId ?? "");
    if (!retiredAt)
      await tx.payment.updateMany({ where: { id }, data: { providerReference, providerSaleId } });
  }
}
