import type { WallClock } from "@/lib/base/calendar/wall-clock";
import { parseInput } from "@/lib/base/errors/app-error";
import { problemOf, quoted } from "@/lib/base/spreadsheets/file-problem";
import { referenceSchema } from "@/lib/core/payments/payment-input";
import type { RowFacts, RowResult } from "@/lib/features/imports/file-row";
import type { Choices } from "@/lib/features/imports/table/choices";
import { returnsMoney } from "@/lib/features/imports/table/meanings";
import type { RowReader } from "@/lib/features/imports/table/row-reader";
import type { StatementField } from "./statement-columns";

export interface Period {
  start: Date;
  end: Date;
}

interface Setting {
  period: Period;
  clock: WallClock;
  refundSign: Choices["refundSign"];
}

function factsOf(
  row: RowReader<StatementField>,
  known: RowFacts,
  { period, clock, refundSign }: Setting,
): RowFacts {
  row.requireAligned();
  const { words, known: layout } = row.table;
  const type = row.word("type", words.types);
  if (type && !returnsMoney(type)) return { ...known, skipped: "not_a_refund" };
  const status = row.word("status", words.statuses);
  const isCalledOff = (status === "cancelled" || status === "voided") && type !== "cancel";
  // Without a type, that may be a refund that was called off, or a sale that was.
  if (isCalledOff && !type) throw row.refuse("unclear_status", "status");
  if (status === "failed" || isCalledOff) return { ...known, skipped: "not_paid" };
  if (status === "pending") return { ...known, skipped: "pending" };
  const currency = row.currency("currency", "amount") ?? row.missing("currency");
  const signed = row.amount("amount", currency) ?? row.missing("amount");
  if (signed === 0n) throw row.refuse("not_positive", "amount");
  if ((layout?.signed ? "negative" : refundSign) === (signed < 0n ? "positive" : "negative"))
    return { ...known, skipped: "not_a_refund" };

  const [reference = "", providerRefundId] = (["reference", "refund_id"] as const).map((field) => {
    const text = row.text(field);
    return text && parseInput(referenceSchema, text);
  });
  if (!reference && !providerRefundId) row.missing("reference");
  const at = row.time("refunded_at", clock, "refunded_time");
  const skipped = at && (at < period.start || at >= period.end) ? "other_period" : undefined;
  return {
    ...known,
    reference,
    providerRefundId,
    amount: Math.abs(Number(signed)),
    currency,
    at: at?.toISOString(),
    skipped,
    isChargeback: type === "chargeback" || (!type && status === "charged_back") || undefined,
  };
}

/** A line of a statement. A refund of the period is "only at the provider" until one of ours is found for it. */
export function readStatementRow(row: RowReader<StatementField>, setting: Setting): RowResult {
  const { line } = row.row;
  const known = {
    line,
    reference: quoted(row.raw("reference")),
    providerRefundId: quoted(row.raw("refund_id")) || undefined,
  };
  try {
    const facts = factsOf(row, known, setting);
    return { outcome: facts.skipped ? "skipped" : "only_provider", facts };
  } catch (error) {
    const source = [{ line, cells: row.cellsToKeep() }];
    return { outcome: "failed", facts: { ...known, problem: problemOf(error) }, source };
  }
}
