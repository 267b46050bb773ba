import { CURRENCY_NAMES, LOOSE_AMOUNT_NAMES, LOOSE_DATE_NAMES } from "@/lib/features/imports/field-names";
import { type Fields, type Header, meaningsOf, splitHeader } from "@/lib/features/imports/table/columns";
import type { TableShape } from "@/lib/features/imports/table/read-table";
import { STATEMENT_SHAPE } from "./statement-columns";

const FIELDS = {
  refunded_at: { type: "time", required: true, names: LOOSE_DATE_NAMES, looseNames: ["valör", "value date"] },
  description: {
    type: "text",
    names: ["açıklama", "işlem açıklaması", "hareket açıklaması", "details", "narrative"],
  },
  receipt_no: {
    type: "id",
    names: ["dekont no", "dekont numarası", "dekont", "fiş no", "receipt number"],
    looseNames: ["referans", "referans no", "işlem no", "reference", "bank reference", "banka referansı"],
  },
  amount: {
    type: "amount",
    required: true,
    names: ["tutar", "işlem tutarı"],
    looseNames: LOOSE_AMOUNT_NAMES,
    standIn: "debit",
  },
  debit: { type: "amount", names: ["borç", "borç tutarı", "çıkan", "çıkan tutar", "money out"] },
  credit: { type: "amount", names: ["alacak", "alacak tutarı", "giren", "giren tutar", "money in"] },
  direction: { type: "text", names: ["borç/alacak", "b/a", "debit/credit", "d/c"] },
  currency: { type: "text", names: CURRENCY_NAMES },
} as const satisfies Fields;

export type BankField = keyof typeof FIELDS;

/** The movements of a bank account: refunds among all else, in both directions. */
export const BANK_SHAPE: TableShape<BankField> = {
  fields: FIELDS,
  questionsAbout({ columns: { amount, credit, currency } }) {
    const isOpen = !currency && [amount, credit].some((column) => column?.lacksCurrency && !column.currency);
    return Promise.resolve(isOpen ? [{ about: "currency", options: [] }] : []);
  },
};

/** A manual account may also stand for a provider, whose list names payments and has no running balance. */
export function isBankStatement(headers: readonly Header[]): boolean {
  const fieldsIn = (fields: Fields): (string | undefined)[] => {
    const meaningOf = meaningsOf(fields);
    return headers.map(({ text }) => meaningOf(text)?.field);
  };
  const found = fieldsIn(FIELDS);
  const hasBalance = headers.some(({ text }) => /bakiye|balance/.test(splitHeader(text).key));
  const signs = [
    found.includes("description"),
    hasBalance || found.includes("debit") || found.includes("direction"),
    !fieldsIn(STATEMENT_SHAPE.fields).includes("reference"),
  ];
  return signs.filter(Boolean).length >= 2;
}
