// Checks month-end against a count of its own, which replays the audit log and reads no debt entry.
import { z } from "zod";
import type { Database } from "@/lib/db/database";
import type { AuditEvent, Refund } from "@/lib/db/models";
import { amountOf, BALANCE_FIGURES, difference, type Total } from "@/lib/features/month-end/figures";
import type { Month } from "@/lib/features/month-end/month";
import { readLines } from "@/lib/features/month-end/read-lines";
import { readTotals } from "@/lib/features/month-end/read-totals";
import { byRefund } from "@/lib/features/month-end/refund-lines";
import { createRandom } from "@/tests/support/random";

const PERIODS = 6;

interface Change {
  figure: "requested" | "paid" | "dropped";
  amount: bigint;
  ms: number;
}

const debtEventSchema = z.object({ amount: z.number(), kind: z.string(), other: z.string().nullable() });

function beginningOf({ createdAt, settledAt }: Refund): number {
  return Math.min(Number(createdAt), Number(settledAt ?? Infinity));
}

function replay(
  refund: Refund,
  events: AuditEvent[],
  find: (key: string | null) => Refund | undefined,
): Change[] {
  const { amount, status } = refund;
  const whole = events[0]?.type === "refund.split" ? find(refund.parentId) : null;
  let ms = Math.min(beginningOf(refund), beginningOf(whole ?? refund));
  const changes: Change[] = [{ figure: "requested", amount, ms }];
  const wasNeverOwed = status === "failed" && refund.debt === null;
  if (status === "succeeded") changes.push({ figure: "paid", amount, ms: Number(refund.settledAt) });
  if (status === "rejected" || status === "cancelled" || wasNeverOwed)
    changes.push({ figure: "dropped", amount, ms: Number(refund.settledAt) });
  for (const event of events.filter(({ type }) => type.startsWith("refund.debt_"))) {
    const { amount: size, kind, other } = debtEventSchema.parse(JSON.parse(event.data));
    const isLowered = event.type === "refund.debt_lowered";
    const taker = isLowered && find(other);
    ms = Math.max(ms, Math.min(Number(event.at), taker ? beginningOf(taker) : Infinity));
    const lowered = BigInt(isLowered ? size : -size);
    if (other) changes.push({ figure: "requested", amount: -lowered, ms });
    else if (kind !== "failed") changes.push({ figure: "dropped", amount: lowered, ms });
  }
  return changes;
}

function count(histories: Map<Refund, Change[]>, { start, end, currency, sandbox }: Month): Total[] {
  return [...histories].flatMap(([refund, changes]) => {
    if (refund.currency !== currency || refund.sandbox !== sandbox) return [];
    const group = { accountId: refund.providerAccountId, partnerId: refund.partnerId };
    return changes.flatMap(({ figure, amount, ms }): Total[] => {
      const owed = { ...group, amount: figure === "requested" ? amount : -amount };
      if (ms >= Number(end)) return [];
      const first: Total = ms < Number(start) ? { ...owed, figure: "start" } : { ...group, figure, amount };
      return [first, { ...owed, figure: "end" }];
    });
  });
}

const only = (totals: Total[], ...figures: string[]): Total[] =>
  totals.filter(({ figure }) => figures.includes(figure));

async function checkPeriod(
  db: Database,
  month: Month,
  counted: Total[],
  before: Total[],
): Promise<[Total[], string[]]> {
  const totals = await readTotals(db.read, month);
  const faults: string[] = [];
  const expectSame = (claim: string, ours: Total[], theirs: Total[]): void => {
    for (const { figure, amount } of difference(ours, theirs))
      faults.push(`${claim}: ${figure} is off by ${amount}`);
  };
  const as = (figure: Total["figure"], sign: bigint, some: Total[]): Total[] =>
    some.map((total) => ({ ...total, figure, amount: sign * total.amount }));

  const moved = [
    ...as("end", 1n, only(totals, "start", "requested")),
    ...as("end", -1n, only(totals, "paid", "dropped")),
  ];
  expectSame("The identity", only(totals, "end"), moved);
  expectSame("The carry-over", only(totals, "start"), as("start", 1n, only(before, "end")));
  expectSame("The independent count", only(totals, ...BALANCE_FIGURES), counted);
  const all: Total[] = [];
  for await (const lines of readLines(db, month)) all.push(...lines);
  expectSame("The rows", totals, all);
  for (const figure of BALANCE_FIGURES) {
    const rows: Total[] = [];
    for await (const lines of readLines(db, month, { figure })) rows.push(...lines);
    expectSame("The rows", only(totals, figure), rows);
  }
  if (only(all, "start", "end").some(({ amount }) => amount < 0n))
    faults.push("A refund owes less than nothing");
  return [totals, faults];
}

/**
 * Cuts all of time into periods and names what is wrong in their figures. A simulation lasts days and not months, so
 * the cuts are at random moments at which something happened, where a boundary is most easily wrong.
 */
export async function checkMonthEnd(db: Database, seed: string): Promise<string[]> {
  const refunds = await db.read.refund.findMany();
  const events = await db.read.auditEvent.findMany({
    where: { refundId: { not: null } },
    orderBy: { seq: "asc" },
  });
  const known = new Map<string | null, Refund>();
  for (const refund of refunds) known.set(refund.id, refund).set(`R-${refund.number}`, refund);
  const eventsOf = byRefund(events);
  const histories = new Map(
    refunds.map((refund) => [refund, replay(refund, eventsOf.get(refund.id) ?? [], (key) => known.get(key))]),
  );
  const random = createRandom(seed);
  const moments = [...histories.values()].flat().map(({ ms }) => ms);
  const cuts = Array.from({ length: PERIODS - 1 }, () => random.pick(moments) ?? 0);
  const ends = [...new Set(cuts)].sort((a, b) => a - b).concat(Date.UTC(2999, 0));
  const faults: string[] = [];

  const books = await db.read.payment.groupBy({
    by: ["currency", "sandbox"],
    _sum: { refunded: true, reserved: true },
  });
  for (const { currency, sandbox, _sum } of books) {
    let [start, before, paid]: [number, Total[], bigint] = [0, [], 0n];
    for (const end of ends) {
      const month = { month: "", currency, sandbox, start: new Date(start), end: new Date(end) };
      const [totals, found] = await checkPeriod(db, month, count(histories, month), before);
      faults.push(...found.map((fault) => `${fault}, in ${currency} until ${month.end.toISOString()}`));
      [start, before, paid] = [end, totals, paid + amountOf(totals, { figure: "paid" })];
    }
    const owed = refunds
      .filter((refund) => refund.currency === currency && refund.sandbox === sandbox)
      .reduce((total, { owedAmount }) => total + owedAmount, _sum.reserved ?? 0n);
    if (paid !== _sum.refunded) faults.push(`The payments' balances: paid differs in ${currency}`);
    if (amountOf(before, { figure: "end" }) !== owed)
      faults.push(`The payments' balances: owed differs in ${currency}`);
  }
  return faults;
}
