import type { PaymentBalance } from "@/lib/core/payments/breakdown";
import { COUNTED_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Chargeback, Payment, PaymentCase, Refund, ReportedRefund } from "@/lib/db/models";

/** All that we know has gone back of one payment, or is about to. */
export interface Books {
  payment: PaymentBalance;
  /** Those that count against it, the oldest first. */
  refunds: Refund[];
  reported: ReportedRefund[];
  chargebacks: Chargeback[];
  /** Its open cases of the kind "reported_refund". */
  questions: PaymentCase[];
}

export function emptyBooks(payment: PaymentBalance): Books {
  return { payment, refunds: [], reported: [], chargebacks: [], questions: [] };
}

/** The books of each payment, by its id. */
export async function readBooks(reader: Reader, payments: readonly Payment[]): Promise<Map<string, Books>> {
  const books = new Map(payments.map((payment) => [payment.id, emptyBooks(payment)]));
  const read = <Row>(find: (where: { paymentId: { in: string[] } }) => Promise<Row[]>): Promise<Row[]> =>
    findInSlices([...books.keys()], (ids) => find({ paymentId: { in: ids } }));

  for (const row of await read((where) => reader.refund.findMany({ where, orderBy: { number: "asc" } }))) {
    if (COUNTED_STATUSES.includes(row.status)) books.get(row.paymentId)?.refunds.push(row);
  }
  for (const row of await read((where) => reader.reportedRefund.findMany({ where }))) {
    books.get(row.paymentId)?.reported.push(row);
  }
  for (const row of await read((where) => reader.chargeback.findMany({ where }))) {
    books.get(row.paymentId)?.chargebacks.push(row);
  }
  for (const row of await read((where) => reader.paymentCase.findMany({ where }))) {
    if (row.kind === "reported_refund" && !row.outcome) books.get(row.paymentId)?.questions.push(row);
  }
  return books;
}
