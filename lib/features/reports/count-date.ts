import { dateIn, dateRange, startOfDate } from "@/lib/base/calendar/business-day";
import { wasPaid } from "@/lib/core/payments/breakdown";
import type { Reader } from "@/lib/db/database";
import type { DailyTotal } from "@/lib/db/models";
import { addUp, approvalWait, reasonCategory } from "./daily-total";

export const RECOUNT_ID = 1;
export const AFTER_ALL_DATES = "9000-01-01";

/** One date's totals, from the payments and refunds themselves. */
export async function countDate(reader: Reader, date: string, timeZone: string): Promise<DailyTotal[]> {
  const day = dateRange({ from: date, to: date }, timeZone);
  // Grouped by status rather than filtered by it, which would tempt the database to use the wrong index.
  const payments = await reader.payment.groupBy({
    by: ["sandbox", "currency", "providerAccountId", "status"],
    where: { paidAt: day },
    _count: true,
    _sum: { amount: true },
  });
  const refunds = await reader.refund.groupBy({
    by: ["sandbox", "currency", "providerAccountId", "status", "reason"],
    // The same amount can fail any number of times, so nothing bounds the sum of those.
    where: { settledAt: day, status: { notIn: ["failed", "rejected", "cancelled"] } },
    _count: true,
    _sum: { amount: true },
  });
  const approved = await reader.refund.findMany({
    where: { createdAt: day, approvalsRequired: { gt: 0 } },
    select: {
      sandbox: true,
      currency: true,
      providerAccountId: true,
      approvalsRequired: true,
      approvedAt: true,
      createdAt: true,
      version: true,
    },
  });

  const total = (
    { sandbox, currency, providerAccountId }: Pick<DailyTotal, "sandbox" | "currency" | "providerAccountId">,
    figures: Pick<DailyTotal, "measure" | "category" | "count" | "sum">,
  ): DailyTotal => ({ date, sandbox, currency, providerAccountId, ...figures });
  return addUp([
    ...payments
      .filter(wasPaid)
      .map((row) =>
        total(row, { measure: "paid", category: "", count: row._count, sum: row._sum.amount ?? 0n }),
      ),
    ...refunds
      .filter((row) => row.status === "succeeded")
      .map((row) => {
        const category = reasonCategory(row.reason);
        return total(row, { measure: "refunded", category, count: row._count, sum: row._sum.amount ?? 0n });
      }),
    ...approved.flatMap((row) => {
      const wait = approvalWait(row);
      return wait ? [total(row, { measure: "approved", count: 1, ...wait })] : [];
    }),
  ]);
}

/** The latest date before `before` that has anything to count, or a stored total. */
export async function previousDate(reader: Reader, before: string, timeZone: string): Promise<string | null> {
  const lt = startOfDate(before, timeZone);
  const paid = await reader.payment.findFirst({
    where: { paidAt: { lt } },
    orderBy: { paidAt: "desc" },
    select: { paidAt: true },
  });
  const settled = await reader.refund.findFirst({
    where: { settledAt: { lt } },
    orderBy: { settledAt: "desc" },
    select: { settledAt: true },
  });
  const requested = await reader.refund.findFirst({
    where: { createdAt: { lt } },
    orderBy: { createdAt: "desc" },
    select: { createdAt: true },
  });
  const stored = await reader.dailyTotal.findFirst({
    where: { date: { lt: before } },
    orderBy: { date: "desc" },
    select: { date: true },
  });
  const dates = [paid?.paidAt, settled?.settledAt, requested?.createdAt].map(
    (at) => at && dateIn(at, timeZone),
  );
  return [...dates, stored?.date].filter(Boolean).sort().at(-1) ?? null;
}
