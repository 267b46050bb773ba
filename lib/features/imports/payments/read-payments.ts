import { z } from "zod";
import { type WallClock, wallClockIn } from "@/lib/base/calendar/wall-clock";
import { isAppError, parseInput } from "@/lib/base/errors/app-error";
import { type FileProblem, fileProblemSchema, problemOf, quoted } from "@/lib/base/spreadsheets/file-problem";
import { type Pace, slicesOf } from "@/lib/base/spreadsheets/pace";
import { type LedgerLine, ledgerLineSchema } from "@/lib/core/outside-refunds/reported-returns";
import { type PaymentInput, paymentInputSchema, referenceSchema } from "@/lib/core/payments/payment-input";
import type { RowFacts, RowResult } from "@/lib/features/imports/file-row";
import { returnsMoney } from "@/lib/features/imports/table/meanings";
import type { Table } from "@/lib/features/imports/table/read-table";
import { type Group, groupRows } from "./group-rows";
import type { PaymentField } from "./payment-columns";
import { hasAmount, isUnpaid, lastDigitsOf, type PaymentRow, statusOf, typeOf } from "./payment-row";
import { readLedgerLines } from "./read-ledger-lines";
import { readSale, saleSchema, statedRefund } from "./read-sale";

export const paymentWorkSchema = saleSchema.partial().extend({
  lines: z.array(ledgerLineSchema).optional(),
  /** Without its sale, this names the payment that the lines are about. */
  of: z
    .object({
      reference: z.string(),
      orderId: z.string().optional(),
      currency: z.string(),
      card: z.string().optional(),
    })
    .optional(),
  /** The rows have an error, and this is what could still be read of their refunds. */
  problem: fileProblemSchema.optional(),
});

/** All that a file says of one payment. */
export type PaymentWork = z.output<typeof paymentWorkSchema>;

/** `input` is the sale as the payment's schema has checked it, kept so that it is not checked twice. */
export type PaymentResult = RowResult<PaymentWork> & { input?: PaymentInput };

const WEIGHT_OF_REFUND = 10;
const WEIGHT_OF_IDLE_ROW = 0.25;

export function weightOfPayment({ work }: PaymentResult): number {
  if (!work) return WEIGHT_OF_IDLE_ROW;
  const refunds = (work.lines?.length ?? 0) + (work.refunded ? 1 : 0);
  return 1 + (work.payment?.items?.length ?? 0) + refunds * WEIGHT_OF_REFUND;
}

/** Of several tries, only what was paid is the sale. A capture takes the place of what it captures. */
function withoutTries(rows: PaymentRow[]): PaymentRow[] {
  if (rows.length === 1) return rows;
  const isTry = (row: PaymentRow): boolean => typeOf(row) === "authorization" || isUnpaid(statusOf(row));
  const paid = rows.filter((row) => hasAmount(row) && !isTry(row));
  const captures = paid.filter((row) => typeOf(row) === "capture");
  if (captures.length > 0) return captures;
  const { columns } = rows[0]?.table ?? {};
  if (paid.some((row) => columns?.type || statusOf(row))) return rows.filter((row) => !isTry(row));
  const listsTries = columns?.type && !columns.item_name && !columns.item_provider_reference;
  return listsTries ? [rows.findLast((row) => statusOf(row) !== "failed") ?? rows.at(-1) ?? []].flat() : rows;
}

function readWork(
  { reference: key, rows, likelyRefunds = [] }: Group,
  saleRows: PaymentRow[],
  clock: WallClock,
): PaymentWork {
  for (const row of rows) {
    row.requireAligned();
    if (!typeOf(row)) throw row.refuse("unknown_word", "type");
  }
  const [first = rows[0], ...others] = saleRows;
  const field = key === first.raw("reference") ? "reference" : "sale_reference";
  const reference = first.text(field) ?? first.missing("reference");
  const backRows = rows.filter((row) => returnsMoney(typeOf(row)));
  if (saleRows.length === 0) {
    const currency = first.currency("currency", "amount") ?? first.missing("currency");
    const of = {
      reference: parseInput(referenceSchema, reference),
      orderId: first.text("order_id"),
      card: lastDigitsOf(first.raw("card_masked_pan")),
      currency,
    };
    return { of, lines: readLedgerLines(backRows, { reference, currency, clock }) };
  }

  const sale = readSale([first, ...others], { reference, clock, hasRefundLines: backRows.length > 0 });
  if (backRows.length === 0 && likelyRefunds.length === 0) return sale;
  const { currency, status, paidAt } = sale.payment;
  const lines = readLedgerLines(backRows, { reference, currency, clock });
  if (status !== "captured") {
    const isCalledOff = lines.some(({ type }) => type === "cancel");
    const payment = isCalledOff ? { ...sale.payment, status: "failed" as const } : sale.payment;
    return { ...sale, payment, lines: lines.filter(({ type }) => type !== "cancel") };
  }
  // A cancel from before the sale ended an authorisation that came to nothing.
  const hadAuthorization = rows.some((row) => typeOf(row) === "authorization");
  const isOfSale = ({ type, at = paidAt }: LedgerLine): boolean =>
    !hadAuthorization || type !== "cancel" || at >= paidAt;
  const likely = readLedgerLines(likelyRefunds, { reference, currency, clock }).filter(
    ({ at = paidAt }) => at >= paidAt,
  );
  return {
    ...sale,
    lines: [...lines.filter(isOfSale), ...likely.map((line) => ({ ...line, unsure: true }))],
  };
}

function skippedRow(row: PaymentRow, skipped: RowFacts["skipped"]): PaymentResult {
  const kind = skipped === "not_a_sale" ? quoted(row.raw("type")) : undefined;
  return {
    outcome: "skipped",
    facts: { line: row.row.line, reference: quoted(row.raw("reference")), skipped, kind },
  };
}

function factsOf(line: number, { payment, of, lines = [] }: PaymentWork, input?: PaymentInput): RowFacts {
  if (!payment) {
    const amount = lines.reduce((total, one) => total + one.amount, 0);
    return { line, reference: of?.reference ?? "", amount, currency: of?.currency, at: lines[0]?.at };
  }
  const { reference, amount, currency, paidAt: at, customer, status } = payment;
  const [itemCount, unpaid] = [input?.items.length || undefined, status === "captured" ? undefined : status];
  return { line, reference, amount, currency, at, customer: customer?.name, itemCount, unpaid };
}

/** An error in another cell must not leave a known payment refundable, when its rows tell of a refund. */
function salvage(
  { reference, rows }: Group,
  clock: WallClock,
  problem: FileProblem,
): PaymentWork | undefined {
  const [first] = rows;
  try {
    for (const row of rows) row.requireAligned();
    const currency = first.currency("currency", "amount") ?? first.missing("currency");
    const lines = readLedgerLines(rows, { reference, currency, clock });
    const refunded = Number(statedRefund(first, currency));
    const of = { reference: parseInput(referenceSchema, reference), currency };
    return lines.length > 0 || refunded > 0 ? { of, lines, refunded, problem } : undefined;
  } catch (error) {
    if (isAppError(error)) return undefined;
    throw error;
  }
}

/** The group's payment, and after it the rows that it leaves out. */
function readGroup(group: Group, clock: WallClock, keepsRows: boolean): PaymentResult[] {
  const { rows, skipped } = group;
  if (skipped) return [skippedRow(rows[0], skipped)];
  const sales = rows.filter((row) => !returnsMoney(typeOf(row)));
  const saleRows = sales.length > 0 ? withoutTries(sales) : sales;
  const { line } = (saleRows[0] ?? rows[0]).row;
  const source = keepsRows
    ? rows.map((row) => ({ line: row.row.line, cells: row.cellsToKeep() }))
    : undefined;
  try {
    const work = readWork(group, saleRows, clock);
    const input = work.payment && parseInput(paymentInputSchema, work.payment);
    const tries = saleRows === sales ? [] : sales.filter((row) => !saleRows.includes(row));
    const leftOut = tries.map((row) => skippedRow(row, "other_try"));
    return [{ outcome: "ready", facts: factsOf(line, work, input), work, input, source }, ...leftOut];
  } catch (error) {
    const problem = problemOf(error);
    const work = salvage(group, clock, problem);
    return [
      { outcome: "failed", facts: { line, reference: quoted(group.reference), problem }, work, source },
    ];
  }
}

interface Reading {
  timeZone: string;
  pace: Pace;
  perSlice: number;
  /** Each result keeps its rows as they were written, to hand back if it fails. */
  keepsRows?: boolean;
}

/** The payments of a table as they are written, in slices. The database is not asked yet. */
export async function* readPayments(
  table: Table<PaymentField>,
  { timeZone, pace, perSlice, keepsRows = false }: Reading,
): AsyncGenerator<PaymentResult[], void> {
  const clock = wallClockIn(timeZone);
  function* results(groups: Group[]): Generator<PaymentResult, void> {
    for (const group of groups) yield* readGroup(group, clock, keepsRows);
  }

  for (const slice of slicesOf(results(await groupRows(table, pace)), perSlice, weightOfPayment)) {
    yield slice;
    await pace();
  }
}
