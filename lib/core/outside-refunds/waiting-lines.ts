import { z } from "zod";
import { wasPaid } from "@/lib/core/payments/breakdown";
import type { Sale } from "@/lib/core/payments/duplicates";
import type { Reader, Tx } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Change } from "@/lib/platform/context/change";
import { WORKER } from "@/lib/platform/permissions/actor";
import { booksOf, bookSteps, type Provenance } from "./book-steps";
import { ledgerLineSchema, type News } from "./news";
import { planNews } from "./plan-news";

// Months are imported in any order, so a refund can come before its sale.

const waitingSchema = z.object({ line: ledgerLineSchema, fileName: z.string() });

export type WaitingNews = News & Pick<Provenance, "fileName">;

interface Waiting extends Provenance {
  partnerId: string;
  reference: string;
  currency: string;
  news: News;
}

/** Keeps lines whose sale we lack. They stay after they are booked, for a payment that replaces a retired one. */
export async function keepWaitingLines(tx: Tx, waiting: Waiting): Promise<void> {
  const { partnerId, reference, currency, fileName, importId, news } = waiting;
  for (const line of news.lines ?? []) {
    const key = { partnerId, reference, source: news.source, key: `${line.type} ${line.key}` };
    await tx.waitingLine.upsert({
      where: { partnerId_reference_source_key: key },
      create: { ...key, currency, importId, data: JSON.stringify({ line, fileName }) },
      update: {},
    });
  }
}

/** What earlier files said of these sales, by the id of each sale of which they said anything. */
export async function readWaitingNews(
  reader: Reader,
  partnerId: string,
  sales: readonly Sale[],
): Promise<Map<string, WaitingNews[]>> {
  const found = new Map<string, WaitingNews[]>();
  if (!(await reader.waitingLine.findFirst({ where: { partnerId }, select: { key: true } }))) return found;

  const saleOf = new Map<string, Sale>();
  for (const field of ["orderId", "providerReference", "reference"] as const) {
    for (const sale of sales) if (sale[field] && wasPaid(sale)) saleOf.set(sale[field], sale);
  }
  const rows = await findInSlices([...saleOf.keys()], (references) =>
    reader.waitingLine.findMany({ where: { partnerId, reference: { in: references } } }),
  );
  for (const { reference, source, currency, data } of rows) {
    const sale = saleOf.get(reference);
    if (sale?.currency !== currency) continue;
    const { line, fileName } = waitingSchema.parse(JSON.parse(data));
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
  byAnyone: Change,
  { partnerId, payments, importId }: { partnerId: string; payments: readonly Sale[]; importId?: string },
): Promise<Set<string>> {
  const change = { ...byAnyone, actor: WORKER };
  const waiting = await readWaitingNews(change.tx, partnerId, payments);
  for (const [id, all] of waiting) {
    let payment = await change.tx.payment.findUniqueOrThrow({ where: { id } });
    for (const news of all) {
      const steps = planNews(await booksOf(change, payment), news);
      payment = await bookSteps(change, payment, steps, { fileName: news.fileName, importId });
    }
  }
  return new Set(waiting.keys());
}
