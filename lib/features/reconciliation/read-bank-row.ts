import type { WallClock } from "@/lib/base/calendar/wall-clock";
import { parseInput } from "@/lib/base/errors/app-error";
import { problemOf } from "@/lib/base/spreadsheets/file-problem";
import { foldText } from "@/lib/base/text/fold-text";
import { bankReferenceSchema } from "@/lib/core/refunds/bank-reference";
import type { RowFacts, RowResult } from "@/lib/features/imports/file-row";
import type { RowReader } from "@/lib/features/imports/table/row-reader";
import type { BankField } from "./bank-columns";
import type { Period } from "./read-statement-row";

type BankRow = RowReader<BankField>;

/** Banks drop or replace the hyphen, and some the space before the R. A number that goes on is another number. */
const REFUND_NUMBER = /(?:(?<![\p{L}\p{N}])|(?<=iade|refund))r[\s._:/\p{Pd}]{0,3}(\d{1,9})(?![.,]?\d)/gu;
const FEE = /masraf|komisyon|ucret|bsmv|\b(fee|charge|commission)s?\b/;

const IS_CREDIT = new Map([
  ...["b", "borc", "d", "dr", "debit"].map((word) => [word, false] as const),
  ...["a", "alacak", "c", "cr", "credit"].map((word) => [word, true] as const),
]);

export function refundNumbersIn(description: string): number[] {
  return [...new Set([...foldText(description).matchAll(REFUND_NUMBER)].map(([, digits]) => Number(digits)))];
}

/** A bank repeats a transfer's description and receipt number on the lines of its fee. */
export function mentionsFee(description: string): boolean {
  return FEE.test(foldText(description));
}

function moneyOf(row: BankRow): Pick<RowFacts, "amount" | "currency" | "isReturn"> {
  const { amount, debit } = row.table.columns;
  const hasTwoColumns = amount?.index === debit?.index;
  const filled = (hasTwoColumns ? (["debit", "credit"] as const) : (["amount"] as const))
    .filter((field) => /[1-9]/.test(row.raw(field)))
    .map((field) => {
      const currency = row.currency("currency", field) ?? row.missing("currency");
      return { field, currency, signed: row.amount(field, currency) ?? row.missing(field) };
    });
  const [only, another] = filled;
  if (!only || another)
    throw row.refuse(another ? "not_a_number" : "not_positive", another?.field ?? "amount");
  const { field, currency, signed } = only;
  const inDebit = field === "amount" && debit && /[1-9]/.test(row.raw("debit"));
  const isCredit = hasTwoColumns
    ? field === "credit"
    : row.table.columns.direction
      ? (row.word("direction", IS_CREDIT) ?? row.missing("direction"))
      : signed > 0n && !inDebit;
  return { amount: Math.abs(Number(signed)), currency, isReturn: isCredit || undefined };
}

/** A line that may be about a refund. Its description names people, and is not kept. */
export function readBankRow(
  row: BankRow,
  { period, clock }: { period: Period; clock: WallClock },
): RowResult {
  const { line } = row.row;
  try {
    row.requireAligned();
    const receipt = row.text("receipt_no");
    const at = row.time("refunded_at", clock) ?? row.missing("refunded_at");
    const skipped = at < period.start || at >= period.end ? "other_period" : undefined;
    const providerRefundId = receipt && parseInput(bankReferenceSchema, receipt);
    return {
      outcome: skipped ? "skipped" : "only_provider",
      facts: { line, reference: "", providerRefundId, at: at.toISOString(), skipped, ...moneyOf(row) },
    };
  } catch (error) {
    const source = [{ line, cells: row.cellsToKeep() }];
    return { outcome: "failed", facts: { line, reference: "", problem: problemOf(error) }, source };
  }
}
