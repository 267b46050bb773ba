import type { Database } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import { readRefundNumber } from "@/lib/refunds/refund-number";
import { foldText } from "@/lib/text/fold-text";

export const MAX_QUERY_LENGTH = 200;
const MAX_WORDS = 8;

/** The filter for the payments that a search box's text finds. */
export function paymentSearchFilter(db: Database, query: string): Promise<Prisma.PaymentWhereInput> {
  return db.paymentsMatching(foldText(query).split(" ").filter(Boolean).slice(0, MAX_WORDS));
}

/** The filter for the refunds that a search box's text finds. */
export async function refundSearchFilter(db: Database, query: string): Promise<Prisma.RefundWhereInput> {
  const number = readRefundNumber(query);
  return number ? { number } : { payment: await paymentSearchFilter(db, query) };
}
