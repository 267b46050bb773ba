import { problemOf } from "@/lib/base/spreadsheets/file-problem";
import { planReportedReturns, type Step } from "@/lib/core/outside-refunds/plan-reported-returns";
import { emptyBooks, readBooks } from "@/lib/core/outside-refunds/read-books";
import { wasPaid } from "@/lib/core/payments/breakdown";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Join } from "@/lib/core/recording/find-provider-record";
import { planShopJoin } from "@/lib/core/recording/plan-join";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import type { RowFacts } from "@/lib/features/imports/file-row";
import { type ImportContext, reportedReturnsOf } from "./import-context";
import type { PaymentResult } from "./read-payments";
import { factsOfAccount, factsOfSteps } from "./row-report";
import { withOutcome } from "./sort-slice";

/** What a row adds to the books of the fetched payment that it joins, and the row's facts. */
export async function planJoinedRow(
  reader: Reader,
  context: ImportContext,
  { result, payment, content }: { result: PaymentResult; payment: Payment; content: PaymentInput },
): Promise<{ steps: Step[]; facts: Partial<RowFacts> }> {
  const news = wasPaid(payment) && reportedReturnsOf(context, result.work ?? {});
  const books = news && (await readBooks(reader, [payment])).get(payment.id);
  const steps = news ? planReportedReturns(books || emptyBooks(payment), news) : [];
  const facts = {
    paymentId: payment.id,
    joins: payment.fetchedAs ?? undefined,
    ...factsOfAccount(context, content, payment.providerAccountId),
    ...factsOfSteps(payment, steps),
  };
  return { steps, facts };
}

/** Says what joining a row to a fetched payment would do. Changes nothing. */
export async function previewJoin(
  reader: Reader,
  context: ImportContext,
  { result, join }: { result: PaymentResult; join: Join },
): Promise<PaymentResult> {
  try {
    const { after, content } = await planShopJoin(reader, join, join.input);
    const status = !wasPaid(after) && wasPaid(join.input) ? "captured" : after.status;
    const { facts } = await planJoinedRow(reader, context, {
      result,
      content,
      payment: { ...after, status },
    });
    return withOutcome(result, "to_update", facts);
  } catch (error) {
    return withOutcome(result, "failed", { problem: problemOf(error) });
  }
}
