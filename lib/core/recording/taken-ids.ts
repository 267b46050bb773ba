import { AppError } from "@/lib/base/errors/app-error";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { derivedReference, linesOf } from "@/lib/core/payments/payment-lines";
import type { Reader, Tx } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { NewPayment } from "./payment-rows";

/** The providers' and the items' references that are in use, each with the id of its payment. */
export interface TakenIds {
  owners: Map<string, string>;
  /** Those of the payments that are retired, and so give way. */
  retired: Set<string>;
}

const providerKey = (accountId: string, reference: string | null): string => `${accountId} ${reference}`;
const providerItemKey = (accountId: string, reference: string | null): string => `${accountId}/${reference}`;
const itemKey = (reference: string): string => `item ${reference}`;

export const providerItemIdsOf = ({ items }: PaymentInput): string[] =>
  items.flatMap((item) => item.providerReference ?? []);

export async function readTakenIds(
  reader: Reader,
  partnerId: string,
  payments: readonly NewPayment[],
): Promise<TakenIds> {
  const accountIds = [...new Set(payments.map((payment) => payment.providerAccountId))];
  const atProviders = await findInSlices(
    payments.flatMap(({ input }) => input.providerReference ?? []),
    (references) =>
      reader.payment.findMany({
        where: { providerAccountId: { in: accountIds }, providerReference: { in: references } },
        select: { id: true, providerAccountId: true, providerReference: true },
      }),
  );
  const items = await findInSlices(
    payments.flatMap(({ input }) => linesOf(input).map((line) => line.reference)),
    (references) =>
      reader.item.findMany({
        where: { partnerId, reference: { in: references } },
        select: { reference: true, paymentId: true },
      }),
  );
  const atProvidersItems = await findInSlices(
    payments.flatMap(({ input }) => providerItemIdsOf(input)),
    (references) =>
      reader.item.findMany({
        where: { providerReference: { in: references } },
        select: { providerReference: true, paymentId: true },
      }),
  );
  const owners = new Map([
    ...atProviders.map((row) => [providerKey(row.providerAccountId, row.providerReference), row.id] as const),
    ...items.map((item) => [itemKey(item.reference), item.paymentId] as const),
  ]);
  const holders = await findInSlices(
    [...new Set([...owners.values(), ...atProvidersItems.map((item) => item.paymentId)])],
    (ids) =>
      reader.payment.findMany({
        where: { id: { in: ids } },
        select: { id: true, retiredAt: true, providerAccountId: true },
      }),
  );
  const holderOf = new Map(holders.map((holder) => [holder.id, holder]));
  const claimants = new Set(payments.map(({ id }) => id));
  for (const { paymentId, providerReference } of atProvidersItems) {
    const key = providerItemKey(holderOf.get(paymentId)?.providerAccountId ?? "", providerReference);
    // Older data can have an id twice. A payment keeps what it has, and one that is retired hides no other.
    const earlier = owners.get(key);
    if (!earlier || claimants.has(paymentId) || (holderOf.get(earlier)?.retiredAt && !claimants.has(earlier)))
      owners.set(key, paymentId);
  }
  return { owners, retired: new Set(holders.flatMap(({ id, retiredAt }) => (retiredAt ? [id] : []))) };
}

/** Takes a payment's references for it, or refuses. Gives the retired payments that must let go of theirs. */
export function takeIds(
  { owners, retired }: TakenIds,
  { id, input, providerAccountId }: NewPayment,
): string[] {
  const { providerReference } = input;
  const giveWay = new Set<string>();
  function isTaken(key: string): boolean {
    const owner = owners.get(key) ?? id;
    if (retired.has(owner)) giveWay.add(owner);
    return owner !== id && !retired.has(owner);
  }

  const atProvider = providerReference ? [providerKey(providerAccountId, providerReference)] : [];
  // Two records of one sale could each be refunded in full.
  if (atProvider.some(isTaken)) {
    const message = `Another payment has the provider's reference ${providerReference}.`;
    throw new AppError("payment_conflict", message, {
      providerReference: providerReference ?? "",
      reference: providerReference ?? "",
    });
  }
  const itemIds = providerItemIdsOf(input);
  const itemId = itemIds.find((one) => isTaken(providerItemKey(providerAccountId, one)));
  if (itemId) {
    const message = `An item of another payment has the provider's reference ${itemId}.`;
    throw new AppError("item_reference_conflict", message, { reference: itemId });
  }
  const items = linesOf(input).map((line) => line.reference);
  const reference = items.find((one, index) => isTaken(itemKey(one)) || items.indexOf(one) < index);
  if (reference) {
    const message = `Item reference ${reference} belongs to another payment. Use the order line's id, not a product code.`;
    throw new AppError("item_reference_conflict", message, { reference });
  }

  const atProvidersItems = itemIds.map((one) => providerItemKey(providerAccountId, one));
  for (const key of [...atProvider, ...atProvidersItems, ...items.map(itemKey)]) owners.set(key, id);
  return [...giveWay];
}

/** Frees the references of a retired payment for the one that takes its place. It can still be found by its id. */
export async function releaseIds(
  tx: Tx,
  id: string,
  { ownReference }: { ownReference: boolean },
): Promise<void> {
  await tx.lock({ payment: id });
  const { reference, seq, itemCount } = await tx.payment.findUniqueOrThrow({ where: { id } });
  const mark = `retired-${seq}`;
  await tx.payment.updateMany({
    where: { id },
    data: {
      providerReference: null,
      reference: ownReference ? derivedReference(reference, mark) : undefined,
    },
  });
  for (const item of itemCount > 0 ? await tx.item.findMany({ where: { paymentId: id } }) : []) {
    if (item.reference.endsWith(mark)) continue;
    await tx.item.updateMany({
      where: { id: item.id },
      data: { reference: derivedReference(item.reference, mark), providerReference: null },
    });
  }
}
