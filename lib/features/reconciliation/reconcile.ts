import { startOfDate } from "@/lib/base/calendar/business-day";
import { wallClockIn } from "@/lib/base/calendar/wall-clock";
import { type Pace, slicesOf } from "@/lib/base/spreadsheets/pace";
import type { RowResult } from "@/lib/features/imports/file-row";
import type { Table } from "@/lib/features/imports/table/read-table";
import { RowReader } from "@/lib/features/imports/table/row-reader";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { BankField } from "./bank-columns";
import { compareBankStatement } from "./compare-bank-statement";
import { compareLines, LINES_PER_SLICE, readDifferenceWork } from "./compare-lines";
import { readOurRefunds } from "./our-refunds";
import { readStatementRow } from "./read-statement-row";
import type { StatementField } from "./statement-columns";

interface Statement {
  table: Table<StatementField | BankField>;
  isBank?: boolean;
  providerAccountId: string;
  from: string;
  to: string;
  pace: Pace;
}

/** Compares a provider's or a bank's statement with the account's refunds of a period. Changes nothing. */
export async function* reconcile(
  { db, clock }: Desk,
  { table, isBank, providerAccountId, from, to, pace }: Statement,
): AsyncGenerator<RowResult[], void> {
  const { timeZone } = await readInstallation(db.read);
  const period = { start: startOfDate(from, timeZone), end: startOfDate(to, timeZone, 1) };
  const setting = { period, clock: wallClockIn(timeZone), refundSign: table.choices.refundSign };
  const work = await readDifferenceWork(db.read);
  const refunds = await readOurRefunds(db.read, { providerAccountId, period, now: clock.now(), pace });
  if (isBank) {
    const today = { now: clock.now(), timeZone };
    const statement = { table, providerAccountId, refunds, period, from, today, work, pace };
    yield* slicesOf(await compareBankStatement(db.read, statement), LINES_PER_SLICE);
    return;
  }
  const lines: RowResult[] = [];
  for (const rows of slicesOf(table.rows, LINES_PER_SLICE)) {
    lines.push(...rows.map((row) => readStatementRow(new RowReader(table, row), setting)));
    await pace();
  }
  const results = await compareLines(db.read, {
    providerAccountId,
    lines,
    refunds,
    period,
    from,
    work,
    pace,
  });
  for (const slice of slicesOf(results, LINES_PER_SLICE)) {
    yield slice;
    await pace();
  }
}
