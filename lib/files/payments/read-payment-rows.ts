import type { z } from "zod";
import { MINUTE_MS } from "@/lib/calendar/clock";
import type { PaymentStatus } from "@/lib/db/models";
import { keyOf } from "@/lib/files/table/columns";
import { type RowReader, wordsFor } from "@/lib/files/table/row-reader";
import type { WallClock } from "@/lib/calendar/wall-clock";
import type { paymentInputSchema } from "@/lib/payments/payment-input";
import { PAYMENT_SHAPE, type PaymentField } from "./payment-columns";

type Reader = RowReader<PaymentField>;
type PaymentJson = z.input<typeof paymentInputSchema>;
type ItemJson = NonNullable<PaymentJson["items"]>[number];

/** A payment as the API would take it, and what had been refunded of it before it came to us. */
export interface PaymentWork {
  payment: PaymentJson;
  refunded: number;
}

const FIELD_NAMES = Object.keys(PAYMENT_SHAPE.fields) as PaymentField[];
export const ITEM_FIELDS = FIELD_NAMES.filter((field) => field.startsWith("item_"));
export const OWN_FIELDS = FIELD_NAMES.filter((field) => !field.startsWith("item_"));

const STATUS_WORDS = wordsFor<PaymentStatus>({
  captured: [
    "paid",
    "succeeded",
    "success",
    "successful",
    "completed",
    "ödendi",
    "başarılı",
    "tamamlandı",
    "tahsil edildi",
  ],
  pending: ["beklemede", "bekliyor"],
  failed: ["declined", "başarısız", "reddedildi"],
  partially_refunded: ["partly refunded", "kısmen iade edildi", "kısmi iade"],
  refunded: ["iade edildi"],
  voided: ["iptal edildi"],
});

const SINGLE_PAYMENT_WORDS = new Set(["0", "pesin", "tekcekim"]);

/** Our exports give the exact moment too, because a spreadsheet's dates have no zone and lose their seconds. */
function paidAtOf(row: Reader, clock: WallClock): Date {
  const exact = row.time("paid_at_utc", clock);
  if (!exact) return row.time("paid_at", clock, "paid_time") ?? row.missing("paid_at");
  const moments = row.moments("paid_at", clock, "paid_time");
  if (moments && !moments.some((moment) => Math.abs(moment - exact.getTime()) < MINUTE_MS)) {
    throw row.refuse("times_differ", "paid_at");
  }
  return exact;
}

function refundedOf(row: Reader, status: PaymentStatus, amount: bigint, currency: string): bigint {
  const isWhole = status === "refunded" || status === "voided";
  const refunded = row.amount("refunded", currency) ?? (isWhole ? amount : 0n);
  const most = status === "pending" || status === "failed" ? 0n : amount;
  if (refunded < 0n || refunded > most) throw row.refuse("refunded_too_much", "refunded");
  const fitsStatus = isWhole ? refunded === amount : status !== "partially_refunded" || refunded > 0n;
  if (!fitsStatus) throw row.refuse("refunded_unknown", "status");
  return refunded;
}

function unsignedAmount(row: Reader, field: PaymentField, currency: string): number | undefined {
  const amount = row.amount(field, currency);
  if (amount !== undefined && amount < 0n) throw row.refuse("not_positive", field);
  return amount === undefined ? undefined : Number(amount);
}

function itemOf(row: Reader, currency: string): ItemJson[] {
  if (!ITEM_FIELDS.some((field) => row.raw(field))) return [];
  const reference = row.text("item_reference") ?? row.missing("item_reference");
  return [
    {
      reference,
      providerReference: row.text("item_provider_reference"),
      name: row.name("item_name") ?? reference,
      quantity: row.wholeNumber("item_quantity") ?? 1,
      amount: unsignedAmount(row, "item_amount", currency) ?? row.missing("item_amount"),
    },
  ];
}

function unlessEmpty<Part extends object>(part: Part): Part | undefined {
  return Object.values(part).some((value) => value !== undefined) ? part : undefined;
}

/** Reads the rows of one reference. The first gives the payment; the others may repeat it, and each may add an item. */
export function readPaymentRows(row: Reader, others: readonly Reader[], clock: WallClock): PaymentWork {
  for (const one of [row, ...others]) one.requireAligned();
  for (const other of others) {
    const field = OWN_FIELDS.find((name) => other.raw(name) !== "" && other.raw(name) !== row.raw(name));
    if (field) throw other.refuse("rows_differ", field, { first: row.row.line });
  }
  const reference = row.text("reference") ?? row.missing("reference");
  const currency = row.currency("currency", "amount") ?? row.missing("currency");
  const amount = row.positiveAmount("amount", currency);
  const status = row.word("status", STATUS_WORDS) ?? "captured";
  const installments = row.raw("installment_count");
  const isSingle = installments === "" || SINGLE_PAYMENT_WORDS.has(keyOf(installments));
  return {
    refunded: Number(refundedOf(row, status, amount, currency)),
    payment: {
      reference,
      amount: Number(amount),
      currency,
      paidAt: paidAtOf(row, clock).toISOString(),
      status: status === "pending" || status === "failed" ? status : "captured",
      orderId: row.text("order_id"),
      providerAccount: row.text("provider_account"),
      providerReference: row.text("provider_reference"),
      installmentCount: isSingle ? 1 : row.wholeNumber("installment_count"),
      commission: unsignedAmount(row, "commission", currency),
      customer: unlessEmpty({
        id: row.text("customer_id"),
        name: row.name("customer_name"),
        email: row.text("customer_email"),
      }),
      card: unlessEmpty({
        maskedPan: row.text("card_masked_pan"),
        holderName: row.name("card_holder_name"),
        scheme: row.text("card_scheme"),
        type: row.text("card_type"),
      }),
      items: [row, ...others].flatMap((one) => itemOf(one, currency)),
    },
  };
}
