import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment, Refund } from "@/lib/db/models";
import type { Line } from "./figures";

/** What a line is about, as it stands today. */
export interface Subject {
  refund: Refund | undefined;
  payment: Pick<Payment, "id" | "reference" | "orderId"> | undefined;
}

/** Reads the refunds and payments of these lines, and gives the function that finds those of any one. */
export async function readSubjects(reader: Reader, lines: readonly Line[]): Promise<(line: Line) => Subject> {
  const found = await findInSlices([...new Set(lines.map(({ number }) => number))], (numbers) =>
    reader.refund.findMany({ where: { number: { in: numbers } } }),
  );
  const paymentIds = new Set([...found, ...lines].flatMap(({ paymentId }) => paymentId ?? []));
  const paid = await findInSlices([...paymentIds], (ids) =>
    reader.payment.findMany({
      where: { id: { in: ids } },
      select: { id: true, reference: true, orderId: true },
    }),
  );
  const refunds = new Map(found.map((refund) => [refund.number, refund]));
  const payments = new Map(paid.map((payment) => [payment.id, payment]));
  return ({ number, paymentId }) => {
    const refund = refunds.get(number);
    return { refund, payment: payments.get(refund?.paymentId ?? paymentId ?? "") };
  };
}
