import { booksOf, bookSteps } from "@/lib/core/outside-refunds/book-steps";
import { planReportedReturns } from "@/lib/core/outside-refunds/plan-reported-returns";
import { emptyBooks } from "@/lib/core/outside-refunds/read-books";
import type { ReportedReturns } from "@/lib/core/outside-refunds/reported-returns";
import { keepWaitingLines } from "@/lib/core/outside-refunds/waiting-lines";
import { refundableOf, wasPaid } from "@/lib/core/payments/breakdown";
import { readItems } from "@/lib/core/payments/find-payment";
import { captureOrFailPaymentIn } from "@/lib/core/recording/capture-or-fail-payment";
import type { Addition } from "@/lib/core/recording/check-payments";
import { applyCorrection, correctPaymentIn } from "@/lib/core/recording/correct-payment";
import type { Join } from "@/lib/core/recording/find-provider-record";
import { contentOf } from "@/lib/core/recording/payment-rows";
import { recordPayments } from "@/lib/core/recording/record-payments";
import { retirePaymentIn } from "@/lib/core/recording/retire-payment";
import type { Payment } from "@/lib/db/models";
import type { ImportSettings } from "@/lib/features/imports/import-settings";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { type ImportContext, reportedReturnsOf, readImportContext } from "./import-context";
import { planJoinedRow } from "./preview-join";
import { hasWork, previewUpdates, type Update } from "./preview-update";
import type { PaymentResult } from "./read-payments";
import { balanceOf, factsOfAccount, factsOfSteps } from "./row-report";
import { withOutcome, sortSlice } from "./sort-slice";

async function keepLines(
  { tx }: WriteContext,
  { partnerId, fileName, importId }: ImportContext,
  { currency, references }: { currency: string; references: (string | undefined)[] },
  news: ReportedReturns,
): Promise<void> {
  for (const reference of new Set(references)) {
    if (reference) await keepWaitingLines(tx, { partnerId, fileName, importId, reference, currency, news });
  }
}

const named = ({ reference, currency }: Pick<Payment, "reference" | "currency">) => ({
  currency,
  references: [reference],
});

/** What went back of a new payment is recorded with it, or it could be refunded again. */
async function finishNew(
  ctx: WriteContext,
  context: ImportContext,
  { result, addition }: { result: PaymentResult; addition: Addition },
): Promise<PaymentResult> {
  const { id, input, providerAccountId, duplicateOf, hasHistory } = addition;
  const facts = { paymentId: id, duplicateOf, ...factsOfAccount(context, input, providerAccountId) };
  const news = reportedReturnsOf(context, result.work ?? {});
  if (news && !wasPaid(input)) await keepLines(ctx, context, named(input), news);
  if (!wasPaid(input) || (!news && !hasHistory)) {
    return withOutcome(result, "done", { refundable: Number(refundableOf(balanceOf(input))), ...facts });
  }

  const payment = await ctx.tx.payment.findUniqueOrThrow({ where: { id } });
  const steps = news
    ? planReportedReturns(hasHistory ? await booksOf(ctx, payment) : emptyBooks(payment), news)
    : [];
  const { refunded } = await bookSteps(ctx, payment, steps, context);
  return withOutcome(result, "done", {
    ...facts,
    ...factsOfSteps(payment, steps),
    refunded: Number(refunded) || undefined,
  });
}

async function finishJoined(
  ctx: WriteContext,
  context: ImportContext,
  { result, join: { payment } }: { result: PaymentResult; join: Join },
): Promise<PaymentResult> {
  const content = contentOf(payment, await readItems(ctx.tx, payment));
  const { steps, facts } = await planJoinedRow(ctx.tx, context, { result, payment, content });
  await bookSteps(ctx, payment, steps, context);
  const news = reportedReturnsOf(context, result.work ?? {});
  if (news && !wasPaid(payment)) await keepLines(ctx, context, named(payment), news);
  return withOutcome(result, "updated", facts);
}

async function changeSale(
  ctx: WriteContext,
  context: ImportContext,
  { payment, action }: Update,
): Promise<Payment> {
  const reason = context.correct ?? context.fileName;
  switch (action?.change) {
    case "captured":
    case "failed":
      return captureOrFailPaymentIn(ctx, action.plan, action.change);
    case "completed":
    case "corrected":
      return applyCorrection(ctx, action.plan, reason);
    case "proposed":
      await correctPaymentIn(ctx, payment, { ...action.fields, reason });
      return payment;
    case "retired":
      await retirePaymentIn(ctx, payment, { reason });
      return { ...payment, status: "failed" };
    case undefined:
      return payment;
  }
}

/** The rows were compared without the payment's lock, so one that has anything to do is compared again under it. */
async function updateRecorded(
  ctx: WriteContext,
  context: ImportContext,
  row: { id: string; result: PaymentResult },
): Promise<PaymentResult> {
  await ctx.tx.lock({ payment: row.id });
  const [update] = await previewUpdates(ctx.tx, context, [row]);
  if (!update) throw new Error("A row was left unchecked");
  const { action, news, result } = update;
  const payment = await changeSale(ctx, context, update);

  if (news && wasPaid(payment)) {
    const steps = action ? planReportedReturns(await booksOf(ctx, payment), news) : update.steps;
    await bookSteps(ctx, payment, steps, context);
  } else if (news && !action) await keepLines(ctx, context, named(payment), news);
  return result.outcome === "to_update" ? { ...result, outcome: "updated" } : result;
}

/** Records the new payments of a slice, and brings the known ones up to date. */
export async function recordSlice(
  ctx: WriteContext,
  settings: ImportSettings,
  results: readonly PaymentResult[],
): Promise<PaymentResult[]> {
  const { tx, actor, now } = ctx;
  const context = await readImportContext(tx, { ...settings, actor, now, secrets: ctx.desk.secrets });
  const { partnerId, importId } = context;
  const sorted = await sortSlice(tx, context, results, (recording) =>
    recordPayments(ctx, { ...recording, partnerId, importId }),
  );
  const updates = await previewUpdates(
    tx,
    context,
    sorted.filter((one) => one.is === "recorded"),
  );

  const recorded: PaymentResult[] = [];
  for (const one of sorted) {
    const { result } = one;
    if (one.is === "new") recorded.push(await finishNew(ctx, context, one));
    else if (one.is === "joins") recorded.push(await finishJoined(ctx, context, one));
    else if (one.is === "recorded") {
      const update = updates.shift();
      recorded.push(update && !hasWork(update) ? update.result : await updateRecorded(ctx, context, one));
    } else if (one.is === "without_sale" && result.work?.of) {
      const [news, { reference, orderId, currency }] = [
        reportedReturnsOf(context, result.work),
        result.work.of,
      ];
      if (news) await keepLines(ctx, context, { currency, references: [reference, orderId] }, news);
      recorded.push(withOutcome(result, "skipped", { skipped: "sale_unknown", toRemember: true }));
    } else recorded.push(result);
  }
  return recorded;
}
