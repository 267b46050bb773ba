import { startOfDate } from "@/lib/base/calendar/business-day";
import { sha256 } from "@/lib/base/text/hash";
import type { FetchedReturn, SaleSource } from "@/lib/core/sending/sale-source";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { ProviderAccount, SandboxEntry } from "@/lib/db/models";
import { PANEL_ENTRY } from "@/lib/features/verify/verify-sandbox";
import { findSampleSale, sampleSalesOn } from "./sample-sales";

type Account = Pick<ProviderAccount, "id">;

/** The numbers that the bank gives to an entry of its ledger. */
export function numbersOf(
  attemptId: string,
): Record<"providerRefundId" | "authCode" | "bankReference", string> {
  const digits = BigInt(`0x${sha256(attemptId)}`).toString();
  return {
    providerRefundId: `sbx_${digits.slice(-12)}`,
    authCode: digits.slice(1, 7),
    bankReference: digits.slice(7, 19),
  };
}

/** What an entry from the panel has in place of a refund's id. */
export const panelKeyOf = ({ id }: Account, saleId: string): string => `${id} ${saleId}`;

function returnOf(
  { attemptId, refundId, amount, currency, paidAt }: SandboxEntry,
  saleId: string,
): FetchedReturn {
  const { providerRefundId } = numbersOf(attemptId);
  const ours = attemptId.startsWith(PANEL_ENTRY) ? {} : { refundId };
  return {
    saleId,
    key: providerRefundId,
    type: "refund",
    providerRefundId,
    ...ours,
    amount,
    currency,
    at: paidAt,
  };
}

/** The bank's ledger names only our refund, so the sale is taken from that. */
async function returnsAmong(
  reader: Reader,
  account: Account,
  entries: SandboxEntry[],
): Promise<FetchedReturn[]> {
  const refunds = await findInSlices(entries, (slice) =>
    reader.refund.findMany({
      where: { id: { in: slice.map(({ refundId }) => refundId) } },
      select: { id: true, providerAccountId: true, payment: { select: { providerReference: true } } },
    }),
  );
  const saleIds = new Map(
    refunds.flatMap(({ id, providerAccountId, payment }) =>
      providerAccountId === account.id ? [[id, payment.providerReference] as const] : [],
    ),
  );
  const panel = panelKeyOf(account, "");
  return entries.flatMap((entry) => {
    const saleId = entry.refundId.startsWith(panel)
      ? entry.refundId.slice(panel.length)
      : saleIds.get(entry.refundId);
    return saleId ? returnOf(entry, saleId) : [];
  });
}

/** All that the bank has paid back of a sale by `now`. */
export async function readReturnsOf(
  reader: Reader,
  account: Account,
  saleId: string,
  now: Date,
): Promise<FetchedReturn[]> {
  const payments = await reader.payment.findMany({
    where: { providerAccountId: account.id, providerReference: saleId },
    select: { refunds: { select: { id: true } } },
  });
  const ids = [
    panelKeyOf(account, saleId),
    ...payments.flatMap(({ refunds }) => refunds.map(({ id }) => id)),
  ];
  const entries = await findInSlices(ids, (slice) =>
    reader.sandboxEntry.findMany({ where: { refundId: { in: slice }, paidAt: { lte: now } } }),
  );
  return entries.map((entry) => returnOf(entry, saleId));
}

export const sandboxSales: SaleSource<unknown> = {
  async listDay({ desk: { db, clock }, account, date, awaitTurn }) {
    await awaitTurn();
    const [{ timeZone }, now] = [account, clock.now()];
    const paidAt = { gte: startOfDate(date, timeZone), lt: startOfDate(date, timeZone, 1), lte: now };
    const returns = await returnsAmong(
      db.read,
      account,
      await db.read.sandboxEntry.findMany({ where: { paidAt } }),
    );
    return { outcome: "read", sales: sampleSalesOn(date, timeZone, now), returns, badRows: [], next: null };
  },

  async find({ desk: { db, clock }, account, by, text, awaitTurn }) {
    await awaitTurn();
    const now = clock.now();
    const found = findSampleSale(text, account.timeZone, now);
    const sale = (by === "id" ? found?.id : found?.orderId) === text ? found : undefined;
    const returns = sale ? await readReturnsOf(db.read, account, sale.id, now) : [];
    return { outcome: "read", sales: sale ? [sale] : [], returns, badRows: [], next: null };
  },
};
