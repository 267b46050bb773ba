import { z } from "zod";
import { TO_REVIEW } from "@/lib/core/payments/debts";
import type { Reader } from "@/lib/db/database";
import type { Attention, Prisma } from "@/lib/db/models";
import { afterCursor, type Page, pagingShape, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { ATTENTION_VIEWS, type AttentionView } from "./attention-views";
import { type CaseSummary, summaryOf, WITH_SUMMARY } from "./case-summary";
import { FLAGGED, OPEN_CASES, OWED_UNFLAGGED, PROPOSED_CASES } from "./count-attention";
import { countNotices, listNotices, type NoticeRow } from "./list-notices";
import { countOpenDays, listOpenDays, type OpenDay } from "./list-open-days";
import { listPaymentCases, type PaymentCaseRow } from "./list-payment-cases";
import { OPEN_CORRECTIONS } from "./open-proposal";

export const attentionFilterSchema = z.strictObject({
  view: z.enum(ATTENTION_VIEWS),
  ...pagingShape,
  caseCursor: z.uuid().nullish(),
});

export interface AttentionPage extends Page<CaseSummary & { proposed: boolean }> {
  paymentCases: Page<PaymentCaseRow>;
  notices: NoticeRow[];
  openDays: OpenDay[];
  counts: Record<AttentionView, number>;
}

const VIEWS_WITH_CASES: readonly AttentionView[] = ["all", "payments", "proposed"];

/** People make proposals one by one. Beyond this many, the newer ones show as the older are decided. */
const MAX_OPEN_PROPOSALS = 500;

async function readProposed(reader: Reader): Promise<{ id: string; attention: Attention | null }[]> {
  const proposals = await reader.proposal.findMany({
    where: { outcome: null, OR: [{ refund: FLAGGED }, OPEN_CORRECTIONS] },
    select: { refundVersion: true, refund: { select: { id: true, version: true, attention: true } } },
    orderBy: { id: "asc" },
    take: MAX_OPEN_PROPOSALS,
  });
  return proposals
    .filter(({ refund, refundVersion }) => refund.version === refundVersion)
    .map(({ refund }) => refund);
}

/** The refunds and the cases of payments that wait for a person, oldest first. Each list has its own cursor. */
export async function listAttention(
  { db: { read } }: Desk,
  { actor, view, cursor, caseCursor, limit }: { actor: Actor } & z.output<typeof attentionFilterSchema>,
): Promise<AttentionPage> {
  requirePermission(actor, "refund.resolve");
  const proposed = await readProposed(read);
  const corrections = proposed.filter(({ attention }) => attention === null);
  const among = (refunds: { id: string }[]): Prisma.RefundWhereInput => ({
    id: { in: refunds.map(({ id }) => id) },
  });
  // Each part has an index of its own, which an OR of them would not use.
  const partsOfView: Record<AttentionView, Prisma.RefundWhereInput[]> = {
    all: [FLAGGED, OWED_UNFLAGGED, among(corrections)],
    unknown: [{ attention: "unknown" }],
    mismatch: [{ attention: "mismatch" }],
    not_sent: [{ attention: "not_sent" }],
    manual: [{ attention: "manual" }],
    owed: [OWED_UNFLAGGED],
    payments: [],
    proposed: [among(proposed)],
    review: [TO_REVIEW],
  };
  const after = afterCursor(cursor, { field: "number", rowField: "number", direction: "asc" });
  const found = await Promise.all(
    partsOfView[view].map((part) =>
      read.refund.findMany({
        where: { AND: [part, after] },
        include: WITH_SUMMARY,
        orderBy: { number: "asc" },
        take: limit + 1,
      }),
    ),
  );
  const rows = found.flat().sort((a, b) => a.number - b.number);
  const { data, nextCursor } = toPage(rows, limit, ({ number }) => writeCursor(number, number));

  const payments = (await read.paymentCase.count({ where: OPEN_CASES })) + (await countNotices(read));
  const owed = await read.refund.count({ where: OWED_UNFLAGGED });
  const counts = {
    owed,
    review: await read.refund.count({ where: TO_REVIEW }),
    all: corrections.length + owed + payments + (await countOpenDays(read)),
    payments,
    proposed: proposed.length + (await read.paymentCase.count({ where: PROPOSED_CASES })),
    unknown: 0,
    mismatch: 0,
    not_sent: 0,
    manual: 0,
  };
  for (const { attention, _count } of await read.refund.groupBy({
    by: ["attention"],
    where: FLAGGED,
    _count: true,
  })) {
    if (attention) counts[attention] = _count;
    counts.all += _count;
  }
  const installation = await readInstallation(read);
  return {
    nextCursor,
    counts,
    openDays: view === "all" ? await listOpenDays(read) : [],
    notices: view === "all" || view === "payments" ? await listNotices(read) : [],
    paymentCases: VIEWS_WITH_CASES.includes(view)
      ? await listPaymentCases(read, { proposedOnly: view === "proposed", cursor: caseCursor })
      : { data: [], nextCursor: null },
    data: data.map((row) => ({
      ...summaryOf(row, installation),
      proposed: proposed.some(({ id }) => id === row.id),
    })),
  };
}
