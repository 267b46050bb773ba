import { problemOf, quoted } from "@/lib/files/file-problem";
import type { RowFacts, RowResult } from "@/lib/files/file-row";
import type { Choices } from "@/lib/files/table/choices";
import { type RowReader, wordsFor } from "@/lib/files/table/row-reader";
import type { WallClock } from "@/lib/calendar/wall-clock";
import { referenceSchema } from "@/lib/payments/payment-input";
import { parseOrRefuse } from "@/lib/refusal/refusal";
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

const TYPES = wordsFor({
  refund: [
    "partial refund",
    "void",
    "cancel",
    "cancellation",
    "reversal",
    "iade",
    "kısmi iade",
    "tam iade",
    "iptal",
  ],
  sale: [
    "payment",
    "charge",
    "capture",
    "auth",
    "fee",
    "payout",
    "satış",
    "peşin satış",
    "taksitli satış",
    "ödeme",
    "tahsilat",
    "provizyon",
    "komisyon",
  ],
});

const RESULTS = wordsFor({
  paid: [
    "succeeded",
    "success",
    "successful",
    "approved",
    "completed",
    "refunded",
    "başarılı",
    "onaylandı",
    "tamamlandı",
    "ödendi",
    "iade edildi",
  ],
  failed: ["failure", "declined", "rejected", "başarısız", "hatalı", "reddedildi"],
  pending: ["processing", "in progress", "beklemede", "bekliyor", "işlemde", "işleniyor"],
});

function factsOf(
  row: RowReader<StatementField>,
  known: RowFacts,
  { period, clock, refundSign }: Setting,
): RowFacts {
  row.requireAligned();
  if (row.word("type", TYPES) === "sale") return { ...known, skipped: "not_a_refund" };
  const result = row.word("status", RESULTS);
  if (result === "failed") return { ...known, skipped: "not_paid" };
  if (result === "pending") return { ...known, skipped: "pending" };
  const currency = row.currency("currency", "amount") ?? row.missing("currency");
  const signed = row.amount("amount", currency) ?? row.missing("amount");
  if (signed === 0n) throw row.refuse("not_positive", "amount");
  if (refundSign === (signed < 0n ? "positive" : "negative")) return { ...known, skipped: "not_a_refund" };

  const [reference = "", providerRefundId] = (["reference", "refund_id"] as const).map((field) => {
    const text = row.text(field);
    return text && parseOrRefuse(referenceSchema, text);
  });
  if (!reference && !providerRefundId) row.missing("reference");
  const at = row.time("refunded_at", clock);
  const skipped = at && (at < period.start || at >= period.end) ? "other_period" : undefined;
  return {
    ...known,
    reference,
    providerRefundId,
    amount: Math.abs(Number(signed)),
    currency,
    at: at?.toISOString(),
    skipped,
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
