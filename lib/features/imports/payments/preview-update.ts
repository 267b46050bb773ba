import { planReportedReturns, type Step } from "@/lib/core/outside-refunds/plan-reported-returns";
import { type Books, emptyBooks, readBooks } from "@/lib/core/outside-refunds/read-books";
import type { ReportedReturns } from "@/lib/core/outside-refunds/reported-returns";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { contentOf } from "@/lib/core/recording/payment-rows";
import type { Reader } from "@/lib/db/database";
import { readRecorded } from "./find-recorded";
import { type ImportContext, reportedReturnsOf } from "./import-context";
import { asPartOfOrder } from "./part-of-order";
import { planUpdate, type Recorded, type SaleUpdate } from "./plan-update";
import type { PaymentResult } from "./read-payments";
import { factsOfAccount, factsOfSteps } from "./row-report";
import { withOutcome } from "./sort-slice";

/** All that a file does to one recorded payment, and its row as the preview shows it. */
export interface Update extends Recorded, Pick<SaleUpdate, "action"> {
  news: ReportedReturns | null;
  steps: Step[];
  result: PaymentResult;
}

async function previewUpdate(
  reader: Reader,
  context: ImportContext,
  { recorded, books, result: given }: { recorded: Recorded; books: Books; result: PaymentResult },
): Promise<Update> {
  const { payment, items } = recorded;
  const result = asPartOfOrder(recorded, given);
  const { action, differs, problem, doubt } = await planUpdate(reader, context, recorded, result);
  const plan = action && "plan" in action && action.change !== "proposed" ? action.plan : undefined;
  const change = action?.change;
  const status =
    change === "captured" ? change : change === "failed" || change === "retired" ? "failed" : payment.status;
  const after = { ...payment, status, amount: plan?.content.amount ?? payment.amount } as const;

  const news =
    doubt === "currency" ? null : reportedReturnsOf(context, result.work ?? {}, doubt === "amount");
  const steps = news && wasPaid(after) ? planReportedReturns({ ...books, payment: after }, news) : [];
  const waits = !wasPaid(after) && !problem && change !== "failed" && Boolean(news?.lines?.length);
  const toRemember = waits || steps.length > 0 || undefined;
  const hasOtherAmount =
    result.input?.currency === payment.currency && result.input.amount !== payment.amount;
  const recordedAmount = hasOtherAmount ? Number(payment.amount) : undefined;
  const facts = {
    paymentId: payment.id,
    problem,
    differs,
    recordedAmount,
    currency: result.facts.currency ?? payment.currency,
    toRemember,
    unpaid: undefined,
  };
  const update = { payment, items, action, news, steps };

  if (!action && steps.every(({ kind }) => kind === "counted")) {
    const skipped = waits ? "sale_unknown" : undefined;
    return {
      ...update,
      result: withOutcome(given, problem ? "failed" : waits ? "skipped" : "known", { ...facts, skipped }),
    };
  }
  const content = {
    ...(plan?.content ?? contentOf(payment, items)),
    status: wasPaid(after) ? "captured" : "failed",
  } as const;
  const shown = {
    ...facts,
    ...factsOfAccount(context, content, plan?.providerAccountId ?? payment.providerAccountId),
    ...factsOfSteps(after, steps),
    change,
    changed: action && "plan" in action ? action.plan.changes.map(({ field }) => field) : undefined,
  };
  return { ...update, result: withOutcome(given, "to_update", shown) };
}

/** Says for rows about recorded payments what they would do, in order. Changes nothing. */
export async function previewUpdates(
  reader: Reader,
  context: ImportContext,
  rows: readonly { id: string; result: PaymentResult }[],
): Promise<Update[]> {
  const all = await readRecorded(
    reader,
    rows.map(({ id }) => id),
  );
  const withNews = rows.flatMap(
    ({ id, result }) => (reportedReturnsOf(context, result.work ?? {}) && all.get(id)?.payment) ?? [],
  );
  const booksOf = await readBooks(reader, withNews);

  const updates: Update[] = [];
  for (const { id, result } of rows) {
    const recorded = all.get(id);
    if (!recorded) throw new Error(`Payment ${id} has gone`);
    const books = booksOf.get(id) ?? emptyBooks(recorded.payment);
    updates.push(await previewUpdate(reader, context, { recorded, books, result }));
  }
  return updates;
}

export const hasWork = ({ result }: Update): boolean =>
  result.outcome === "to_update" || Boolean(result.facts.toRemember);
