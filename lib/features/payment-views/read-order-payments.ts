import { isLikelyDuplicate, otherPaymentOf, readOthersOfOrder } from "@/lib/core/payments/duplicates";
import { type PaymentSummary, paymentSummary } from "@/lib/core/payments/payment-summary";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";

export interface OrderPayment extends PaymentSummary {
  reference: string;
  accountName: string;
  /** It seems to be the same sale, and nobody has found otherwise. */
  likelyDuplicate: boolean;
}

/** The other payments of a payment's order, as its page shows them. */
export async function readOrderPayments(reader: Reader, payment: Payment): Promise<OrderPayment[]> {
  const others = await readOthersOfOrder(reader, payment);
  if (others.length === 0) return [];
  const accounts = await reader.providerAccount.findMany({
    where: { id: { in: others.map(({ providerAccountId }) => providerAccountId) } },
    select: { id: true, name: true },
  });
  const cases = await reader.paymentCase.findMany({
    where: { paymentId: { in: [payment, ...others].map(({ id }) => id) } },
  });
  const separate = cases
    .filter(({ outcome }) => outcome === "separate")
    .map((one) => [one.paymentId, otherPaymentOf(one)])
    .filter((pair) => pair.includes(payment.id))
    .flat();
  return others.map((other) => ({
    ...paymentSummary(other),
    reference: other.reference,
    accountName: accounts.find(({ id }) => id === other.providerAccountId)?.name ?? "",
    likelyDuplicate: isLikelyDuplicate(payment, other) && !separate.includes(other.id),
  }));
}
