import type { Tx } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import { wasPaid } from "@/lib/payments/breakdown";
import { totalsJournal } from "./totals-journal";

/** Adds a payment that has just been recorded or settled to the daily totals, if it was paid. */
export function countPayment(tx: Tx, payment: Prisma.PaymentCreateManyInput): void {
  if (!wasPaid(payment)) return;
  const { sandbox, currency, providerAccountId } = payment;
  tx.append(totalsJournal, {
    measure: "paid",
    sandbox,
    currency,
    providerAccountId,
    category: "",
    at: new Date(payment.paidAt),
    count: 1,
    sum: BigInt(payment.amount),
  });
}
