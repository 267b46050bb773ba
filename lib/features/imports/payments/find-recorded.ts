import { wasPaid } from "@/lib/core/payments/breakdown";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment, Prisma } from "@/lib/db/models";
import type { ImportContext } from "./import-context";
import type { Recorded } from "./plan-update";
import type { PaymentWork } from "./read-payments";

type Named = NonNullable<PaymentWork["of"]>;

/** Gives the payment that a line without its sale is about: by our reference, the provider's, or its order's only one. */
export async function saleFinder(
  reader: Reader,
  { partner, accounts }: ImportContext,
  wanted: readonly Named[],
): Promise<(named: Named) => Payment | undefined> {
  const partnerId = partner.id;
  const references = wanted.map(({ reference }) => reference);
  async function index(
    field: "reference" | "providerReference" | "orderId",
    keys: string[],
    where: Prisma.PaymentWhereInput,
  ): Promise<Map<string | null, Payment | undefined>> {
    const found = await findInSlices([...new Set(keys)], (slice) =>
      reader.payment.findMany({ where: { ...where, [field]: { in: slice } } }),
    );
    const byKey = new Map<string | null, Payment | undefined>();
    for (const payment of found) {
      if (payment.retiredAt || payment.partnerId !== partnerId || (field === "orderId" && !wasPaid(payment)))
        continue;
      byKey.set(payment[field], byKey.has(payment[field]) ? undefined : payment);
    }
    return byKey;
  }

  const ours = await index("reference", references, { partnerId });
  const providerAccountId = { in: accounts.map(({ id }) => id) };
  const providers = await index("providerReference", references, { providerAccountId });
  const orders = await index(
    "orderId",
    wanted.map(({ reference, orderId }) => orderId ?? reference),
    { partnerId },
  );
  return ({ reference, orderId }) =>
    ours.get(reference) ?? providers.get(reference) ?? orders.get(orderId ?? reference);
}

/** These payments with their items, by id. */
export async function readRecorded(reader: Reader, ids: readonly string[]): Promise<Map<string, Recorded>> {
  const payments = await findInSlices(ids, (slice) =>
    reader.payment.findMany({ where: { id: { in: slice } } }),
  );
  const items = await findInSlices(
    payments.flatMap(({ id, itemCount }) => (itemCount > 0 ? id : [])),
    (slice) => reader.item.findMany({ where: { paymentId: { in: slice } } }),
  );
  const recorded = new Map(payments.map((payment) => [payment.id, { payment, items: [] as typeof items }]));
  for (const item of items.sort((a, b) => a.position - b.position))
    recorded.get(item.paymentId)?.items.push(item);
  return recorded;
}
