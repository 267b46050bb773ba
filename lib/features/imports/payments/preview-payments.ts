import { quoted, unreadable } from "@/lib/base/spreadsheets/file-problem";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { planReportedReturns } from "@/lib/core/outside-refunds/plan-reported-returns";
import { emptyBooks } from "@/lib/core/outside-refunds/read-books";
import type { ReportedReturns } from "@/lib/core/outside-refunds/reported-returns";
import { readWaitingReturns } from "@/lib/core/outside-refunds/waiting-lines";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { findLikelyDuplicates, type Sale } from "@/lib/core/payments/duplicates";
import { type Addition, checkPayments, type PaymentCheck } from "@/lib/core/recording/check-payments";
import { providerItemIdsOf } from "@/lib/core/recording/taken-ids";
import type { Reader } from "@/lib/db/database";
import type { Table } from "@/lib/features/imports/table/read-table";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { type ImportContext, reportedReturnsOf } from "./import-context";
import type { PaymentField } from "./payment-columns";
import { previewJoin } from "./preview-join";
import { previewUpdates } from "./preview-update";
import { type PaymentResult, readPayments } from "./read-payments";
import { balanceOf, factsOfAccount, factsOfSteps } from "./row-report";
import { withOutcome, type Sorted, sortSlice } from "./sort-slice";

const PAYMENTS_PER_CHECK = 500;

/** A preview stores nothing, so what earlier slices would have taken is remembered here. */
function claimInFile(taken: Set<string>, check: PaymentCheck): PaymentCheck {
  if (check.outcome !== "new" && check.outcome !== "joins") return check;
  const accountId = check.outcome === "new" ? check.providerAccountId : check.account.id;
  const { providerReference, items } = check.input;
  const names = items.flatMap(({ reference }) =>
    reference ? { key: `item ${reference}`, value: reference } : [],
  );
  for (const value of providerItemIdsOf(check.input)) names.push({ key: `${accountId}/${value}`, value });
  if (providerReference) names.push({ key: `${accountId} ${providerReference}`, value: providerReference });
  const clash = names.find(({ key }) => taken.has(key));
  if (clash)
    return { outcome: "refused", refusal: unreadable("taken_in_file", { value: quoted(clash.value) }) };
  for (const { key } of names) taken.add(key);
  return check;
}

function saleOf({ id, input, providerAccountId }: Addition): Sale {
  const { reference, orderId, status, amount, currency, providerReference } = input;
  return { id, reference, orderId, status, amount, currency, providerReference, providerAccountId };
}

/** This file's news with the lines that waited for the sale, as near as one plan can show both. */
function together(
  own: ReportedReturns | null,
  waiting: readonly ReportedReturns[] = [],
): ReportedReturns | null {
  const [first] = waiting;
  if (!first) return own;
  const lines = new Map(
    [...waiting, own].flatMap((news) => news?.lines ?? []).map((line) => [line.key, line]),
  );
  return { ...first, ...own, lines: [...lines.values()] };
}

async function previewSlice(
  reader: Reader,
  context: ImportContext,
  sorted: readonly Sorted[],
): Promise<PaymentResult[]> {
  const sales = sorted.flatMap((one) => (one.is === "new" ? saleOf(one.addition) : []));
  const duplicates = await findLikelyDuplicates(reader, context.partnerId, sales);
  const waiting = await readWaitingReturns(reader, context.partnerId, sales);
  const updates = await previewUpdates(
    reader,
    context,
    sorted.filter((one) => one.is === "recorded"),
  );

  const joins: PaymentResult[] = [];
  for (const one of sorted) if (one.is === "joins") joins.push(await previewJoin(reader, context, one));

  return sorted.map((one) => {
    const { result } = one;
    if (one.is === "joins") return joins.shift() ?? result;
    if (one.is === "recorded") return updates.shift()?.result ?? result;
    if (one.is === "without_sale")
      return withOutcome(result, "skipped", { skipped: "sale_unknown", toRemember: true });
    if (one.is !== "new") return result;
    const { id, input, providerAccountId, doubts } = one.addition;
    const balance = balanceOf(input);
    const news = wasPaid(input) && together(reportedReturnsOf(context, result.work ?? {}), waiting.get(id));
    return withOutcome(result, "ready", {
      duplicateOf: (duplicates.get(id) ?? doubts?.[0])?.reference,
      ...factsOfAccount(context, input, providerAccountId),
      ...factsOfSteps(balance, news ? planReportedReturns(emptyBooks(balance), news) : []),
    });
  });
}

/** Says what importing each payment of a table would do. Changes nothing. */
export async function* previewPayments(
  { db }: Desk,
  {
    table,
    context,
    ...reading
  }: { table: Table<PaymentField>; context: ImportContext; pace: Pace; keepsRows?: boolean },
): AsyncGenerator<PaymentResult[], void> {
  const { partner, now, secrets } = context;
  const { timeZone } = await readInstallation(db.read);
  const taken = new Set<string>();
  for await (const slice of readPayments(table, { ...reading, timeZone, perSlice: PAYMENTS_PER_CHECK })) {
    const sorted = await sortSlice(db.read, context, slice, async (recording) => {
      const checks = await checkPayments(db.read, { ...recording, partner, now, secrets });
      return checks.map((check) => claimInFile(taken, check));
    });
    yield await previewSlice(db.read, context, sorted);
  }
}
