// What a refund means for a month. docs/month-end.md gives these rules in words.
import { sum } from "@/lib/base/money/spread";
import { taxByRate } from "@/lib/core/refunds/tax-by-rate";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { DebtEntry, Prisma, Refund, RefundLine } from "@/lib/db/models";
import type { Cause, Line } from "./figures";
import { isWithin, type Month } from "./month";

const DATES = { id: true, createdAt: true, settledAt: true } as const;
const FIELDS = {
  ...DATES,
  number: true,
  status: true,
  version: true,
  source: true,
  parentId: true,
  providerAccountId: true,
  partnerId: true,
  amount: true,
  commission: true,
} as const;

type Dated = Pick<Refund, keyof typeof DATES>;
type Counted = Pick<Refund, keyof typeof FIELDS>;

interface Movement {
  figure: "requested" | "paid" | "dropped";
  amount: bigint;
  at: Date;
  cause?: Cause;
}

/** What failed refunds depend on: their debts' entries, and the refunds that they came from or went to. */
interface Related {
  entries: Map<string | null, DebtEntry[]>;
  refunds: Map<string | null, Dated>;
}

const earlier = (a: Date, b: Date): Date => (b < a ? b : a);
const later = (a: Date, b: Date): Date => (b > a ? b : a);

/** Money that left before it was recorded was owed no later than that. */
const requestTimeOf = ({ createdAt, settledAt }: Dated): Date => earlier(createdAt, settledAt ?? createdAt);

/** Only the unpaid lines of another refund begin as failed. */
const isSplitOff = ({ status, version }: Counted): boolean => status === "failed" && version === 1;

/** A failure moves nothing: the customer is owed as before, until the debt's ledger says otherwise. */
function movementsOfDebt(refund: Counted, requestedAt: Date, related: Related): Movement[] {
  const entries = related.entries.get(refund.id) ?? [];
  const owed = sum(entries.filter(({ kind }) => kind === "failed").map(({ amount }) => amount));
  const movements: Movement[] = [
    {
      figure: "dropped",
      amount: refund.amount - owed,
      at: refund.settledAt ?? requestedAt,
      cause: refund.source === "outside" ? "entered_in_error" : "nothing_left",
    },
  ];
  let at = requestedAt;
  for (const { kind, amount, byRefundId, at: enteredAt } of entries) {
    if (kind === "failed") continue;
    const taker = amount < 0n ? related.refunds.get(byRefundId) : undefined;
    // A debt passes to its taker when that is requested, but never before what preceded it in the ledger.
    at = later(at, taker ? earlier(enteredAt, requestTimeOf(taker)) : enteredAt);
    movements.push(
      kind === "repeated" || kind === "paid"
        ? { figure: "requested", amount, at, cause: amount < 0n ? "taken_over" : "given_back" }
        : { figure: "dropped", amount: -amount, at, cause: amount < 0n ? kind : "owed_again" },
    );
  }
  return movements;
}

function movementsOf(refund: Counted, related: Related): Movement[] {
  const { status, amount, settledAt } = refund;
  const whole = isSplitOff(refund) ? related.refunds.get(refund.parentId) : undefined;
  const at = earlier(requestTimeOf(refund), requestTimeOf(whole ?? refund));
  const cause = whole ? "split" : refund.source === "outside" ? "outside" : undefined;
  const request: Movement = { figure: "requested", amount, at, cause };
  if (!settledAt) return [request];
  if (status === "failed") return [request, ...movementsOfDebt(refund, at, related)];
  if (status === "rejected" || status === "cancelled")
    return [request, { figure: "dropped", amount, at: settledAt, cause: status }];
  return [request, { figure: "paid", amount, at: settledAt, cause }];
}

function linesOf(refund: Counted, month: Month, related: Related, taxed: readonly RefundLine[] = []): Line[] {
  const movements = movementsOf(refund, related);
  const owedAt = (time: Date): bigint =>
    sum(
      movements
        .filter(({ at }) => at < time)
        .map(({ figure, amount }) => (figure === "requested" ? amount : -amount)),
    );
  const within = movements.filter(({ at }) => isWithin(month, at));
  const paidAt = within.find(({ figure }) => figure === "paid")?.at;
  const lines: Omit<Line, "number" | "accountId" | "partnerId">[] = [
    { figure: "start", amount: owedAt(month.start), at: movements[0]?.at },
    ...within,
    { figure: "end", amount: owedAt(month.end), at: movements[0]?.at },
    { figure: "commission", amount: (paidAt && refund.commission) ?? 0n, at: paidAt },
    ...taxByRate(taxed).map(({ taxRate: rate, tax }) => ({
      figure: "tax" as const,
      amount: tax,
      rate,
      at: paidAt,
    })),
  ];
  const { number, providerAccountId: accountId, partnerId } = refund;
  return lines
    .filter(({ amount }) => amount !== 0n)
    .map((line) => ({ ...line, number, accountId, partnerId }));
}

export function byRefund<Row extends { refundId: string | null }>(
  rows: readonly Row[],
): Map<string | null, Row[]> {
  const groups = new Map<string | null, Row[]>();
  for (const row of rows) groups.set(row.refundId, [...(groups.get(row.refundId) ?? []), row]);
  return groups;
}

async function readRelated(reader: Reader, failed: readonly Counted[]): Promise<Related> {
  const all = await findInSlices(
    failed.map(({ id }) => id),
    (ids) => reader.debtEntry.findMany({ where: { refundId: { in: ids } }, orderBy: { id: "asc" } }),
  );
  const ids = [...all.map(({ byRefundId }) => byRefundId), ...failed.map(({ parentId }) => parentId)];
  const refunds = await findInSlices(
    [...new Set(ids)].filter((id) => id !== null),
    (slice) => reader.refund.findMany({ where: { id: { in: slice } }, select: DATES }),
  );
  return { entries: byRefund(all), refunds: new Map(refunds.map((refund) => [refund.id, refund])) };
}

/** The lines of these refunds in a month, in order of number. Give it a snapshot, since it reads several tables. */
export async function readRefundLines(
  reader: Reader,
  month: Month,
  where: Prisma.RefundWhereInput,
): Promise<Line[]> {
  const refunds = await reader.refund.findMany({ where, select: FIELDS });
  const failed = refunds.filter(({ status }) => status === "failed");
  const related = await readRelated(reader, failed);
  const paid = refunds.filter(
    ({ status, settledAt }) => status === "succeeded" && settledAt && isWithin(month, settledAt),
  );
  const taxed = byRefund(
    await findInSlices(
      paid.map(({ id }) => id),
      (ids) => reader.refundLine.findMany({ where: { refundId: { in: ids }, taxRate: { not: null } } }),
    ),
  );
  return refunds
    .sort((a, b) => a.number - b.number)
    .flatMap((refund) => linesOf(refund, month, related, taxed.get(refund.id)));
}
