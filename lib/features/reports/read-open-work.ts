import { OWED } from "@/lib/core/payments/debts";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import { dueBefore } from "@/lib/db/index-friendly";
import type { Prisma } from "@/lib/db/models";
import { FLAGGED, OPEN_CASES, OWED_UNFLAGGED } from "@/lib/features/attention/count-attention";
import { countNotices } from "@/lib/features/attention/list-notices";
import { countOpenDays } from "@/lib/features/attention/list-open-days";
import { OPEN_CORRECTIONS } from "@/lib/features/attention/open-proposal";
import { totalRefunds } from "@/lib/features/refund-views/total-refunds";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import type { Book, Figure } from "./read-report";

export type OpenWork = Record<"awaitingApproval" | "attention" | "late" | "scheduled", (Book & Figure)[]> & {
  /** Only counted: their amounts mean different things. */
  paymentCases: number;
  /** Reconciled days with open differences. */
  openDays: number;
};

async function totalsOf(reader: Reader, where: Prisma.RefundWhereInput): Promise<(Book & Figure)[]> {
  return (await totalRefunds(reader, where)).map((total) => ({ ...total, amount: String(total.amount) }));
}

/** Adds what failed refunds still owe, which can be less than their amounts. */
async function withOwed(
  reader: Reader,
  totals: (Book & Figure)[],
  where: Prisma.RefundWhereInput,
): Promise<(Book & Figure)[]> {
  const by = ["sandbox", "currency"] satisfies Prisma.RefundScalarFieldEnum[];
  const groups = await reader.refund.groupBy({ by, where, _count: true, _sum: { owedAmount: true } });
  for (const { sandbox, currency, _count: count, _sum } of groups) {
    const total = totals.find((one) => one.sandbox === sandbox && one.currency === currency);
    const amount = String(BigInt(total?.amount ?? 0) + (_sum.owedAmount ?? 0n));
    if (total) Object.assign(total, { count: total.count + count, amount });
    else totals.push({ sandbox, currency, count, amount });
  }
  return totals;
}

async function attentionFilter(reader: Reader): Promise<Prisma.RefundWhereInput> {
  const corrections = await reader.proposal.findMany({ where: OPEN_CORRECTIONS, select: { refundId: true } });
  const ids = corrections.map(({ refundId }) => refundId);
  return ids.length === 0 ? FLAGGED : { OR: [FLAGGED, { id: { in: ids } }] };
}

/** What waits for someone or something now. Each query reads open rows only. */
export async function readOpenWork({ db, clock }: Desk, { actor }: { actor: UserActor }): Promise<OpenWork> {
  requirePermission(actor, "read");
  return {
    awaitingApproval: await totalsOf(db.read, { status: "awaiting_approval" }),
    attention: await withOwed(
      db.read,
      await totalsOf(db.read, await attentionFilter(db.read)),
      OWED_UNFLAGGED,
    ),
    late: await withOwed(
      db.read,
      await totalsOf(db.read, { status: { in: OPEN_STATUSES }, dueAt: { lt: clock.now() } }),
      { ...OWED, ...dueBefore(clock.now()) },
    ),
    scheduled: await totalsOf(db.read, { status: "scheduled" }),
    openDays: await countOpenDays(db.read),
    paymentCases: (await db.read.paymentCase.count({ where: OPEN_CASES })) + (await countNotices(db.read)),
  };
}
