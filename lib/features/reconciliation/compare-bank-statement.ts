import { wallClockIn } from "@/lib/base/calendar/wall-clock";
import { forEachPaced, type Pace } from "@/lib/base/spreadsheets/pace";
import type { Today } from "@/lib/core/refunds/paid-on";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { RowResult } from "@/lib/features/imports/file-row";
import type { Table } from "@/lib/features/imports/table/read-table";
import { RowReader } from "@/lib/features/imports/table/row-reader";
import type { BankField } from "./bank-columns";
import { cautionForMissing } from "./cautions";
import type { DifferenceWork } from "./compare-lines";
import { BANK_REFUND, type BankRefund, matchBankLines, type Movement, setOwner } from "./match-bank-lines";
import { nameLines, STATEMENT } from "./other-lines";
import type { OurRefund } from "./our-refunds";
import { mentionsFee, readBankRow, refundNumbersIn } from "./read-bank-row";
import type { Period } from "./read-statement-row";

/** They are recorded in one write. */
const MAX_RECORDED_PER_STATEMENT = 1000;

interface BankStatement {
  table: Table<BankField>;
  providerAccountId: string;
  /** The account's refunds around the period. */
  refunds: OurRefund[];
  period: Period;
  from: string;
  today: Today;
  work: DifferenceWork;
  pace: Pace;
}

function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

async function readMovements(
  reader: Reader,
  { table, providerAccountId, period, today, pace }: BankStatement,
): Promise<Movement[]> {
  const setting = { period, clock: wallClockIn(today.timeZone) };
  const lines: { row: RowResult; numbers: number[]; receipt: string; mentionsFee: boolean }[] = [];
  await forEachPaced(table.rows, pace, (cells) => {
    const row = new RowReader(table, cells);
    const description = row.raw("description");
    const [numbers, receipt] = [refundNumbersIn(description), row.raw("receipt_no")];
    lines.push({ row: readBankRow(row, setting), numbers, receipt, mentionsFee: mentionsFee(description) });
  });

  const byNumber = new Map<number, BankRefund>();
  const byReceipt = new Map<string | null, BankRefund[]>();
  // The account is not asked for, so that each query stays on its own index.
  const found = [
    ...(await findInSlices([...new Set(lines.flatMap(({ numbers }) => numbers))], (numbers) =>
      reader.refund.findMany({ where: { number: { in: numbers } }, select: BANK_REFUND }),
    )),
    ...(await findInSlices(
      [...new Set(lines.flatMap(({ row }) => row.facts.providerRefundId ?? []))],
      (receipts) =>
        reader.refund.findMany({ where: { bankReference: { in: receipts } }, select: BANK_REFUND }),
    )),
  ];
  for (const refund of found.sort((a, b) => a.number - b.number)) {
    if (refund.providerAccountId !== providerAccountId || byNumber.has(refund.number)) continue;
    byNumber.set(refund.number, refund);
    addTo(byReceipt, refund.bankReference, refund);
  }
  return lines.map(({ row, numbers, receipt, mentionsFee }) => ({
    row,
    mentionsFee,
    named: numbers.flatMap((number) => byNumber.get(number) ?? []),
    ofReceipt: byReceipt.get(row.facts.providerRefundId ?? receipt) ?? [],
  }));
}

/** Matches the debits that a person has recorded from an earlier upload, and gives the refunds that came of them. */
async function matchRecorded(reader: Reader, rows: readonly RowResult[], from: string): Promise<string[]> {
  const ofPayment = new Map<string, RowResult[]>();
  for (const row of rows)
    if (row.facts.paymentId && !row.facts.isReturn) addTo(ofPayment, row.facts.paymentId, row);
  for (const lines of ofPayment.values()) nameLines(lines, from);
  const recorded = await findInSlices([...ofPayment.keys()], (ids) =>
    reader.reportedRefund.findMany({ where: { paymentId: { in: ids }, source: STATEMENT } }),
  );
  return recorded.flatMap(({ paymentId, key, refundId, excess }) => {
    const row = ofPayment.get(paymentId)?.find(({ facts }) => facts.key === key);
    if (!row || row.outcome === "ready" || (!refundId && excess === 0n)) return [];
    row.outcome = "matched";
    Object.assign(row.facts, { caution: undefined, isExcess: excess > 0n || undefined });
    return refundId ?? [];
  });
}

/** Gives each line of a bank's statement its outcome, and adds a row for each paid refund that it lacks. Changes nothing. */
export async function compareBankStatement(reader: Reader, statement: BankStatement): Promise<RowResult[]> {
  const { refunds, period, from, today, work } = statement;
  const movements = await readMovements(reader, statement);
  const compared = movements.filter(({ row }) => row.outcome === "only_provider");
  const listed = matchBankLines(compared, today);
  for (const id of await matchRecorded(
    reader,
    compared.map(({ row }) => row),
    from,
  ))
    listed.add(id);

  const setAside = new Map<string, RowResult[]>();
  let readyCount = 0;
  const results = movements.map(({ row, named, ofReceipt }): RowResult => {
    if (row.outcome === "failed" || row.outcome === "skipped") {
      for (const refund of [...named, ...ofReceipt]) {
        setOwner(row, refund);
        addTo(setAside, refund.id, row);
      }
    }
    // The account's other business is none of ours, and nothing of it is kept.
    if (!row.facts.paymentId)
      return { outcome: "skipped", facts: { line: row.facts.line, reference: "", skipped: "not_a_refund" } };
    if (row.outcome === "ready" && (readyCount += 1) > MAX_RECORDED_PER_STATEMENT)
      return { outcome: "only_provider", facts: { ...row.facts, caution: { kind: "over_limit" } }, work };
    return { ...row, work };
  });
  for (const missing of refunds.filter(({ refund, isExpected }) => isExpected && !listed.has(refund.id))) {
    const { reference, paymentId, sandbox, refund } = missing;
    const caution = cautionForMissing(missing, setAside.get(refund.id) ?? [], period);
    const at = new Date(missing.until).toISOString();
    results.push({
      outcome: "only_ours",
      facts: { line: null, reference, paymentId, sandbox, refund, at, caution },
      work,
    });
  }
  return results;
}
