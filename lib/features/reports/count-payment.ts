import { wasPaid } from "@/lib/core/payments/breakdown";
import type { Tx } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import { totalsJournal } from "./totals-journal";

/** Counts a payment into the daily totals if it was paid, or with -1 out again. */
export function countPayment(tx: Tx, payment: Prisma.PaymentCreateManyInput, step: 1 | -1 = 1): void {
  if (!wasPaid(payment)) return;
  const { sandbox, currency, providerAccountId } = payment;
  tx.append(totalsJournal, {
    measure: "paid",
    sandbox,
    currency,
    providerAccountId,
    category: "",
    at: new Date(payment.paidAt),
    count: step,
    sum: BigInt(step) * BigInt(payment.amount),
  });
}
