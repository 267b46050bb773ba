import { validate as isUuid } from "uuid";
import { z } from "zod";
import { forEachPaced, type Pace, slicesOf } from "@/lib/base/spreadsheets/pace";
import { type Books, readBooks } from "@/lib/core/outside-refunds/read-books";
import { referenceSchema } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import type { RowResult } from "@/lib/features/imports/file-row";
import { cautionForMissing, cautionUnpaired, isSetAside } from "./cautions";
import { type CountedAs, matchLines } from "./match-lines";
import { matchChargebacks, matchExcess, nameLines } from "./other-lines";
import type { OurRefund } from "./our-refunds";
import type { Period } from "./read-statement-row";

export const LINES_PER_SLICE = 250;

export const differenceWorkSchema = z.object({
  lastRefundNumber: z.number(),
});

/** The newest refund when the statement was compared. A later one was not counted in a difference. */
export type DifferenceWork = z.output<typeof differenceWorkSchema>;

interface Comparison {
  providerAccountId: string;
  /** What the provider lists. A line that is to be compared comes as "only at the provider". */
  lines: RowResult[];
  refunds: OurRefund[];
  period: Period;
  /** The date of a line that has none. */
  from: string;
  work: DifferenceWork;
  /** The payment of each reference, where the caller knows it. */
  owners?: Owners;
  countedAs?: CountedAs;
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

/** Read this before the refunds that are compared. */
export async function readDifferenceWork(reader: Reader): Promise<DifferenceWork> {
  const newest = await reader.refund.findFirst({ orderBy: { number: "desc" }, select: { number: true } });
  return { lastRefundNumber: newest?.number ?? 0 };
}

/** Gives each line its outcome, and adds a row for each refund that they lack. Changes nothing in the database. */
export async function compareLines(
  reader: Reader,
  { providerAccountId, lines: listed, refunds, period, from, work, owners, countedAs, pace }: Comparison,
): Promise<RowResult[]> {
  const ofPayment = new Map<string, Group>();
  function groupOf({ paymentId }: Owner): Group {
    const group = ofPayment.get(paymentId) ?? { lines: [], setAside: [], refunds: [] };
    ofPayment.set(paymentId, group);
    return group;
  }
  const byRefundId: Owners = new Map();
  // A transfer instead of a card refund is on this account, though its payment is not.
  const byReference: Owners = new Map();
  await forEachPaced(refunds, pace, (ours) => {
    addOwner(byReference, ours.reference, ours);
    groupOf(ours).refunds.push(ours);
    for (const id of ours.ids) addOwner(byRefundId, id, ours);
  });

  const results: RowResult[] = [];
  let sharesOurIds = false;
  for (const slice of slicesOf(listed, LINES_PER_SLICE)) {
    const lines = slice.filter((line) => line.outcome === "only_provider" || isSetAside(line));
    const byPayment =
      owners ??
      (await readOwners(
        reader,
        providerAccountId,
        // A line with an error may hold anything.
        lines.flatMap(({ facts }) => referenceSchema.safeParse(facts.reference).data ?? []),
      ));
    for (const line of lines) {
      const { reference, providerRefundId = "" } = line.facts;
      const owner =
        byPayment.get(reference) ??
        byRefundId.get(providerRefundId) ??
        byRefundId.get(reference) ??
        (owners ? null : byReference.get(reference));
      sharesOurIds ||= byRefundId.has(providerRefundId);
      if (!owner) continue;
      const { paymentId, sandbox } = owner;
      Object.assign(line.facts, { paymentId, sandbox, reference: reference || owner.reference });
      groupOf(owner)[isSetAside(line) ? "setAside" : "lines"].push(line);
    }
    results.push(...slice);
    await pace();
  }

  const booksOf = await readOtherBooks(reader, ofPayment, pace);
  await forEachPaced(ofPayment, pace, ([id, group]) => {
    nameLines(group.lines, from);
    const books = booksOf.get(id);
    const lines = group.lines.filter(({ facts }) => !facts.isChargeback);
    const unlisted = matchLines(lines, group.refunds, { period, sharesOurIds, countedAs });
    const inExcess = books ? matchExcess(lines, books) : [];
    if (books)
      matchChargebacks(
        group.lines.filter(({ facts }) => facts.isChargeback),
        books,
      );
    for (const missing of unlisted.filter(({ refund }) => !inExcess.includes(refund.id))) {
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
  await forEachPaced(results, pace, (result) => {
    if (result.facts.paymentId && result.outcome !== "matched") result.work = work;
  });
  return results;
}
