import { AppError, invalidField } from "@/lib/base/errors/app-error";
import { sum } from "@/lib/base/money/spread";
import { newId } from "@/lib/base/text/new-id";
import type { ProviderAccount } from "@/lib/db/models";
import { PANEL_ENTRY } from "@/lib/features/verify/verify-sandbox";
import type { Desk } from "@/lib/platform/context/desk";
import { panelKeyOf, readReturnsOf } from "./connect-sales";
import { findSampleSale } from "./sample-sales";

/**
 * Refunds one of the simulated bank's own sales (see `sampleSalesOn`) as its panel would. Our books learn of it only
 * from the next sync or look-up.
 */
export async function refundInSandboxPanel(
  { db, clock }: Desk,
  { account, saleId, amount }: { account: ProviderAccount; saleId: string; amount: bigint },
): Promise<void> {
  const now = clock.now();
  const sale = account.connector === "sandbox" ? findSampleSale(saleId, account.timeZone, now) : undefined;
  if (!sale) throw new AppError("not_found", "The sandbox bank has no such sale.");
  const refundId = panelKeyOf(account, sale.id);
  await db.write(async (tx) => {
    await tx.lock({ name: refundId });
    const returned = sum((await readReturnsOf(tx, account, sale.id, now)).map((row) => row.amount ?? 0n));
    if (amount <= 0n || amount > sale.amount - returned)
      throw invalidField("amount", "Must be more than zero, and no more than is left of the sale");
    const data = { attemptId: PANEL_ENTRY + newId(), refundId, amount, currency: sale.currency, paidAt: now };
    await tx.sandboxEntry.createMany({ data });
  });
}
