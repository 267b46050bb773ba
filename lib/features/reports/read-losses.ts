import type { Span } from "@/lib/base/calendar/business-day";
import { sum } from "@/lib/base/money/spread";
import { OWED_BACK } from "@/lib/core/payments/payment-cases";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { ChargebackStatus } from "@/lib/db/models";
import type { Book, Figure } from "./read-report";

/** These figures have no daily totals, so their rows are read: at most this many of each kind, in all books. */
const MAX_LOSS_ROWS = 10_000;

/** What is open counts whenever it began. The rest counts in the period in which it was decided. */
export interface Losses {
  overpaid: Record<"open" | "recovered" | "written_off", Figure>;
  chargebacks: Record<ChargebackStatus, Figure>;
  /** There were too many rows, so the figures may be too low. */
  partial: boolean;
}

interface Row {
  paymentId: string;
  amount: bigint;
}

/** Overpayments and chargebacks of one book. */
export async function readLosses(
  reader: Reader,
  { sandbox, currency, span, limit = MAX_LOSS_ROWS }: Book & { span: Span; limit?: number },
): Promise<Losses> {
  const some = { select: { paymentId: true, amount: true }, take: limit + 1 } as const;
  let partial = false;

  // Not a filter on the relation, which would tempt the database to start from all payments of the currency.
  async function figureOf(found: readonly Row[]): Promise<Figure> {
    partial ||= found.length > limit;
    const payments = await findInSlices([...new Set(found.map(({ paymentId }) => paymentId))], (ids) =>
      reader.payment.findMany({
        where: { id: { in: ids } },
        select: { id: true, sandbox: true, currency: true },
      }),
    );
    const inBook = new Set(
      payments.filter((one) => one.sandbox === sandbox && one.currency === currency).map(({ id }) => id),
    );
    const rows = found.filter(({ paymentId }) => inBook.has(paymentId));
    return { count: rows.length, amount: String(sum(rows.map(({ amount }) => amount))) };
  }
  async function overpaidWith(outcome: "recovered" | "written_off" | null): Promise<Figure> {
    const where = { outcome, kind: { in: OWED_BACK }, ...(outcome && { closedAt: span }) };
    return figureOf(await reader.paymentCase.findMany({ where, ...some }));
  }
  async function chargebacksWith(status: ChargebackStatus): Promise<Figure> {
    const where = { status, ...(status !== "open" && { updatedAt: span }) };
    return figureOf(await reader.chargeback.findMany({ where, ...some }));
  }

  const overpaid = {
    open: await overpaidWith(null),
    recovered: await overpaidWith("recovered"),
    written_off: await overpaidWith("written_off"),
  };
  const chargebacks = {
    open: await chargebacksWith("open"),
    lost: await chargebacksWith("lost"),
    won: await chargebacksWith("won"),
  };
  return { overpaid, chargebacks, partial };
}
