import { forEachPaced, type Pace } from "@/lib/base/spreadsheets/pace";
import { readAmount } from "@/lib/base/spreadsheets/read-amount";
import type { RowFacts } from "@/lib/features/imports/file-row";
import { returnsMoney } from "@/lib/features/imports/table/meanings";
import type { Table } from "@/lib/features/imports/table/read-table";
import { RowReader } from "@/lib/features/imports/table/row-reader";
import { PAYMENT_SHAPE, type PaymentField } from "./payment-columns";
import { hasAmount, isUnpaid, type PaymentRow, statusOf, typeOf } from "./payment-row";

const FIELD_NAMES = Object.keys(PAYMENT_SHAPE.fields) as PaymentField[];
/** A rate alone is no item: a file with one row for each sale may have it too. */
export const ITEM_FIELDS = FIELD_NAMES.filter(
  (field) => field.startsWith("item_") && field !== "item_tax_rate",
);
export const OWN_FIELDS = FIELD_NAMES.filter((field) => !field.startsWith("item_"));

/** All rows about one payment, or one row that is left out. */
export interface Group {
  reference: string;
  rows: [first: PaymentRow, ...others: PaymentRow[]];
  skipped?: RowFacts["skipped"];
  /** Lines that name no sale of the file, but have this one's card and amount. */
  likelyRefunds?: PaymentRow[];
}

/** Under merged cells, a payment's further rows hold nothing but their item. */
function continuesAbove(row: PaymentRow): boolean {
  return ITEM_FIELDS.some((field) => row.raw(field)) && !OWN_FIELDS.some((field) => row.raw(field));
}

/** Why a row is about no payment of ours, whatever the other rows say. */
function skipOf(row: PaymentRow): RowFacts["skipped"] {
  const [type, status] = [typeOf(row), statusOf(row)];
  if (type === "other") return "not_a_sale";
  if (!type) return undefined;
  const isBack = returnsMoney(type);
  if (row.table.known?.signed && readAmount(row.raw("amount"))?.negative === !isBack) return "not_a_sale";
  // That a cancel is "cancelled" is no failure.
  const isCalledOff = type !== "cancel" && (status === "cancelled" || status === "voided");
  if (isBack) return status === "failed" || isCalledOff ? "not_paid" : undefined;
  const isFree = row.table.known?.rows === "merge" && /^0+([.,]0+)?$/.test(row.raw("amount"));
  if (isFree) return "not_paid";
  const lacksName =
    !row.raw("reference") || !(row.raw("paid_at") || row.raw("unpaid_date") || row.raw("paid_at_utc"));
  return row.table.known && isUnpaid(status) && lacksName ? "not_paid" : undefined;
}

function referenceOf(row: PaymentRow): string {
  const type = typeOf(row);
  return (type !== "sale" && type !== "authorization" && row.raw("sale_reference")) || row.raw("reference");
}

const hasSale = ({ rows }: Group): boolean => rows.some((row) => !returnsMoney(typeOf(row)));

/** A bank gives a refund a code of its own. Its order number names its sale, if only one has that number. */
function joinByOrder(groups: readonly Group[]): Group[] {
  const sales = new Map<string, Group | null>();
  for (const group of groups) {
    const order = group.rows[0].raw("order_id");
    const isPaid = group.rows.some((row) => !isUnpaid(statusOf(row)));
    if (order && !group.skipped && isPaid && hasSale(group))
      sales.set(order, sales.has(order) ? null : group);
  }
  return groups.filter((group) => {
    const [first] = group.rows;
    const sale =
      !group.skipped && !hasSale(group) && !first.raw("sale_reference") && sales.get(first.raw("order_id"));
    if (sale) sale.rows.push(...group.rows);
    return !sale;
  });
}

/** Where not even an order number ties a refund to its sale, the sale that it likely is must not look untouched. */
function pointOutByCard(groups: readonly Group[]): void {
  const keyOf = ({ rows: [row] }: Group): string =>
    `${row.raw("card_masked_pan")} ${row.raw("currency")} ${row.raw("amount").replace(/\D/g, "")}`;
  const sales = new Map<string, Group>();
  const withCard = groups.filter(({ skipped, rows: [row] }) => !skipped && row.raw("card_masked_pan"));
  for (const group of withCard) {
    if (group.rows.every((row) => !returnsMoney(typeOf(row)) && !isUnpaid(statusOf(row))))
      sales.set(keyOf(group), group);
  }
  for (const group of withCard) {
    const [row] = group.rows;
    const isLoose = !hasSale(group) && typeOf(row) !== "chargeback" && !row.raw("sale_reference");
    const sale = isLoose && !row.raw("order_id") && sales.get(keyOf(group));
    if (sale) (sale.likelyRefunds ??= []).push(row);
  }
}

export async function groupRows(table: Table<PaymentField>, pace: Pace): Promise<Group[]> {
  const groups: Group[] = [];
  const byReference = new Map<string, Group>();
  let above: Group | undefined;
  await forEachPaced(table.rows, pace, (cells) => {
    const row = new RowReader(table, cells);
    const [reference, skipped] = [referenceOf(row), skipOf(row)];
    const known = byReference.get(reference);
    const group = reference ? known : continuesAbove(row) ? above : undefined;
    // The further items of an order that is left out go with it.
    if (group && !skipped && (!group.skipped || (!hasAmount(row) && typeOf(row) === "sale"))) {
      group.rows.push(row);
      above = group;
      return;
    }
    above = { reference, rows: [row], skipped };
    groups.push(above);
    if (reference && (!skipped || !known)) byReference.set(reference, above);
  });
  if (!table.columns.type && !table.choices.types) return groups;
  const joined = table.columns.order_id ? joinByOrder(groups) : groups;
  if (table.columns.card_masked_pan) pointOutByCard(joined);
  return joined;
}
