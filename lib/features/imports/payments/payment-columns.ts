import { readAmount } from "@/lib/base/spreadsheets/read-amount";
import {
  AUTH_CODE_NAMES,
  CURRENCY_NAMES,
  ITEM_REFERENCE_NAMES,
  LOOSE_AMOUNT_NAMES,
  LOOSE_DATE_NAMES,
  LOOSE_REFERENCE_NAMES,
  LOOSE_STATUS_NAMES,
  LOOSE_TYPE_NAMES,
  REFERENCE_NAMES,
  SALE_REFERENCE_NAMES,
  TYPE_NAMES,
  ZONE_NAMES,
} from "@/lib/features/imports/field-names";
import type { Fields } from "@/lib/features/imports/table/columns";
import { currencyQuestion, type TableShape } from "@/lib/features/imports/table/read-table";
import { speaksOfRefunds, unreadColumnQuestions } from "@/lib/features/imports/table/unread-columns";
import { isMethodWord, isStatusWord, isTypeWord } from "@/lib/features/imports/table/vocabulary";
import { wordQuestions } from "@/lib/features/imports/table/word-questions";
import { repeatedRowsQuestion } from "./repeated-rows";
import { untypedRowQuestions } from "./untyped-rows";

const isAmount = (text: string): boolean => readAmount(text) !== null;

const FIELDS = {
  reference: {
    type: "id",
    required: true,
    names: REFERENCE_NAMES,
    looseNames: LOOSE_REFERENCE_NAMES,
    lastNames: AUTH_CODE_NAMES,
    standIn: "order_id",
  },
  amount: {
    type: "amount",
    required: true,
    listsRefunds: speaksOfRefunds,
    names: [
      "amount paid",
      "paid amount",
      "payment amount",
      "tutar",
      "ödeme tutarı",
      "ödenen tutar",
      "işlem tutarı",
    ],
    looseNames: LOOSE_AMOUNT_NAMES,
    lastNames: [
      "order total",
      "grand total",
      "gross",
      "gross amount",
      "sipariş tutarı",
      "genel toplam",
      "brüt tutar",
    ],
  },
  currency: { type: "text", names: CURRENCY_NAMES },
  paid_at: {
    type: "time",
    required: true,
    names: ["paid on", "payment date", "date paid", "ödeme tarihi", "ödeme zamanı", "satış tarihi"],
    looseNames: LOOSE_DATE_NAMES,
    lastNames: ["order date", "created", "created at", "sipariş tarihi"],
  },
  paid_time: {
    type: "text",
    names: ["payment time", "ödeme saati", "satış saati"],
    looseNames: ["time", "saat", "işlem saati"],
  },
  order_id: {
    type: "id",
    names: [
      "order",
      "order no",
      "order number",
      "sipariş",
      "sipariş no",
      "sipariş numarası",
      "sipariş id",
      "sipariş kodu",
    ],
  },
  customer_name: {
    type: "text",
    names: ["müşteri adı", "müşteri adı soyadı", "müşteri ad soyad"],
    looseNames: ["customer", "müşteri", "ad soyad", "adı soyadı"],
  },
  customer_email: {
    type: "text",
    names: ["müşteri e-postası", "müşteri e-posta"],
    looseNames: ["email", "e-posta"],
  },
  customer_id: { type: "id", names: ["customer no", "müşteri no", "müşteri numarası", "müşteri kodu"] },
  status: {
    type: "text",
    names: ["payment status", "durum", "ödeme durumu"],
    looseNames: LOOSE_STATUS_NAMES,
    fits: isStatusWord,
  },
  order_status: { type: "text", names: [], runnerUpOf: "status" },
  refunded: {
    type: "amount",
    names: ["refunded amount", "iade edilen", "iade edilen tutar"],
    looseNames: ["amount refunded", "total refunded", "toplam iade"],
    fits: isAmount,
  },
  // Many files have a "type" of card, customer or product.
  type: {
    type: "text",
    names: TYPE_NAMES,
    looseNames: LOOSE_TYPE_NAMES,
    fits: isTypeWord,
    misfits: isMethodWord,
  },
  sale_reference: { type: "id", names: SALE_REFERENCE_NAMES },
  refund_id: { type: "id", names: ["iade no", "iade id"] },
  time_zone: { type: "text", names: ZONE_NAMES },
  shipping: {
    type: "amount",
    names: [],
    looseNames: [
      "shipping",
      "shipping amount",
      "shipping cost",
      "kargo tutarı",
      "kargo ücreti",
      "kargo bedeli",
    ],
    fits: isAmount,
  },
  charged_back: { type: "amount", names: ["chargeback amount", "ters ibraz tutarı"] },
  provider_account: { type: "text", names: ["sağlayıcı hesabı"] },
  provider_reference: { type: "id", names: ["sağlayıcı referansı"] },
  installment_count: { type: "text", names: ["installments", "instalments", "taksit", "taksit sayısı"] },
  commission: { type: "amount", names: ["komisyon", "komisyon tutarı"] },
  card_masked_pan: {
    type: "text",
    names: ["masked pan", "masked card", "card number", "kart no", "kart numarası", "maskeli kart"],
  },
  card_holder_name: { type: "text", names: ["card holder", "kart sahibi"] },
  card_scheme: { type: "text", names: ["card brand", "kart markası"] },
  card_type: { type: "text", names: ["kart tipi", "kart türü"] },
  item_reference: { type: "id", names: ITEM_REFERENCE_NAMES },
  item_name: { type: "text", names: ["kalem adı"] },
  item_quantity: { type: "text", names: ["kalem adedi"] },
  item_amount: { type: "amount", names: ["kalem tutarı"] },
  item_provider_reference: { type: "id", names: ["kalem sağlayıcı referansı"] },
  paid_at_utc: { type: "time", names: ["ödeme zamanı utc"] },
  item_unit_amount: { type: "amount", names: ["item unit price", "kalem birim fiyatı"] },
  item_discount: { type: "amount", names: ["kalem indirimi"] },
  // A bare "KDV" or "Tax" is as often an amount.
  item_tax_rate: {
    type: "text",
    names: [
      "kdv oranı",
      "kdv yüzdesi",
      "ürün kdv oranı",
      "kalem kdv oranı",
      "vergi oranı",
      "kdv rate",
      "tax rate",
      "vat rate",
    ],
  },
  shipping_tax_rate: { type: "text", names: ["kargo kdv oranı"] },
  customer_surname: { type: "text", names: [] },
  unpaid_date: { type: "time", names: [] },
  is_captured: { type: "text", names: [] },
  chargeback_status: { type: "text", names: [] },
} as const satisfies Fields;

export type PaymentField = keyof typeof FIELDS;

export const PAYMENT_SHAPE: TableShape<PaymentField> = {
  fields: FIELDS,
  layouts: "payments",
  questionsAbout: async (table, pace) => [
    ...currencyQuestion(table),
    // A row of an unknown type may be a refund of any sale in the file, so no row is imported without the answer.
    ...(await wordQuestions(table, "types", { optional: false, asksEmpty: true, pace })),
    ...(await untypedRowQuestions(table, pace)),
    ...(await wordQuestions(table, "statuses", { optional: true, pace })),
    ...(await unreadColumnQuestions(table, pace)),
    ...(await repeatedRowsQuestion(table, pace)),
  ],
};
