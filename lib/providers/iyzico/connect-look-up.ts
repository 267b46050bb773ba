import type { z } from "zod";
import { writeDecimal } from "@/lib/base/money/decimal";
import { sum } from "@/lib/base/money/spread";
import type { Answer } from "@/lib/core/sending/answer";
import { amountOf, moneyMismatch } from "@/lib/core/sending/judge-answer";
import { notesOf } from "@/lib/core/sending/send-notes";
import { combine, NO_ITEM_REFERENCE, type Part, partsOf, type Results } from "./connect-parts";
import { type Call, callIyzico, sortError } from "./connect-request";
import { IYZICO_PATHS, iyzicoReportSchema } from "./wire";

export type Reported = NonNullable<z.output<typeof iyzicoReportSchema>["payments"]>[number];
type Row = NonNullable<Reported["cancels"]>[number];

/** iyzico does not document the values of refundStatus. */
const PAID = "1";

const NOT_LISTED: Answer = {
  outcome: "unknown",
  code: "not_found",
  message: "iyzico's report does not list this refund. That does not prove that it will not.",
};

function rowsOf({ cancels, itemTransactions }: Reported, { conversationId }: Part): Row[] {
  const refunds = (itemTransactions ?? [])
    .flatMap((item) => item.refunds ?? [])
    .map((row) => ({ ...row, refundId: row.refundTxId, cancelConversationId: row.refundConversationId }));
  return [...(cancels ?? []), ...refunds].filter((row) => row.cancelConversationId === conversationId);
}

function judgeUnpaid(rows: Row[]): Answer {
  const errors = rows.map((row) => sortError(row, "record"));
  const unsure = errors.find((error) => error.outcome === "unknown");
  if (unsure)
    return {
      ...unsure,
      outcome: "unknown",
      message: unsure.message ?? "iyzico's report lists this refund, but not as paid.",
    };
  return { outcome: "declined", code: errors[0]?.code, message: errors[0]?.message };
}

/** A row is no proof. It counts when its status says paid, it has no error, and the payment's own status agrees. */
function judgeRows({ refund }: Call, payment: Reported, part: Part, rows: Row[]): Answer {
  const paid = rows.filter(
    (row) => row.refundStatus === PAID && !row.errorCode && !row.errorMessage && !row.errorGroup,
  );
  const [first] = paid;
  if (!first) {
    const contradicts = rows.some((row) => row.refundStatus === PAID);
    return contradicts ? { ...judgeUnpaid(rows), outcome: "unknown" } : judgeUnpaid(rows);
  }
  const isRefunded = ["PARTIALLY_REFUNDED", "TOTALLY_REFUNDED"].includes(payment.paymentRefundStatus ?? "");
  if (refund.method === "credit" && !isRefunded)
    return { ...NOT_LISTED, message: "iyzico's report lists this refund, but the payment as not refunded." };
  // A refund by amount can be spread over several items' rows.
  const total = sum(paid.map((row) => amountOf(row.refundPrice, part.currency) ?? 0n));
  const differs = moneyMismatch(part, {
    decimal: writeDecimal(total, part.currency),
    currency: first.currencyCode,
  });
  const { refundId: providerRefundId, authCode, hostReference: bankReference } = first;
  return differs ?? { outcome: "succeeded", providerRefundId, authCode, bankReference };
}

export async function lookUp(call: Call): Promise<Answer> {
  const parts = await partsOf(call);
  if (!parts) return NO_ITEM_REFERENCE;
  const query = { locale: "tr", paymentId: call.reference };
  const report = await callIyzico(call, { path: IYZICO_PATHS.report, query }, iyzicoReportSchema);
  // A refusal of the report is no refusal of the refund.
  if (report.failure) return { ...report.failure, outcome: "unknown" };
  const payment = report.value.payments?.find(({ paymentId }) => paymentId === call.reference);
  if (!payment) return NOT_LISTED;

  const { paidItemIds = [], openItemId } = notesOf(call.attempt);
  const results: Results = new Map();
  for (const part of parts) {
    const rows = rowsOf(payment, part);
    const found = rows.length > 0 ? judgeRows(call, payment, part, rows) : NOT_LISTED;
    const itemId = part.item?.id ?? "";
    // A signed answer outweighs a report that lags.
    if (paidItemIds.includes(itemId))
      results.set(part, found.outcome === "succeeded" ? found : { outcome: "succeeded" });
    else if (openItemId === undefined || itemId === openItemId || rows.length > 0) results.set(part, found);
  }
  return combine(parts, results);
}
