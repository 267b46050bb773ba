import {
  AUTH_CODE_NAMES,
  CURRENCY_NAMES,
  LOOSE_AMOUNT_NAMES,
  LOOSE_DATE_NAMES,
  LOOSE_REFERENCE_NAMES,
  LOOSE_STATUS_NAMES,
  REFERENCE_NAMES,
  SALE_REFERENCE_NAMES,
  TYPE_NAMES,
  ZONE_NAMES,
} from "@/lib/features/imports/field-names";
import { type Question, REFUND_SIGNS } from "@/lib/features/imports/table/choices";
import type { Fields } from "@/lib/features/imports/table/columns";
import { currencyQuestion, type Table, type TableShape } from "@/lib/features/imports/table/read-table";
import { isStatusWord, isTypeWord } from "@/lib/features/imports/table/vocabulary";
import { wordQuestions } from "@/lib/features/imports/table/word-questions";

const FIELDS = {
  reference: {
    type: "id",
    required: true,
    names: [...REFERENCE_NAMES, "provider reference", "sağlayıcı referansı"],
    sureNames: SALE_REFERENCE_NAMES,
    looseNames: LOOSE_REFERENCE_NAMES,
    lastNames: AUTH_CODE_NAMES,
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
  refunded_time: { type: "text", names: ["iade saati"] },
  time_zone: { type: "text", names: ZONE_NAMES },
  type: {
    type: "text",
    names: [...TYPE_NAMES, "tür", "tip"],
    looseNames: ["kind", "işlem", "operation"],
    fits: isTypeWord,
  },
  status: {
    type: "text",
    names: ["result", "durum", "sonuç", "işlem durumu"],
    looseNames: LOOSE_STATUS_NAMES,
    fits: isStatusWord,
  },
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
  layouts: "statement",
  questionsAbout: async (table, pace) => [
    ...currencyQuestion(table),
    ...signQuestion(table),
    ...(await wordQuestions(table, "types", { optional: true, pace })),
    ...(await wordQuestions(table, "statuses", { optional: true, pace })),
  ],
};
