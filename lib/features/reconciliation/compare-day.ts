import { dateIn, startOfDate } from "@/lib/base/calendar/business-day";
import { DAY_MS, addMs } from "@/lib/base/calendar/clock";
import { type Pace, slicesOf } from "@/lib/base/spreadsheets/pace";
import { FETCHED, questionOf, TOTAL, UNSURE_TOTAL } from "@/lib/core/outside-refunds/reported-returns";
import { findBySaleIds } from "@/lib/core/recording/find-fetched";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { ListedReturn, Payment, PaymentCase, ProviderAccount, ReportedRefund } from "@/lib/db/models";
import type { RowFacts, RowResult } from "@/lib/features/imports/file-row";
import type { Desk } from "@/lib/platform/context/desk";
import { compareLines, type DifferenceWork, LINES_PER_SLICE, readDifferenceWork } from "./compare-lines";
import { listedOf, saleIdsOf } from "@/lib/features/listed-returns/listed-returns";
import { expectedAt, OUR_REFUND, ourRefundOf } from "./our-refunds";

interface Day {
  account: ProviderAccount;
  date: string;
  /** A refund from before this is not looked for. */
  since: Date;
  pace: Pace;
}

/** The payments that have a row or a refund on the day, and the ids of the sales that we lack. */
async function readSubjects(
  reader: Reader,
  { account, date }: Day,
): Promise<{ paymentIds: string[]; unknown: string[] }> {
  const providerAccountId = account.id;
  const rows = await reader.listedReturn.findMany({
    where: { providerAccountId, date },
    select: { saleId: true },
  });
  const saleIds = [...new Set(rows.map(({ saleId }) => saleId))];
  const listed = await findBySaleIds(reader, providerAccountId, saleIds);
  const settledAt = { gte: startOfDate(date, account.timeZone), lt: startOfDate(date, account.timeZone, 1) };
  const ids = new Set([...listed.values()].map(({ id }) => id));
  // Each has an index of its own, which a filter by account would hide.
  for (const where of [{ settledAt }, { status: "unknown" as const }]) {
    const refunds = await reader.refund.findMany({
      where,
      select: { paymentId: true, providerAccountId: true },
    });
    for (const one of refunds) if (one.providerAccountId === providerAccountId) ids.add(one.paymentId);
  }
  return { paymentIds: [...ids], unknown: saleIds.filter((id) => !listed.has(id)) };
}

/** A cancel without an amount is of the whole sale. Any other such row is worth what a person has counted it as. */
function lineOf(row: ListedReturn, payment?: Payment, counted?: ReportedRefund): RowResult {
  const { type, providerRefundId, at, amount, currency = payment?.currency } = listedOf(row);
  const implied = counted ? counted.amount + counted.excess : type === "cancel" ? payment?.amount : undefined;
  return {
    outcome: "only_provider",
    facts: {
      line: null,
      reference: row.saleId,
      key: row.key,
      providerRefundId,
      amount: amount ?? (implied === undefined ? undefined : Number(implied)),
      currency,
      at,
      isChargeback: type === "chargeback" || undefined,
    },
  };
}

/** A row that holds its payment is decided in its case, whatever refund it resembles. */
function noteCase(line: RowResult, cases: readonly PaymentCase[]): void {
  const { paymentId, key, amount } = line.facts;
  // A row without an amount is held as a notice, which does not name it.
  const isAboutIt = (one: PaymentCase): boolean =>
    one.kind === "provider_notice" ? amount === undefined && !one.outcome : questionOf(one).key === key;
  const own = cases.filter((one) => one.paymentId === paymentId && isAboutIt(one));
  const inCase: RowFacts["inCase"] = own.some(({ outcome }) => !outcome)
    ? "open"
    : line.outcome !== "matched" && own.at(-1)?.outcome === "mistake"
      ? "mistake"
      : undefined;
  if (!inCase) return;
  line.facts.inCase = inCase;
  if (line.outcome === "matched") line.outcome = "only_provider";
}

/**
 * Compares some payments over all their days, and gives the rows of one. So each day sees the same pairs: a refund
 * that the provider lists on the next day is not missing, and one row never accounts for two refunds.
 */
async function comparePayments(
  { db: { read }, clock }: Desk,
  { account: { id: providerAccountId, timeZone }, date, since, pace }: Day,
  { paymentIds, work }: { paymentIds: string[]; work: DifferenceWork },
): Promise<RowResult[]> {
  const where = { paymentId: { in: paymentIds } };
  const payments = await read.payment.findMany({ where: { id: where.paymentId } });
  const bySale = await findBySaleIds(read, providerAccountId, payments.flatMap(saleIdsOf));
  const saleIds = [...bySale].flatMap(([saleId, { id }]) => (paymentIds.includes(id) ? saleId : []));
  const rows = await findInSlices(saleIds, (ids) =>
    read.listedReturn.findMany({
      where: { providerAccountId, saleId: { in: ids } },
      orderBy: [{ saleId: "asc" }, { key: "asc" }],
    }),
  );
  const reported = await read.reportedRefund.findMany({ where });
  const cases = await read.paymentCase.findMany({
    where: { ...where, kind: { in: ["reported_refund", "provider_notice"] } },
    orderBy: { id: "asc" },
  });
  const stored = await read.refund.findMany({
    where,
    select: { ...OUR_REFUND, providerAccountId: true, source: true },
    orderBy: { number: "asc" },
  });

  const now = clock.now();
  const period = { start: since, end: addMs(now, DAY_MS) };
  const ofTotal = new Set(
    reported.flatMap(({ source, refundId }) => (source === TOTAL || source === UNSURE_TOTAL ? refundId : [])),
  );
  // One that was paid by hand keeps its manual account, also when its payment moves to this one.
  const here = stored.filter((row) => row.providerAccountId === providerAccountId);
  const refunds = here.map((row) => {
    const ours = ourRefundOf(row, period, now);
    // A file's total does not tell on which day its money left.
    return row.source === "outside" && ofTotal.has(row.id) ? { ...ours, isExpected: false } : ours;
  });
  const missingOnDay = new Set(
    here.flatMap((row) => {
      const at = expectedAt(row);
      return at && dateIn(at, timeZone) === date ? row.id : [];
    }),
  );

  const [countedAs, ofDay] = [new Map<RowResult, string>(), new Set<RowResult>()];
  const lines = rows.map((row) => {
    const payment = bySale.get(row.saleId);
    const counted = reported.findLast(
      (one) =>
        one.paymentId === payment?.id &&
        one.source === FETCHED &&
        one.key === row.key &&
        one.amount + one.excess > 0n,
    );
    const line = lineOf(row, payment, counted);
    if (counted?.refundId && counted.excess === 0n && line.facts.currency === payment?.currency)
      countedAs.set(line, counted.refundId);
    if (row.date === date) ofDay.add(line);
    return line;
  });
  const owners = new Map(
    [...bySale].map(([saleId, { id, reference, sandbox }]) => [
      saleId,
      { paymentId: id, reference, sandbox },
    ]),
  );
  const results = await compareLines(read, {
    providerAccountId,
    lines,
    refunds,
    period,
    from: date,
    work,
    owners,
    countedAs,
    pace,
  });
  for (const line of ofDay) noteCase(line, cases);
  // The row of an open case may be the refund that seems to be missing, and "not paid" would free its money.
  const inDoubt = new Set(cases.flatMap(({ outcome, paymentId }) => (outcome ? [] : paymentId)));
  for (const { outcome, facts } of results)
    if (outcome === "only_ours" && inDoubt.has(facts.paymentId ?? "")) facts.inCase = "open";
  return results.filter((row) =>
    row.outcome === "only_ours" ? missingOnDay.has(row.facts.refund?.id ?? "") : ofDay.has(row),
  );
}

/** Compares what the provider lists for a day with our refunds. Changes nothing. */
export async function compareDay(desk: Desk, day: Day): Promise<RowResult[]> {
  const { read } = desk.db;
  const work = await readDifferenceWork(read);
  const { paymentIds, unknown } = await readSubjects(read, day);
  const where = { providerAccountId: day.account.id, date: day.date };
  const ofUnknown = await findInSlices(unknown, (ids) =>
    read.listedReturn.findMany({ where: { ...where, saleId: { in: ids } } }),
  );
  const results = ofUnknown.map((row) => lineOf(row));
  for (const slice of slicesOf(paymentIds, LINES_PER_SLICE)) {
    results.push(...(await comparePayments(desk, day, { paymentIds: slice, work })));
    await day.pace();
  }
  return results.sort((a, b) => (a.facts.at ?? "").localeCompare(b.facts.at ?? ""));
}
