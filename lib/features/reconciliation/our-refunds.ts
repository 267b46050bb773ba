import { addMs } from "@/lib/base/calendar/clock";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { BOOKING_MARGIN_MS } from "@/lib/core/outside-refunds/pair-lines";
import type { Reader } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import type { RefundOfRow } from "@/lib/features/imports/file-row";
import { REFUND_OF_ROW, refundOfRow } from "@/lib/features/imports/refund-of-row";
import type { Period } from "./read-statement-row";

const PAGE_SIZE = 500;

export interface OurRefund {
  refund: RefundOfRow;
  paymentId: string;
  reference: string;
  sandbox: boolean;
  /** Every id by which a statement may know it. */
  ids: string[];
  /** Whether the provider gave it any of them. */
  hasProviderId: boolean;
  /** The time in which the provider may have paid it, in milliseconds. */
  from: number;
  until: number;
  /** Whether the statement ought to list it: it succeeded in the period, or went out in it with no answer. */
  isExpected: boolean;
}

export const OUR_REFUND = {
  ...REFUND_OF_ROW,
  paymentId: true,
  sandbox: true,
  providerRefundId: true,
  bankReference: true,
  createdAt: true,
  approvedAt: true,
  settledAt: true,
  payment: { select: { reference: true } },
} as const;

type Stored = Prisma.RefundGetPayload<{ select: typeof OUR_REFUND }>;

/** When a list ought to have it: at its success, or when it went out with no answer. */
export function expectedAt({ status, approvedAt, settledAt, createdAt }: Stored): Date | null {
  if (status === "succeeded") return settledAt;
  return status === "unknown" ? (approvedAt ?? settledAt ?? createdAt) : null;
}

export function ourRefundOf(row: Stored, period: Period, now: Date): OurRefund {
  const { paymentId, sandbox, settledAt, createdAt } = row;
  const [refund, at] = [refundOfRow(row), expectedAt(row)];
  return {
    refund,
    paymentId,
    sandbox,
    reference: row.payment.reference,
    ids: [refund.id, refund.number, row.providerRefundId ?? [], row.bankReference ?? []].flat(),
    hasProviderId: Boolean(row.providerRefundId ?? row.bankReference),
    from: (row.approvedAt ?? settledAt ?? createdAt).getTime(),
    until: (settledAt ?? now).getTime(),
    isExpected: at !== null && at >= period.start && at < period.end,
  };
}

/** The account's refunds that a statement of the period could list. */
export async function readOurRefunds(
  reader: Reader,
  {
    providerAccountId,
    period,
    now,
    pace,
  }: { providerAccountId: string; period: Period; now: Date; pace: Pace },
): Promise<OurRefund[]> {
  const [early, late] = [addMs(period.start, -BOOKING_MARGIN_MS), addMs(period.end, BOOKING_MARGIN_MS)];
  const found: OurRefund[] = [];
  for (let after: number | undefined = 0; after !== undefined; await pace()) {
    const page = await readPage(reader, { providerAccountId, early, late, after });
    found.push(...page.map((row) => ourRefundOf(row, period, now)));
    after = page.length === PAGE_SIZE ? page.at(-1)?.number : undefined;
  }
  return found;
}

function readPage(
  reader: Reader,
  {
    providerAccountId,
    early,
    late,
    after,
  }: { providerAccountId: string; early: Date; late: Date; after: number },
) {
  return reader.refund.findMany({
    where: {
      providerAccountId,
      number: { gt: after },
      AND: [
        { OR: [{ settledAt: null }, { settledAt: { gte: early } }] },
        { OR: [{ createdAt: { lt: late } }, { settledAt: { lt: late } }] },
      ],
    },
    select: OUR_REFUND,
    orderBy: { number: "asc" },
    take: PAGE_SIZE,
  });
}
