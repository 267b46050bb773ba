import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import { FLAGGED, OPEN_CASES } from "@/lib/features/attention/count-attention";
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
    attention: await totalsOf(db.read, await attentionFilter(db.read)),
    late: await totalsOf(db.read, { status: { in: OPEN_STATUSES }, dueAt: { lt: clock.now() } }),
    scheduled: await totalsOf(db.read, { status: "scheduled" }),
    openDays: await countOpenDays(db.read),
    paymentCases: (await db.read.paymentCase.count({ where: OPEN_CASES })) + (await countNotices(db.read)),
  };
}
