import { wasPaid } from "@/lib/core/payments/breakdown";
import { areTwoCharges, MAX_PAYMENTS_OF_ORDER, MAX_ROWS_PER_READ } from "@/lib/core/payments/duplicates";
import { bareName, spellingsOf } from "@/lib/core/payments/order-names";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment } from "@/lib/db/models";
import type { PartnerAccount } from "./partner-accounts";
import type { JoinedBy } from "./plan-join";

/** The payment that stands for each of these sales of an account, whoever its partner. It may be retired. */
export async function findBySaleIds(
  reader: Reader,
  providerAccountId: string,
  saleIds: readonly string[],
): Promise<Map<string, Payment>> {
  const found = new Map<string, Payment>();
  for (const field of ["providerReference", "fetchedAs", "providerSaleId"] as const) {
    const wanted = saleIds.filter((id) => found.get(id)?.retiredAt !== null);
    // The other two have an index of their own, which a filter by account would hide.
    const where = field === "providerReference" ? { providerAccountId } : {};
    const rows = await findInSlices(wanted, (ids) =>
      reader.payment.findMany({ where: { ...where, [field]: { in: ids } } }),
    );
    for (const row of rows) {
      const id = row[field] ?? "";
      if (row.providerAccountId === providerAccountId && (!found.has(id) || !row.retiredAt))
        found.set(id, row);
    }
  }
  return found;
}

/** A partner's payments by the names under which another system may know them: order id and reference, with or without "#". */
export async function readByNames(
  reader: Reader,
  partnerId: string,
  given: readonly string[],
): Promise<(name: string | null | undefined) => Payment[]> {
  const names = spellingsOf(given);
  const named = new Map<string, Payment[]>();
  for (const field of ["orderId", "reference"] as const) {
    const rows = await findInSlices(names, (slice) =>
      reader.payment.findMany({ where: { partnerId, [field]: { in: slice } }, take: MAX_ROWS_PER_READ }),
    );
    for (const row of rows) {
      const name = bareName(row[field]);
      const all = named.get(name) ?? [];
      named.set(name, all);
      if (field === "orderId" || bareName(row.orderId) !== name) all.push(row);
    }
  }
  return (name) => {
    const all = named.get(bareName(name)) ?? [];
    return all.length > MAX_PAYMENTS_OF_ORDER ? [] : all;
  };
}

export const isSameMoney = (a: Pick<Payment, "amount" | "currency">, b: typeof a): boolean =>
  a.amount === b.amount && a.currency === b.currency;

/** The one record that is the same sale, or else those that a person should be asked about. */
export type Match = { payment: Payment; by: JoinedBy } | { doubts: Payment[] };

/** Finds the shop's record of each of these fetched sales, whose ids no shop's record has. */
export async function shopRecordFinder(
  reader: Reader,
  { account, partnerId }: { account: PartnerAccount; partnerId: string },
  sales: readonly PaymentInput[],
): Promise<{ matchOf: (sale: PaymentInput) => Promise<Match>; isTaken: (reference: string) => boolean }> {
  const names = sales.flatMap(({ reference, orderId }) => (orderId ? [reference, orderId] : reference));
  const named = await readByNames(reader, partnerId, names);
  const charges = new Map<string, number>();
  for (const { orderId, status } of sales)
    if (status === "captured") charges.set(bareName(orderId), (charges.get(bareName(orderId)) ?? 0) + 1);
  const joined = new Set<string>();

  async function matchOf(sale: PaymentInput): Promise<Match> {
    const charge = { providerAccountId: account.id, providerReference: sale.providerReference };
    const mayBe = (one: Payment): boolean => one.status !== "failed" && one.sandbox === account.test;
    const isFree = (one: Payment): boolean =>
      mayBe(one) && !one.joinState && !joined.has(one.id) && !areTwoCharges(one, charge);
    const byId = named(sale.reference).find((one) => one.reference === sale.reference && isFree(one));
    // A try that is still pending may never be paid, so its order proves nothing.
    const ofOrder = sale.status === "captured" ? named(sale.orderId).filter(mayBe) : [];
    const free = byId ? [byId] : ofOrder.filter(isFree);
    const rivals = ofOrder.filter((one) => one.joinState && one.providerReference !== sale.providerReference);
    const [only, another] = free;
    if (!only)
      return { doubts: rivals.filter((one) => one.joinState === "by_order" && isSameMoney(one, sale)) };

    // Someone has said that this is not its sale.
    const key = `sale ${account.id} ${sale.providerReference}`;
    const parted = await reader.formerId.findMany({ where: { key } });
    const doubts = free.filter(({ id }) => !parted.some(({ paymentId }) => paymentId === id));
    const isAlone =
      charges.get(bareName(sale.orderId)) === 1 &&
      !rivals.some((one) => one.joinState === "provider_only" && wasPaid(one));
    const fits = only.providerAccountId === account.id && isSameMoney(only, sale) && doubts.includes(only);
    if (another || !fits || !(byId || isAlone)) return { doubts };
    joined.add(only.id);
    return { payment: only, by: byId ? "by_id" : "by_order" };
  }
  return {
    matchOf,
    isTaken: (reference) => named(reference).some((one) => one.reference === reference && !one.retiredAt),
  };
}
