import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment, Refund } from "@/lib/db/models";

/** Bounds the work when a shop gives all its guests one customer id. */
const MAX_RELATED = 2000;

type Customer = Pick<Payment, "id" | "partnerId" | "sandbox" | "customerId" | "customerEmail">;

export type RelatedRefund = Pick<
  Refund,
  "number" | "paymentId" | "status" | "amount" | "currency" | "createdAt"
>;

/** Two payments that share a key have the same customer. A customer id means something only to its partner. */
function keysOf({ id, partnerId, sandbox, customerId, customerEmail }: Customer): string[] {
  return [
    `payment ${id}`,
    ...(customerId ? [`id ${partnerId} ${customerId}`] : []),
    ...(customerEmail ? [`email ${sandbox} ${customerEmail}`] : []),
  ];
}

async function paymentsOfCustomers(reader: Reader, payments: readonly Customer[]): Promise<Customer[]> {
  const find = (field: "customerId" | "customerEmail"): Promise<Customer[]> =>
    findInSlices([...new Set(payments.flatMap((payment) => payment[field] ?? []))], (values) =>
      reader.payment.findMany({
        where: { [field]: { in: values }, refunds: { some: {} } },
        select: { id: true, partnerId: true, sandbox: true, customerId: true, customerEmail: true },
        take: MAX_RELATED,
      }),
    );
  return [...payments, ...(await find("customerId")), ...(await find("customerEmail"))];
}

/** For any of these payments, gives the refunds of that payment and of its customer's others, newest first. */
export async function readRelatedRefunds(
  reader: Reader,
  payments: readonly Customer[],
): Promise<(payment: Customer) => RelatedRefund[]> {
  const found = await paymentsOfCustomers(reader, payments);
  const keysOfPayment = new Map(found.map((payment) => [payment.id, keysOf(payment)]));
  const refunds = await findInSlices([...keysOfPayment.keys()], (ids) =>
    reader.refund.findMany({
      where: { paymentId: { in: ids } },
      select: { number: true, paymentId: true, status: true, amount: true, currency: true, createdAt: true },
      orderBy: { number: "desc" },
      take: MAX_RELATED,
    }),
  );
  const refundsOfKey = new Map<string, RelatedRefund[]>();
  for (const refund of refunds) {
    for (const key of keysOfPayment.get(refund.paymentId) ?? []) {
      const list = refundsOfKey.get(key) ?? [];
      list.push(refund);
      refundsOfKey.set(key, list);
    }
  }
  return (payment) =>
    [...new Set(keysOf(payment).flatMap((key) => refundsOfKey.get(key) ?? []))].sort(
      (a, b) => b.number - a.number,
    );
}
