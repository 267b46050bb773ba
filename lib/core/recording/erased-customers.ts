// Keeps an erased customer from coming back with an import, a sync, a correction or a repeated request.
import { createHmac } from "node:crypto";
import { ERASED } from "@/lib/base/text/erased";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment } from "@/lib/db/models";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import { randomToken, seal, type Secrets, unseal } from "@/lib/platform/context/secrets";
import type { WriteContext } from "@/lib/platform/context/write-context";

export const NO_CUSTOMER = {
  customerId: null,
  customerName: null,
  customerEmail: null,
  cardHolderName: null,
} satisfies Partial<Payment>;

/** The same however the address is capitalised, also on a Turkish keyboard. */
export function identityOfAddress(email: string): string {
  return `address ${email.trim().replace(/[İı]/g, "i").toLowerCase()}`;
}

export const identityOfCustomerId = (partnerId: string, id: string): string => `number ${partnerId} ${id}`;

const hashOf = (key: string, identity: string): string =>
  createHmac("sha256", key).update(identity).digest("hex");

/** Null while nobody was erased, and after a restore without the encryption key. */
async function readErasureKey(reader: Reader, secrets: Secrets): Promise<string | null> {
  const { sealedErasureKey } = await readInstallation(reader);
  try {
    return sealedErasureKey && unseal(secrets, sealedErasureKey);
  } catch {
    return null;
  }
}

/** Notes the identities as erased, and switches the checks on. The caller holds every partner's lock. */
export async function rememberErased(
  { desk, tx, now }: WriteContext,
  identities: readonly string[],
): Promise<void> {
  let key = await readErasureKey(tx, desk.secrets);
  if (!key) {
    key = randomToken();
    const data = { sealedErasureKey: seal(desk.secrets, key) };
    await tx.installation.update({ where: { id: INSTALLATION_ID }, data });
  }
  await tx.partner.updateMany({ where: { checksErased: false }, data: { checksErased: true } });
  for (const identity of identities) {
    const hash = hashOf(key, identity);
    await tx.erasedCustomer.upsert({
      where: { hash },
      create: { hash, erasedAt: now },
      update: { erasedAt: now },
    });
  }
}

/** When each of these identities was last erased. Null in an installation that has erased nothing. */
export async function readErasureTimes(
  reader: Reader,
  secrets: Secrets,
  identities: readonly string[],
): Promise<Map<string | undefined, Date> | null> {
  const key = await readErasureKey(reader, secrets);
  if (!key) return null;
  const identityOf = new Map(identities.map((identity) => [hashOf(key, identity), identity]));
  const rows = await findInSlices([...identityOf.keys()], (hashes) =>
    reader.erasedCustomer.findMany({ where: { hash: { in: hashes } } }),
  );
  return new Map(rows.map(({ hash, erasedAt }) => [identityOf.get(hash), erasedAt]));
}

type Sale = Pick<PaymentInput, "customer" | "paidAt">;

/** A number counts only without an address, since it may be a filler that other customers have too. */
function identitiesOf(partnerId: string, { customer }: Sale): string[] {
  if (customer?.email) return [identityOfAddress(customer.email)];
  return customer?.id ? [identityOfCustomerId(partnerId, customer.id)] : [];
}

/** Those of the sales that an erased customer made before the erasure. A later purchase is new data, and is kept. */
export async function findErasedSales<One extends Sale>(
  reader: Reader,
  { secrets, partnerId }: { secrets: Secrets; partnerId: string },
  sales: readonly One[],
): Promise<Set<One>> {
  const identities = sales.flatMap((sale) => identitiesOf(partnerId, sale));
  const times = identities.length > 0 ? await readErasureTimes(reader, secrets, identities) : null;
  const isErased = (sale: One): boolean =>
    // So marked in a file's stored row, which no longer says who it was.
    sale.customer?.name === ERASED ||
    identitiesOf(partnerId, sale).some((identity) => Number(times?.get(identity)) >= Number(sale.paidAt));
  return new Set(sales.filter(isErased));
}

/** Whether a recorded payment must not be given this customer. */
export async function refusesCustomer(
  reader: Reader,
  secrets: Secrets,
  { erasedAt, partnerId, paidAt }: Payment,
  customer: Sale["customer"],
): Promise<boolean> {
  return (
    erasedAt !== null ||
    (await findErasedSales(reader, { secrets, partnerId }, [{ customer, paidAt }])).size > 0
  );
}

export function withoutCustomer(input: PaymentInput): PaymentInput {
  return { ...input, customer: null, card: input.card && { ...input.card, holderName: null } };
}
