import {
  CURRENCY_NAMES,
  ITEM_REFERENCE_NAMES,
  LOOSE_AMOUNT_NAMES,
  LOOSE_DATE_NAMES,
  LOOSE_REFERENCE_NAMES,
  REFERENCE_NAMES,
} from "@/lib/files/field-names";
import type { Fields } from "@/lib/files/table/columns";
import { currencyQuestion, type TableShape } from "@/lib/files/table/read-table";

const FIELDS = {
  reference: { type: "id", required: true, names: REFERENCE_NAMES, looseNames: LOOSE_REFERENCE_NAMES },
  amount: {
    type: "amount",
    required: true,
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
  },
  currency: { type: "text", names: CURRENCY_NAMES },
  paid_at: {
    type: "time",
    required: true,
    names: ["paid on", "payment date", "date paid", "ödeme tarihi", "ödeme zamanı", "satış tarihi"],
    looseNames: LOOSE_DATE_NAMES,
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
  status: { type: "text", names: ["payment status", "durum", "ödeme durumu"] },
  refunded: { type: "amount", names: ["refunded amount", "iade edilen", "iade edilen tutar"] },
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
} as const satisfies Fields;

export type PaymentField = keyof typeof FIELDS;

export const PAYMENT_SHAPE: TableShape<PaymentField> = { fields: FIELDS, questionsAbout: currencyQuestion };
