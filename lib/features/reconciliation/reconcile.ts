import { validate as isUuid } from "uuid";
import { z } from "zod";
import { startOfDate } from "@/lib/base/calendar/business-day";
import { wallClockIn } from "@/lib/base/calendar/wall-clock";
import { forEachPaced, type Pace, slicesOf } from "@/lib/base/spreadsheets/pace";
import { type Books, readBooks } from "@/lib/core/outside-refunds/read-books";
import { referenceSchema } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import type { RowResult } from "@/lib/features/imports/file-row";
import type { Table } from "@/lib/features/imports/table/read-table";
import { RowReader } from "@/lib/features/imports/table/row-reader";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { cautionForMissing, cautionUnpaired, isSetAside } from "./cautions";
import { matchLines } from "./match-lines";
import { matchChargebacks, matchExcess, nameLines } from "./other-lines";
import { type OurRefund, readOurRefunds } from "./our-refunds";
import { readStatementRow } from "./read-statement-row";
import type { StatementField } from "./statement-columns";

const LINES_PER_SLICE = 250;

export const differenceWorkSchema = z.object({
  lastRefundNumber: z.number(),
});

/** The newest refund when the statement was compared. A later one was not counted in a difference. */
export type DifferenceWork = z.output<typeof differenceWorkSchema>;

interface Statement {
  table: Table<StatementField>;
  providerAccountId: string;
  from: string;
  to: string;
  pace: Pace;
}

type Owner = Pick<OurRefund, "paymentId" | "reference" | "sandbox">;

/** All that both sides know of one payment. */
interface Group {
  lines: RowResult[];
  setAside: RowResult[];
  refunds: OurRefund[];
}

/** Null under a key that means two payments, which names neither. */
type Owners = Map<string, Owner | null>;

function addOwner(owners: Owners, key: string | null, owner: Owner): void {
  if (!key) return;
  owners.set(key, owners.has(key) && owners.get(key)?.paymentId !== owner.paymentId ? null : owner);
}

async function readOwners(reader: Reader, providerAccountId: string, keys: string[]): Promise<Owners> {
  const owners: Owners = new Map();
  const select = {
    id: true,
    reference: true,
    providerReference: true,
    fetchedAs: true,
    providerAccountId: true,
    sandbox: true,
  };
  // One query each, so that each runs on its own index.
  const filters = [
    { providerAccountId, providerReference: { in: keys } },
    { reference: { in: keys } },
    { fetchedAs: { in: keys } },
    { id: { in: keys.filter(isUuid) } },
  ];
  for (const where of filters) {
    for (const payment of await reader.payment.findMany({ where, select })) {
      if (payment.providerAccountId !== providerAccountId) continue;
      const owner = { paymentId: payment.id, reference: payment.reference, sandbox: payment.sandbox };
      for (const key of [payment.id, payment.reference, payment.providerReference, payment.fetchedAs])
        addOwner(owners, key, owner);
    }
  }
  return owners;
}

/** The books of those payments with lines that may have a chargeback or an excess. */
async function readOtherBooks(
  reader: Reader,
  groups: Map<string, Group>,
  pace: Pace,
): Promise<Map<string, Books>> {
  const all = new Map<string, Books>();
  for (const slice of slicesOf(groups, LINES_PER_SLICE)) {
    const payments = await reader.payment.findMany({ where: { id: { in: slice.map(([id]) => id) } } });
    const hasOthers = ({ id, refunded, amount, excess }: Payment): boolean =>
      excess !== 0n ||
      refunded === amount ||
      Boolean(groups.get(id)?.lines.some(({ facts }) => facts.isChargeback));
    for (const [id, books] of await readBooks(reader, payments.filter(hasOthers)))
      all.set(id, { ...books, refunds: [] });
    await pace();
  }
  return all;
}

/** Compares a provider's statement with the account's refunds of a period. Changes nothing. */
export async function* reconcile(
  { db, clock }: Desk,
  { table, providerAccountId, from, to, pace }: Statement,
): AsyncGenerator<RowResult[], void> {
  const { timeZone } = await readInstallation(db.read);
  const period = { start: startOfDate(from, timeZone), end: startOfDate(to, timeZone, 1) };
  const setting = { period, clock: wallClockIn(timeZone), refundSign: table.choices.refundSign };
  const newest = await db.read.refund.findFirst({ orderBy: { number: "desc" }, select: { number: true } });
  const work: DifferenceWork = { lastRefundNumber: newest?.number ?? 0 };

  const ofPayment = new Map<string, Group>();
  function groupOf({ paymentId }: Owner): Group {
    const group = ofPayment.get(paymentId) ?? { lines: [], setAside: [], refunds: [] };
    ofPayment.set(paymentId, group);
    return group;
  }
  const byRefundId: Owners = new Map();
  const refunds = await readOurRefunds(db.read, { providerAccountId, period, now: clock.now(), pace });
  await forEachPaced(refunds, pace, (ours) => {
    groupOf(ours).refunds.push(ours);
    for (const id of ours.ids) addOwner(byRefundId, id, ours);
  });

  const results: RowResult[] = [];
  let sharesOurIds = false;
  for (const rows of slicesOf(table.rows, LINES_PER_SLICE)) {
    const slice = rows.map((row) => readStatementRow(new RowReader(table, row), setting));
    const lines = slice.filter((line) => line.outcome === "only_provider" || isSetAside(line));
    const byPayment = await readOwners(
      db.read,
      providerAccountId,
      // A line with an error may hold anything.
      lines.flatMap(({ facts }) => referenceSchema.safeParse(facts.reference).data ?? []),
    );
    for (const line of lines) {
      const { reference, providerRefundId = "" } = line.facts;
      const owner = byPayment.get(reference) ?? byRefundId.get(providerRefundId) ?? byRefundId.get(reference);
      sharesOurIds ||= byRefundId.has(providerRefundId);
      if (!owner) continue;
      const { paymentId, sandbox } = owner;
      Object.assign(line.facts, { paymentId, sandbox, reference: reference || owner.reference });
      groupOf(owner)[isSetAside(line) ? "setAside" : "lines"].push(line);
    }
    results.push(...slice);
    await pace();
  }

  const booksOf = await readOtherBooks(db.read, ofPayment, pace);
  await forEachPaced(ofPayment, pace, ([id, group]) => {
    nameLines(group.lines, from);
    const books = booksOf.get(id);
    const lines = group.lines.filter(({ facts }) => !facts.isChargeback);
    const unlisted = matchLines(lines, group.refunds, { period, sharesOurIds });
    const listed = books ? matchExcess(lines, books) : [];
    if (books)
      matchChargebacks(
        group.lines.filter(({ facts }) => facts.isChargeback),
        books,
      );
    for (const missing of unlisted.filter(({ refund }) => !listed.includes(refund.id))) {
      const { reference, paymentId, sandbox, refund } = missing;
      const [at, caution] = [
        new Date(missing.from).toISOString(),
        cautionForMissing(missing, group.setAside, period),
      ];
      results.push({
        outcome: "only_ours",
        facts: { line: null, reference, paymentId, sandbox, refund, at, caution },
      });
    }
    cautionUnpaired(lines, group.refunds);
  });
  for (const slice of slicesOf(results, LINES_PER_SLICE)) {
    yield slice.map((result) =>
      result.facts.paymentId && result.outcome !== "matched" ? { ...result, work } : result,
    );
    await pace();
  }
}
