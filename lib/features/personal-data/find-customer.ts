import { z } from "zod";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { AppError, invalidField } from "@/lib/base/errors/app-error";
import { foldText } from "@/lib/base/text/fold-text";
import { lineOfText } from "@/lib/base/text/schemas";
import { identityOfAddress, identityOfCustomerId } from "@/lib/core/recording/erased-customers";
import type { Database } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { isDistinctive } from "./mentions";

/** More than this under one address is a filler, such as a till's "none@example.com". */
export const MAX_PAYMENTS_OF_CUSTOMER = 500;

export const customerKeySchema = z.union([
  z.strictObject({ email: lineOfText(254) }),
  z.strictObject({ paymentId: z.uuid() }),
]);

export type CustomerKey = z.output<typeof customerKeySchema>;

export interface Customer {
  /** The newest first. */
  payments: Payment[];
  /** One spelling of each name on them. Several may be several people. */
  names: string[];
  /** What is hashed to recognise them later. */
  identities: string[];
}

/** The payments that have this phrase as whole words, in a name, an address or a reference. */
export async function findMentioning(db: Database, phrase: string, take: number): Promise<Payment[]> {
  const { where } = await db.paymentsMatching([` ${foldText(phrase)} `]);
  return db.read.payment.findMany({ where, take });
}

async function findByAddress(db: Database, email: string): Promise<Payment[]> {
  if (!/^[^\s@]+@[^\s@]+$/.test(email)) throw invalidField("email", "Must be an e-mail address");
  const found = await findMentioning(db, email, MAX_PAYMENTS_OF_CUSTOMER + 1);
  if (found.length > MAX_PAYMENTS_OF_CUSTOMER) {
    throw new AppError(
      "invalid_request",
      "Too many payments have this address for it to be one customer's. Erase each payment from its own page.",
    );
  }
  const identity = identityOfAddress(email);
  return found.filter((one) => identityOfAddress(one.customerEmail ?? one.customerId ?? "") === identity);
}

const foldedName = ({ customerName }: Payment): string => foldText(customerName ?? "");

/** The other payments under a customer number, or null if the number is a filler that other people have too. */
async function findByNumber(
  db: Database,
  one: Payment,
  known: readonly Payment[],
): Promise<Payment[] | null> {
  const [ids, names] = [new Set(known.map(({ id }) => id)), new Set(known.map(foldedName))];
  // Not filtered by partner, which would tempt the database to read all of that partner's payments.
  const all = await db.read.payment.findMany({
    where: { customerId: one.customerId },
    take: MAX_PAYMENTS_OF_CUSTOMER + 1,
  });
  const others = all.filter(({ id, partnerId }) => partnerId === one.partnerId && !ids.has(id));
  const isTheirs = (other: Payment): boolean =>
    !other.customerEmail && (!other.customerName || names.has(foldedName(other)));
  return all.length <= MAX_PAYMENTS_OF_CUSTOMER && others.every(isTheirs) ? others : null;
}

/** The provider's records of their sales, which were retired when they were joined and may have only a name. */
async function findRetiredTwins(db: Database, known: readonly Payment[]): Promise<Payment[]> {
  const twins = new Map<string, Payment>();
  const joined = known.filter(({ joinState }) => joinState !== null);
  for (const name of new Set(
    joined.flatMap((one) => [one.customerName ?? [], one.cardHolderName ?? []].flat()),
  )) {
    if (!isDistinctive(name)) continue;
    for (const other of await findMentioning(db, name, MAX_PAYMENTS_OF_CUSTOMER)) {
      const isTwin = joined.some(
        (one) =>
          one.partnerId === other.partnerId &&
          one.amount === other.amount &&
          Math.abs(Number(one.paidAt) - Number(other.paidAt)) <= DAY_MS,
      );
      if (isTwin && other.retiredAt && !other.customerEmail) twins.set(other.id, other);
    }
  }
  for (const { id } of known) twins.delete(id);
  return [...twins.values()];
}

/** Goes by address and by a partner's customer number, never by name: a namesake is another person. */
export async function findCustomer(db: Database, key: CustomerKey): Promise<Customer> {
  const payments =
    "email" in key
      ? await findByAddress(db, key.email)
      : await db.read.payment.findMany({ where: { id: key.paymentId } });
  const identities = "email" in key ? [identityOfAddress(key.email)] : [];
  // A payment that has an address is taken alone, since the address may be a filler.
  const numbered = payments.filter((one) => "email" in key || !one.customerEmail);
  const byNumber = new Map(
    numbered.flatMap((one) =>
      one.customerId ? [[identityOfCustomerId(one.partnerId, one.customerId), one]] : [],
    ),
  );
  for (const [identity, one] of byNumber) {
    const others = await findByNumber(db, one, payments);
    if (!others) continue;
    identities.push(identity);
    payments.push(...others);
  }
  payments.push(...(await findRetiredTwins(db, payments)));
  payments.sort((a, b) => Number(b.paidAt) - Number(a.paidAt));
  const names = new Map(
    payments.flatMap((one) => (one.customerName ? [[foldedName(one), one.customerName]] : [])),
  );
  return { payments, names: [...names.values()], identities };
}
