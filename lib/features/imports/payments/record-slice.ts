import { booksOf, bookSteps } from "@/lib/core/outside-refunds/book-steps";
import type { News } from "@/lib/core/outside-refunds/news";
import { planNews } from "@/lib/core/outside-refunds/plan-news";
import { emptyBooks } from "@/lib/core/outside-refunds/read-books";
import { keepWaitingLines } from "@/lib/core/outside-refunds/waiting-lines";
import { refundableOf, wasPaid } from "@/lib/core/payments/breakdown";
import type { Addition } from "@/lib/core/recording/check-payments";
import { applyCorrection, correctPaymentIn } from "@/lib/core/recording/correct-payment";
import { recordPayments } from "@/lib/core/recording/record-payments";
import { retirePaymentIn } from "@/lib/core/recording/retire-payment";
import { settlePaymentIn } from "@/lib/core/recording/settle-payment";
import type { Payment } from "@/lib/db/models";
import type { ImportSettings } from "@/lib/features/imports/import-settings";
import type { Change } from "@/lib/platform/context/change";
import { type ImportContext, newsOf, readImportContext } from "./import-context";
import { hasWork, previewUpdates, type Update } from "./preview-update";
import type { PaymentResult } from "./read-payments";
import { balanceOf, factsOfAccount, factsOfSteps } from "./row-report";
import { settled, sortSlice } from "./sort-slice";

async function keepLines(
  { tx }: Change,
  { partnerId, fileName, importId }: ImportContext,
  { currency, references }: { currency: string; references: (string | undefined)[] },
  news: News,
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
  change: Change,
  context: ImportContext,
  { result, addition }: { result: PaymentResult; addition: Addition },
): Promise<PaymentResult> {
  const { id, input, providerAccountId, duplicateOf, hadWaitingLines } = addition;
  const facts = { paymentId: id, duplicateOf, ...factsOfAccount(context, input, providerAccountId) };
  const news = newsOf(context, result.work ?? {});
  if (news && !wasPaid(input)) await keepLines(change, context, named(input), news);
  if (!wasPaid(input) || (!news && !hadWaitingLines)) {
    return settled(result, "done", { refundable: Number(refundableOf(balanceOf(input))), ...facts });
  }

  const payment = await change.tx.payment.findUniqueOrThrow({ where: { id } });
  const steps = news
    ? planNews(hadWaitingLines ? await booksOf(change, payment) : emptyBooks(payment), news)
    : [];
  const { refunded } = await bookSteps(change, payment, steps, context);
  return settled(result, "done", {
    ...facts,
    ...factsOfSteps(payment, steps),
    refunded: Number(refunded) || undefined,
  });
}

async function changeSale(
  change: Change,
  context: ImportContext,
  { payment, action }: Update,
): Promise<Payment> {
  const reason = context.correct ?? context.fileName;
  switch (action?.change) {
    case "captured":
    case "failed":
      return settlePaymentIn(change, action.plan, action.change);
    case "completed":
    case "corrected":
      return applyCorrection(change, action.plan, reason);
    case "proposed":
      await correctPaymentIn(change, payment, { ...action.fields, reason });
      return payment;
    case "retired":
      await retirePaymentIn(change, payment, { reason });
      return { ...payment, status: "failed" };
    case undefined:
      return payment;
  }
}

/** The rows were compared without the payment's lock, so one that has anything to do is compared again under it. */
async function updateRecorded(
  change: Change,
  context: ImportContext,
  row: { id: string; result: PaymentResult },
): Promise<PaymentResult> {
  await change.tx.lock({ payment: row.id });
  const [update] = await previewUpdates(change.tx, context, [row]);
  if (!update) throw new Error("A row was left unchecked");
  const { action, news, result } = update;
  const payment = await changeSale(change, context, update);

  if (news && wasPaid(payment)) {
    const steps = action ? planNews(await booksOf(change, payment), news) : update.steps;
    await bookSteps(change, payment, steps, context);
  } else if (news && !action) await keepLines(change, context, named(payment), news);
  return result.outcome === "to_update" ? { ...result, outcome: "updated" } : result;
}

/** Records the new payments of a slice, and brings the known ones up to date. */
export async function recordSlice(
  change: Change,
  settings: ImportSettings,
  results: readonly PaymentResult[],
): Promise<PaymentResult[]> {
  const { tx, actor, now } = change;
  const context = await readImportContext(tx, { ...settings, actor, now });
  const { partnerId, importId } = context;
  const sorted = await sortSlice(tx, context, results, (recording) =>
    recordPayments(change, { ...recording, partnerId, importId }),
  );
  const updates = await previewUpdates(
    tx,
    context,
    sorted.filter((one) => one.is === "recorded"),
  );

  const recorded: PaymentResult[] = [];
  for (const one of sorted) {
    const { result } = one;
    if (one.is === "new") recorded.push(await finishNew(change, context, one));
    else if (one.is === "recorded") {
      const update = updates.shift();
      recorded.push(update && !hasWork(update) ? update.result : await updateRecorded(change, context, one));
    } else if (one.is === "without_sale" && result.work?.of) {
      const [news, { reference, orderId, currency }] = [newsOf(context, result.work), result.work.of];
      if (news) await keepLines(change, context, { currency, references: [reference, orderId] }, news);
      recorded.push(settled(result, "skipped", { skipped: "sale_unknown", toRemember: true }));
    } else recorded.push(result);
  }
  return recorded;
}
