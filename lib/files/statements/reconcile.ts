import { validate as isUuid } from "uuid";
import { startOfDate } from "@/lib/calendar/business-day";
import { wallClockIn } from "@/lib/calendar/wall-clock";
import type { Reader } from "@/lib/db/database";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import type { RowResult } from "@/lib/files/file-row";
import { forEachPaced, type Pace, slicesOf } from "@/lib/files/pace";
import type { Table } from "@/lib/files/table/read-table";
import { RowReader } from "@/lib/files/table/row-reader";
import { referenceSchema } from "@/lib/payments/payment-input";
import { cautionForMissing, cautionUnpaired, isSetAside } from "./cautions";
import { matchLines } from "./match-lines";
import { type OurRefund, readOurRefunds } from "./our-refunds";
import { readStatementRow } from "./read-statement-row";
import type { StatementField } from "./statement-columns";

const LINES_PER_SLICE = 250;

/** The newest refund when the statement was compared. A later one was not counted in a difference. */
export interface DifferenceWork {
  lastRefundNumber: number;
}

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
    providerAccountId: true,
    sandbox: true,
  };
  // One query each, so that each runs on its own index.
  const filters = [
    { providerAccountId, providerReference: { in: keys } },
    { reference: { in: keys } },
    { id: { in: keys.filter(isUuid) } },
  ];
  for (const where of filters) {
    for (const payment of await reader.payment.findMany({ where, select })) {
      if (payment.providerAccountId !== providerAccountId) continue;
      const owner = { paymentId: payment.id, reference: payment.reference, sandbox: payment.sandbox };
      for (const key of [payment.id, payment.reference, payment.providerReference])
        addOwner(owners, key, owner);
    }
  }
  return owners;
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

  await forEachPaced(ofPayment.values(), pace, (group) => {
    for (const missing of matchLines(group.lines, group.refunds, { period, sharesOurIds })) {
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
    cautionUnpaired(group.lines, group.refunds);
  });
  for (const slice of slicesOf(results, LINES_PER_SLICE)) {
    yield slice.map((result) =>
      result.facts.paymentId && result.outcome !== "matched" ? { ...result, work } : result,
    );
    await pace();
  }
}
