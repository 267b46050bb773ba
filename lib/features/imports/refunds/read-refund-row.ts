import { validate as isUuid } from "uuid";
import type { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { quoted } from "@/lib/base/spreadsheets/file-problem";
import { findBySecondReference } from "@/lib/core/payments/find-payment";
import { referenceSchema } from "@/lib/core/payments/payment-input";
import { type Payout, payoutSchema } from "@/lib/core/refunds/payout-input";
import type { refundInputSchema } from "@/lib/core/refunds/refund-input";
import type { Reader } from "@/lib/db/database";
import type { Item, Payment } from "@/lib/db/models";
import { keyOf } from "@/lib/features/imports/table/columns";
import type { RowReader } from "@/lib/features/imports/table/row-reader";
import type { RefundField } from "./refund-columns";

type Row = RowReader<RefundField>;

export type PaymentWithItems = Payment & { items: Item[] };

/** Partners and reasons, by every way in which a file may name them. */
export interface Names {
  partners: ReadonlyMap<string, string>;
  reasons: ReadonlyMap<string, string>;
}

export async function readNames(reader: Reader): Promise<Names> {
  const partners = await reader.partner.findMany({ select: { id: true, name: true } });
  // Archived ones are known too, to be refused. They come first, so that a label that is in use again wins.
  const reasons = await reader.reason.findMany({ orderBy: { archived: "desc" } });
  return {
    partners: new Map(partners.flatMap(({ id, name }) => [id, name].map((word) => [word, id]))),
    reasons: new Map(
      reasons.flatMap(({ code, labelEn, labelTr }) =>
        [code, labelEn, labelTr].map((word) => [keyOf(word), code]),
      ),
    ),
  };
}

/** One partner's payments of one order: how many, and the reference of one. */
interface Order {
  partnerId: string;
  orderId: string | null;
  count: number;
  reference: string;
}

export interface Candidates {
  payments: readonly PaymentWithItems[];
  /** Only to explain a refusal: an order number never chooses a payment. */
  orders: readonly Order[];
}

async function readOrders(reader: Reader, orderIds: string[], partnerIds: string[]): Promise<Order[]> {
  if (orderIds.length === 0) return [];
  const groups = await reader.payment.groupBy({
    by: ["partnerId", "orderId"],
    // The index begins with the partner, so partners are named even when any will do.
    where: { partnerId: { in: partnerIds }, orderId: { in: orderIds } },
    _count: true,
    _min: { reference: true },
  });
  return groups.map(({ partnerId, orderId, _count, _min }) => ({
    partnerId,
    orderId,
    count: _count,
    reference: _min.reference ?? "",
  }));
}

/** The payments that some rows may mean, by reference or by id. */
export async function readCandidates(
  reader: Reader,
  rows: readonly Row[],
  { partnerId, names }: { partnerId: string | null; names: Names },
): Promise<Candidates> {
  const keys = rows
    .map((row) => row.raw("reference"))
    .filter((key) => referenceSchema.safeParse(key).success);
  const joined = (await findBySecondReference(reader, keys)).map(({ id }) => id);
  const found = await reader.payment.findMany({
    where: { OR: [{ reference: { in: keys } }, { id: { in: [...keys.filter(isUuid), ...joined] } }] },
    include: { items: { orderBy: { position: "asc" } } },
  });
  const payments = found.filter((payment) => partnerId === null || payment.partnerId === partnerId);
  const unknown = keys.filter(
    (key) => !payments.some(({ id, reference, fetchedAs }) => [id, reference, fetchedAs].includes(key)),
  );
  const partnerIds = partnerId === null ? [...new Set(names.partners.values())] : [partnerId];
  return { payments, orders: await readOrders(reader, unknown, partnerIds) };
}

export function paymentOfRow(row: Row, candidates: Candidates, names: Names): PaymentWithItems {
  row.requireAligned();
  const key = row.text("reference") ?? row.missing("reference");
  const partner = row.text("partner");
  const partnerId = partner && names.partners.get(partner);
  if (partner && !partnerId) throw row.refuse("unknown_word", "partner");
  const isOfPartner = (one: { partnerId: string }): boolean => !partnerId || one.partnerId === partnerId;
  const own = candidates.payments.filter(isOfPartner);
  const named = own.filter((one) => one.reference === key || one.id === key);
  const [payment, another] = named.length > 0 ? named : own.filter((one) => one.fetchedAs === key);
  if (!payment) {
    const orders = candidates.orders.filter((one) => one.orderId === key && isOfPartner(one));
    if (!orders[0]) throw row.refuse("payment_unknown", "reference");
    const count = orders.reduce((sum, order) => sum + order.count, 0);
    throw row.refuse("order_number", "reference", { count, reference: quoted(orders[0].reference) });
  }
  if (another) throw row.refuse("payment_ambiguous", "reference");
  return payment;
}

/** The bank account that a row names. A name alone names none, since files have such a column for other reasons. */
export function payoutOfRow(row: Row): Payout | undefined {
  const iban = row.text("iban");
  if (iban === undefined) return undefined;
  const holderName = row.name("holder_name") ?? row.missing("holder_name");
  return parseInput(payoutSchema, { iban, holderName });
}

/** The request that a row makes. It always names its amount: an empty cell is never "everything". */
export function requestOfRow(
  row: Row,
  payment: Payment,
  names: Names,
): { request: z.input<typeof refundInputSchema>; amount: number; currency: string } {
  const currency = row.currency("currency", "amount") ?? payment.currency;
  const amount = Number(row.positiveAmount("amount", currency));
  const item = row.text("item_reference");
  const reason = row.text("reason");
  const request = {
    payment: payment.id,
    currency,
    ...(item === undefined ? { amount } : { items: [{ reference: item, amount }] }),
    // Rules match a reason by its code, so a label must not get past them.
    reason: reason && (names.reasons.get(keyOf(reason)) ?? reason),
    note: row.text("note"),
  };
  return { request, amount, currency };
}
