import { dateIn } from "@/lib/base/calendar/business-day";
import type { Fetched, FetchedReturn } from "@/lib/core/sending/sale-source";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { ListedReturn, ProviderAccount } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { addDays } from "./daily-limits";
import { type Listed, listedOf } from "./listed-returns";
import { lockDays, outdateDays } from "./outdate-days";

interface Page {
  account: ProviderAccount;
  fetched: Fetched;
  /** The date whose list this is a page of. A row without a time is compared in that day, or else today. */
  date?: string;
}

const nameOf = ({ saleId, key }: ListedReturn): string => JSON.stringify([saleId, key]);

function rowOf({ id, timeZone }: ProviderAccount, fetched: FetchedReturn, listedOn: string): ListedReturn {
  const { saleId, key, type, providerRefundId, amount, currency, at } = fetched;
  const listed: Listed = {
    type,
    providerRefundId: providerRefundId ?? undefined,
    amount: amount === null ? undefined : Number(amount),
    currency: currency ?? undefined,
    at: at?.toISOString(),
  };
  const date = at ? dateIn(at, timeZone) : listedOn;
  return { providerAccountId: id, saleId, key, date, data: JSON.stringify(listed) };
}

/** A row without a time stays on the day on which it was first seen. */
const hasChanged = (before: ListedReturn, row: ListedReturn): boolean =>
  row.data !== before.data || (row.date !== before.date && listedOf(row).at !== undefined);

/** Keeps a page's returns for the daily reconciliation. A page that is read again writes nothing. */
export async function keepFetchedReturns(ctx: WriteContext, { account, fetched, date }: Page): Promise<void> {
  if (fetched.returns.length === 0) return;
  const { tx, now } = ctx;
  const providerAccountId = account.id;
  const given = fetched.returns.map((one) => rowOf(account, one, date ?? dateIn(now, account.timeZone)));
  const rows = new Map(given.map((row) => [nameOf(row), row]));
  await lockDays(ctx, providerAccountId);
  const kept = await findInSlices([...new Set(given.map(({ saleId }) => saleId))], (ids) =>
    tx.listedReturn.findMany({ where: { providerAccountId, saleId: { in: ids } } }),
  );
  const dates = new Set<string>();
  for (const before of kept) {
    const row = rows.get(nameOf(before));
    if (!row) continue;
    if (hasChanged(before, row)) {
      dates.add(before.date);
      await tx.listedReturn.deleteMany({ where: { providerAccountId, saleId: row.saleId, key: row.key } });
    } else rows.delete(nameOf(before));
  }
  if (rows.size === 0) return;
  await tx.listedReturn.createMany({ data: [...rows.values()] });
  for (const row of rows.values()) dates.add(row.date);
  // A late row may also be the refund that the day before or after was missing.
  const beside = [...dates].flatMap((one) => [addDays(one, -1), addDays(one, 1)]);
  await outdateDays(ctx, {
    providerAccountId,
    OR: [{ date: { in: [...dates] } }, { date: { in: beside }, openDifferences: { gt: 0 } }],
  });
}
