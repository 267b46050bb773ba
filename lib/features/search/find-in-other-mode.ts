import { inBothModes, modeOfReader } from "@/lib/db/reader-in-mode";
import { namedRefundFilter } from "@/lib/db/search-filters";
import type { Desk } from "@/lib/platform/context/desk";
import { readQuery } from "./read-query";

/** Partners may share a reference. */
const MAX_NAMESAKES = 100;

/** The list in which only the other mode has a record of exactly this number, reference, order or id. */
export async function findInOtherMode({ db }: Desk, typed: string): Promise<"payments" | "refunds" | null> {
  const query = readQuery(typed);
  const [mode, read] = [modeOfReader(db.read), inBothModes(db.read)];
  if (!mode || query.words.length === 0) return null;
  const { text, id } = query;
  const spellings = {
    in: [text, text.toUpperCase(), text.toLowerCase(), text.replace(/^#/, ""), `#${text}`],
  };
  const idsOf = (rows: { id: string }[]): { in: string[] } => ({ in: rows.map((row) => row.id) });
  const partnerId = idsOf(await read.partner.findMany({ select: { id: true } }));
  const providerAccountId = idsOf(await read.providerAccount.findMany({ select: { id: true } }));
  const some = { select: { sandbox: true }, take: MAX_NAMESAKES } as const;
  // Each has an index of its own.
  const names = [
    { reference: spellings },
    { partnerId, orderId: spellings },
    { providerAccountId, providerReference: spellings },
    ...(id ? [{ id }] : []),
  ];
  const payments = (
    await Promise.all(names.map((where) => read.payment.findMany({ where, ...some })))
  ).flat();
  const refunds = await read.refund.findMany({ where: namedRefundFilter(query), ...some });
  if ([...payments, ...refunds].some(({ sandbox }) => sandbox === (mode === "test"))) return null;
  return payments.length > 0 ? "payments" : refunds.length > 0 ? "refunds" : null;
}
