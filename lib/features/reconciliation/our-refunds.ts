import { addMs } from "@/lib/base/calendar/clock";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { BOOKING_MARGIN_MS } from "@/lib/core/outside-refunds/pair-lines";
import type { Reader } from "@/lib/db/database";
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
  const inPeriod = (time: Date | null): boolean => time !== null && time >= period.start && time < period.end;
  const found: OurRefund[] = [];
  for (let after: number | undefined = 0; after !== undefined; await pace()) {
    const page = await readPage(reader, { providerAccountId, early, late, after });
    for (const row of page) {
      const { paymentId, sandbox, status, settledAt, createdAt } = row;
      const refund = refundOfRow(row);
      const startedAt = row.approvedAt ?? settledAt ?? createdAt;
      found.push({
        refund,
        paymentId,
        sandbox,
        reference: row.payment.reference,
        ids: [refund.id, refund.number, row.providerRefundId ?? [], row.bankReference ?? []].flat(),
        hasProviderId: Boolean(row.providerRefundId ?? row.bankReference),
        from: startedAt.getTime(),
        until: (settledAt ?? now).getTime(),
        isExpected:
          status === "succeeded" ? inPeriod(settledAt) : status === "unknown" && inPeriod(startedAt),
      });
    }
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
    select: {
      ...REFUND_OF_ROW,
      paymentId: true,
      sandbox: true,
      providerRefundId: true,
      bankReference: true,
      createdAt: true,
      approvedAt: true,
      settledAt: true,
      payment: { select: { reference: true } },
    },
    orderBy: { number: "asc" },
    take: PAGE_SIZE,
  });
}
