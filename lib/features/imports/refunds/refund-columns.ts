import {
  CURRENCY_NAMES,
  ITEM_REFERENCE_NAMES,
  LOOSE_REFERENCE_NAMES,
  REFERENCE_NAMES,
} from "@/lib/features/imports/field-names";
import type { Fields } from "@/lib/features/imports/table/columns";
import type { TableShape } from "@/lib/features/imports/table/read-table";

const FIELDS = {
  reference: { type: "id", required: true, names: REFERENCE_NAMES, looseNames: LOOSE_REFERENCE_NAMES },
  // Beside a refund's own amount, a plain "amount" is likely the payment's.
  amount: {
    type: "amount",
    required: true,
    sureNames: ["refund amount", "amount to refund", "iade tutarı", "iade edilecek tutar", "iade miktarı"],
    names: ["tutar"],
  },
  currency: { type: "text", names: CURRENCY_NAMES },
  reason: {
    type: "text",
    names: ["refund reason", "neden", "sebep", "gerekçe", "iade nedeni", "iade sebebi"],
  },
  note: { type: "text", names: ["notes", "not"], looseNames: ["comment", "description", "açıklama"] },
  item_reference: { type: "id", names: ITEM_REFERENCE_NAMES },
  partner: { type: "text", names: ["iş ortağı"] },
  request_id: { type: "id", names: ["talep no", "iade talep no"] },
  iban: { type: "text", names: ["iban no", "iban numarası", "alıcı iban", "müşteri iban"] },
  holder_name: {
    type: "text",
    names: [
      "holder",
      "account holder",
      "hesap sahibi",
      "hesap sahibinin adı",
      "alıcı",
      "alıcı adı",
      "alıcı adı soyadı",
    ],
  },
} as const satisfies Fields;

export type RefundField = keyof typeof FIELDS;

export const REFUND_SHAPE: TableShape<RefundField> = { fields: FIELDS };
