import { validate as isUuid } from "uuid";
import type { z } from "zod";
import type { Reader } from "@/lib/db/database";
import type { Item, Payment } from "@/lib/db/models";
import { keyOf } from "@/lib/files/table/columns";
import type { RowReader } from "@/lib/files/table/row-reader";
import { referenceSchema } from "@/lib/payments/payment-input";
import type { refundInputSchema } from "@/lib/refunds/refund-input";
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
  const reasons = await reader.reason.findMany({ where: { archived: false } });
  return {
    partners: new Map(partners.flatMap(({ id, name }) => [id, name].map((word) => [word, id]))),
    reasons: new Map(
      reasons.flatMap(({ code, labelEn, labelTr }) =>
        [code, labelEn, labelTr].map((word) => [keyOf(word), code]),
      ),
    ),
  };
}

/** The payments that some rows may mean, by reference or by id. */
export async function readCandidates(
  reader: Reader,
  rows: readonly Row[],
  partnerId: string | null,
): Promise<PaymentWithItems[]> {
  const keys = rows
    .map((row) => row.raw("reference"))
    .filter((key) => referenceSchema.safeParse(key).success);
  const payments = await reader.payment.findMany({
    where: { OR: [{ reference: { in: keys } }, { id: { in: keys.filter(isUuid) } }] },
    include: { items: { orderBy: { position: "asc" } } },
  });
  return payments.filter((payment) => partnerId === null || payment.partnerId === partnerId);
}

export function paymentOfRow(
  row: Row,
  candidates: readonly PaymentWithItems[],
  names: Names,
): PaymentWithItems {
  row.requireAligned();
  const key = row.text("reference") ?? row.missing("reference");
  const partner = row.text("partner");
  const partnerId = partner && names.partners.get(partner);
  if (partner && !partnerId) throw row.refuse("unknown_word", "partner");
  const [payment, another] = candidates.filter(
    (one) => (one.reference === key || one.id === key) && (!partnerId || one.partnerId === partnerId),
  );
  if (!payment) throw row.refuse("payment_unknown", "reference");
  if (another) throw row.refuse("payment_ambiguous", "reference");
  return payment;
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
