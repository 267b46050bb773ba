import { dateIn } from "@/lib/base/calendar/business-day";
import type { Fetched } from "@/lib/core/sending/sale-source";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { ListedReturn, ProviderAccount } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import type { Listed } from "./listed-returns";

interface Page {
  account: ProviderAccount;
  fetched: Fetched;
  /** The date whose list this is a page of. A row without a time is compared in that day, or else today. */
  date?: string;
}

const nameOf = ({ saleId, key }: ListedReturn): string => JSON.stringify([saleId, key]);

function rowsOf({ account, fetched }: Page, listedOn: string): ListedReturn[] {
  const row = (saleId: string, key: string, at: Date | null, listed: Listed): ListedReturn => ({
    providerAccountId: account.id,
    saleId,
    key,
    date: at ? dateIn(at, account.timeZone) : listedOn,
    data: JSON.stringify(listed),
  });
  return fetched.returns.map(({ saleId, key, type, providerRefundId, amount, currency, at, unsure }) =>
    row(saleId, key, at, {
      type,
      providerRefundId: providerRefundId ?? undefined,
      amount: amount === null ? undefined : Number(amount),
      currency: currency ?? undefined,
      at: at?.toISOString(),
      unsure,
    }),
  );
}

/** Keeps a page's returns for the daily reconciliation. A page that is read again writes nothing. */
export async function keepFetchedReturns({ tx, now }: WriteContext, page: Page): Promise<void> {
  const { id: providerAccountId, timeZone } = page.account;
  const rows = new Map(rowsOf(page, page.date ?? dateIn(now, timeZone)).map((row) => [nameOf(row), row]));
  if (rows.size === 0) return;
  await tx.lock({ name: `listed returns of ${providerAccountId}` });
  const saleIds = new Set([...rows.values()].map(({ saleId }) => saleId));
  const kept = await findInSlices([...saleIds], (ids) =>
    tx.listedReturn.findMany({ where: { providerAccountId, saleId: { in: ids } } }),
  );
  for (const before of kept) {
    const row = rows.get(nameOf(before));
    rows.delete(nameOf(before));
    if (!row || row.data === before.data) continue;
    const { saleId, key } = row;
    await tx.listedReturn.updateMany({ where: { providerAccountId, saleId, key }, data: row });
  }
  if (rows.size > 0) await tx.listedReturn.createMany({ data: [...rows.values()] });
}
