import { validate as isUuid } from "uuid";
import { AppError } from "@/lib/base/errors/app-error";
import type { Reader, Tx } from "@/lib/db/database";
import type { Item, Payment } from "@/lib/db/models";
import { type Actor, visibleTo } from "@/lib/platform/permissions/actor";
import { referenceSchema } from "./payment-input";

/** A joined payment has its shop's reference, and still answers to the provider's id under which it was fetched. */
export async function findBySecondReference(reader: Reader, keys: readonly string[]): Promise<Payment[]> {
  const found = await reader.payment.findMany({ where: { fetchedAs: { in: [...keys] } } });
  const live = found.filter(({ retiredAt }) => !retiredAt);
  // Two accounts may use the same id, which then names neither sale.
  return live.filter((one) =>
    live.every(
      (other) => other === one || other.fetchedAs !== one.fetchedAs || other.partnerId !== one.partnerId,
    ),
  );
}

/** Finds a payment by id. A partner may also name its own by reference; for staff that could be ambiguous. */
export async function findPayment(reader: Reader, actor: Actor, key: string): Promise<Payment> {
  const { partnerId } = visibleTo(actor);
  let payment = isUuid(key) ? await reader.payment.findUnique({ where: { id: key, partnerId } }) : null;
  if (!payment && partnerId && referenceSchema.safeParse(key).success) {
    payment = await reader.payment.findUnique({
      where: { reference_partnerId: { reference: key, partnerId } },
    });
    payment ??=
      (await findBySecondReference(reader, [key])).find((one) => one.partnerId === partnerId) ?? null;
  }
  if (!payment) throw new AppError("payment_not_found", "No payment has this id or reference.");
  return payment;
}

/** The payment as it stands once no other write can change it, its items or its refunds. */
export async function lockPayment(tx: Tx, actor: Actor, key: string): Promise<Payment> {
  const payment = await findPayment(tx, actor, key);
  return (await tx.lock({ payment: payment.id })) === "held" ? payment : findPayment(tx, actor, payment.id);
}

export async function lockAndRead(tx: Tx, id: string): Promise<Payment> {
  await tx.lock({ payment: id });
  return tx.payment.findUniqueOrThrow({ where: { id } });
}

/** Guards the references of a partner's payments, and which of them belong to one order. It comes before any payment. */
export async function lockPaymentsOf(tx: Tx, partnerId: string): Promise<void> {
  await tx.lock({ name: `payments of ${partnerId}` });
}

/** Partners can share an account, so their own locks do not keep two from taking one item's id. It comes after those. */
export async function lockProviderItemIds(tx: Tx): Promise<void> {
  await tx.lock({ name: "providers' item ids" });
}

/** `lockPayment` for a change to the record of the sale itself. */
export async function lockSale(tx: Tx, actor: Actor, key: string): Promise<Payment> {
  const { id, partnerId } = await findPayment(tx, actor, key);
  await lockPaymentsOf(tx, partnerId);
  await lockProviderItemIds(tx);
  return lockPayment(tx, actor, id);
}

export async function readItems(reader: Reader, payment: Payment): Promise<Item[]> {
  if (payment.itemCount === 0) return [];
  return reader.item.findMany({ where: { paymentId: payment.id }, orderBy: { position: "asc" } });
}
