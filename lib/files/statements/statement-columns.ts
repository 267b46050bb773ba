import {
  CURRENCY_NAMES,
  LOOSE_AMOUNT_NAMES,
  LOOSE_DATE_NAMES,
  LOOSE_REFERENCE_NAMES,
  REFERENCE_NAMES,
} from "@/lib/files/field-names";
import { type Question, REFUND_SIGNS } from "@/lib/files/table/choices";
import type { Fields } from "@/lib/files/table/columns";
import { currencyQuestion, type Table, type TableShape } from "@/lib/files/table/read-table";

const FIELDS = {
  reference: {
    type: "id",
    required: true,
    names: [...REFERENCE_NAMES, "provider reference", "sağlayıcı referansı"],
    looseNames: LOOSE_REFERENCE_NAMES,
  },
  amount: {
    type: "amount",
    required: true,
    sureNames: ["refund amount", "iade tutarı"],
    names: ["tutar", "işlem tutarı"],
    looseNames: LOOSE_AMOUNT_NAMES,
  },
  currency: { type: "text", names: CURRENCY_NAMES },
  refunded_at: { type: "time", names: ["refund date", "iade tarihi"], looseNames: LOOSE_DATE_NAMES },
  refund_id: {
    type: "id",
    names: ["refund reference", "refund no", "iade no", "iade id", "iade referansı"],
    looseNames: ["bank reference", "banka referansı", "rrn"],
  },
  type: { type: "text", names: ["transaction type", "tür", "tip", "işlem türü", "işlem tipi"] },
  status: { type: "text", names: ["result", "durum", "sonuç", "işlem durumu"] },
} as const satisfies Fields;

export type StatementField = keyof typeof FIELDS;

/** A statement that lists sales too may tell them from refunds by the sign alone. */
function signQuestion({ columns: { amount, type } }: Table<StatementField>): Question[] {
  if (type || !amount?.negative || !amount.positive) return [];
  const options = REFUND_SIGNS.map((value) => ({ value }));
  return [{ about: "refundSign", options, example: amount.negative, other: amount.positive }];
}

export const STATEMENT_SHAPE: TableShape<StatementField> = {
  fields: FIELDS,
  questionsAbout: (table) => [...currencyQuestion(table), ...signQuestion(table)],
};
