import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import { wasPaid } from "@/lib/core/payments/breakdown";
import type { Sale } from "@/lib/core/payments/duplicates";
import type { Reader, Tx } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { booksOf, bookSteps, type Provenance } from "./book-steps";
import { planReportedReturns } from "./plan-reported-returns";
import { ledgerLineSchema, type ReportedReturns } from "./reported-returns";

// Months are imported in any order, so a refund can come before its sale.

const waitingSchema = z.object({
  line: ledgerLineSchema,
  fileName: z.string(),
  accountId: z.string().optional(),
});

export type WaitingReturns = ReportedReturns & Pick<Provenance, "fileName">;

interface Waiting extends Provenance {
  partnerId: string;
  reference: string;
  /** Empty for a provider's row that names none. */
  currency: string;
  /** Set when `reference` is the id of a sale of this account, and nothing else. */
  accountId?: string;
  news: ReportedReturns;
}

/** Keeps lines whose sale we lack. They stay after they are booked, for a payment that replaces a retired one. */
export async function keepWaitingLines(tx: Tx, waiting: Waiting): Promise<void> {
  const { partnerId, reference, currency, fileName, importId, accountId, news } = waiting;
  for (const line of news.lines ?? []) {
    const key = { partnerId, reference, source: news.source, key: `${line.type} ${line.key}` };
    await tx.waitingLine.upsert({
      where: { partnerId_reference_source_key: key },
      create: { ...key, currency, importId, data: JSON.stringify({ line, fileName, accountId }) },
      update: {},
    });
  }
}

/** What earlier files said of these sales, by the id of each sale of which they said anything. */
export async function readWaitingReturns(
  reader: Reader,
  partnerId: string,
  sales: readonly Sale[],
): Promise<Map<string, WaitingReturns[]>> {
  const found = new Map<string, WaitingReturns[]>();
  if (!(await reader.waitingLine.findFirst({ where: { partnerId }, select: { key: true } }))) return found;

  const saleOf = new Map<string, Sale>();
  for (const field of ["orderId", "providerReference", "reference"] as const) {
    for (const sale of sales) if (sale[field] && wasPaid(sale)) saleOf.set(sale[field], sale);
  }
  const atProvider = new Map(
    sales.filter(wasPaid).map((sale) => [`${sale.providerAccountId} ${sale.providerReference}`, sale]),
  );
  const rows = await findInSlices([...saleOf.keys()], (references) =>
    reader.waitingLine.findMany({ where: { partnerId, reference: { in: references } } }),
  );
  for (const { reference, source, currency, data } of rows) {
    const { line, fileName, accountId } = readStored("WaitingLine.data", waitingSchema, data);
    const sale = accountId ? atProvider.get(`${accountId} ${reference}`) : saleOf.get(reference);
    if (!sale || (!accountId && sale.currency !== currency)) continue;
    if (currency && sale.currency !== currency) Object.assign(line, { type: "refund", amount: 0 });
    // An order can have several payments, and the line may be of another.
    if (reference !== sale.reference && reference !== sale.providerReference) line.unsure = true;
    const all = found.get(sale.id) ?? [];
    const news = all.find((one) => one.source === source);
    if (news) news.lines = [...(news.lines ?? []).filter(({ key }) => key !== line.key), line];
    else found.set(sale.id, [...all, { source, fileName, lines: [line] }]);
  }
  return found;
}

/** Books on payments that have just become paid what earlier files said of them, and gives the ids of those. */
export async function bookWaitingLines(
  byAnyone: WriteContext,
  { partnerId, payments, importId }: { partnerId: string; payments: readonly Sale[]; importId?: string },
): Promise<Set<string>> {
  const ctx = { ...byAnyone, actor: WORKER };
  const waiting = await readWaitingReturns(ctx.tx, partnerId, payments);
  for (const [id, all] of waiting) {
    let payment = await ctx.tx.payment.findUniqueOrThrow({ where: { id } });
    for (const news of all) {
      const steps = planReportedReturns(await booksOf(ctx, payment), news);
      payment = await bookSteps(ctx, payment, steps, { fileName: news.fileName, importId });
    }
  }
  return new Set(waiting.keys());
}
