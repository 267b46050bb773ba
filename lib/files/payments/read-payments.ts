import { problemOf, quoted } from "@/lib/files/file-problem";
import type { RowResult } from "@/lib/files/file-row";
import { forEachPaced, type Pace, slicesOf } from "@/lib/files/pace";
import type { Table } from "@/lib/files/table/read-table";
import { RowReader } from "@/lib/files/table/row-reader";
import { type WallClock, wallClockIn } from "@/lib/calendar/wall-clock";
import { type PaymentInput, paymentInputSchema } from "@/lib/payments/payment-input";
import { parseOrRefuse } from "@/lib/refusal/refusal";
import type { PaymentField } from "./payment-columns";
import { ITEM_FIELDS, OWN_FIELDS, type PaymentWork, readPaymentRows } from "./read-payment-rows";

type Reader = RowReader<PaymentField>;
type Group = [first: Reader, ...others: Reader[]];

/** `input` is the work as the payment's schema has checked it, kept so that it is not checked twice. */
export type PaymentResult = RowResult<PaymentWork> & { input?: PaymentInput };

const WEIGHT_OF_REFUND = 10;

export function weightOfPayment({ work }: PaymentResult): number {
  return 1 + (work?.payment.items?.length ?? 0) + (work?.refunded ? WEIGHT_OF_REFUND : 0);
}

/** Under merged cells, a payment's further rows hold nothing but their item. */
function continuesAbove(row: Reader): boolean {
  return ITEM_FIELDS.some((field) => row.raw(field)) && !OWN_FIELDS.some((field) => row.raw(field));
}

async function groupByReference(table: Table<PaymentField>, pace: Pace): Promise<Group[]> {
  const groups: Group[] = [];
  const byReference = new Map<string, Group>();
  let above: Group | undefined;
  await forEachPaced(table.rows, pace, (cells) => {
    const row = new RowReader(table, cells);
    const reference = row.raw("reference");
    const group = reference ? byReference.get(reference) : continuesAbove(row) ? above : undefined;
    above = group ?? [row];
    if (group) group.push(row);
    else groups.push(above);
    if (reference) byReference.set(reference, above);
  });
  return groups;
}

function readGroup(group: Group, clock: WallClock): PaymentResult {
  const [first, ...others] = group;
  const { line } = first.row;
  const source = group.map((row) => ({ line: row.row.line, cells: row.cellsToKeep() }));
  try {
    const work = readPaymentRows(first, others, clock);
    const input = parseOrRefuse(paymentInputSchema, work.payment);
    const { reference, amount, currency, paidAt: at, customer } = work.payment;
    const [itemCount, refunded] = [input.items.length || undefined, work.refunded || undefined];
    const facts = { line, reference, amount, currency, at, customer: customer?.name, itemCount, refunded };
    return { outcome: "ready", facts, work, input, source };
  } catch (error) {
    const facts = { line, reference: quoted(first.raw("reference")), problem: problemOf(error) };
    return { outcome: "failed", facts, source };
  }
}

/** The payments of a table as they are written, in slices. The database is not asked yet. */
export async function* readPayments(
  table: Table<PaymentField>,
  { timeZone, pace, perSlice }: { timeZone: string; pace: Pace; perSlice: number },
): AsyncGenerator<PaymentResult[], void> {
  const clock = wallClockIn(timeZone);
  function* results(groups: Group[]): Generator<PaymentResult, void> {
    for (const group of groups) yield readGroup(group, clock);
  }
  const groups = await groupByReference(table, pace);
  for (const slice of slicesOf(results(groups), perSlice, weightOfPayment)) {
    yield slice;
    await pace();
  }
}
