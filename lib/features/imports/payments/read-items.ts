import type { z } from "zod";
import type { PaymentInput, paymentInputSchema } from "@/lib/core/payments/payment-input";
import { ITEM_FIELDS } from "./group-rows";
import type { PaymentRow } from "./payment-row";

export type ItemJson = NonNullable<z.input<typeof paymentInputSchema>["items"]>[number];

/** "0,4" and "1.25", but not "1.250", which may be a thousand and more. */
const FRACTION = /^(?:(0)[.,](\d{1,3})|(\d{1,6})[.,](\d\d?))$/;
const THOUSANDTHS = 1000n;

/** What is sold by weight is one unit. So is a line that a shop lists with none left, after its refund. */
function quantityOf(row: PaymentRow): { units: number; thousandths: bigint } {
  const [, zero, ofZero, whole = zero, fraction = ofZero ?? ""] =
    FRACTION.exec(row.raw("item_quantity")) ?? [];
  if (whole && /[1-9]/.test(fraction))
    return { units: 1, thousandths: BigInt(whole + fraction.padEnd(3, "0")) };
  const count = row.wholeNumber("item_quantity") ?? 1;
  const units = count === 0 && row.table.known ? 1 : count;
  return { units, thousandths: BigInt(units) * THOUSANDTHS };
}

function listedAmountOf(row: PaymentRow, currency: string, thousandths: bigint): bigint | undefined {
  const total = row.amount("item_amount", currency);
  const price = total === undefined ? row.amount("item_unit_amount", currency) : undefined;
  if (price === undefined) return total;
  const discount = row.amount("item_discount", currency) ?? 0n;
  return (price * thousandths) / THOUSANDTHS - (discount < 0n ? -discount : discount);
}

/** A row's item, if it has one. `part` is the row's own amount, where the rows of an order add up. */
export function readItem(row: PaymentRow, currency: string, part?: bigint): ItemJson | undefined {
  if (!ITEM_FIELDS.some((field) => row.raw(field))) return undefined;
  const [reference, providerReference] = [row.text("item_reference"), row.text("item_provider_reference")];
  const { units, thousandths } = quantityOf(row);
  const amount = listedAmountOf(row, currency, thousandths) ?? part;
  // A shop can leave its prices out of an export. The order's total stands without them.
  if (amount === undefined && row.table.known && !row.table.columns.item_unit_amount) return undefined;
  return {
    reference,
    providerReference,
    name: row.name("item_name") ?? reference ?? providerReference ?? row.missing("item_name"),
    quantity: units,
    taxRate: row.taxRate("item_tax_rate"),
    amount: Number(
      amount ?? row.missing(row.table.columns.item_unit_amount ? "item_unit_amount" : "item_amount"),
    ),
  };
}

/** A sale in one row with a rate and no item gets one line for its goods, since only a line can have a rate. */
export function readWholeSale(row: PaymentRow, name: string, amount: bigint): ItemJson[] {
  const taxRate = row.taxRate("item_tax_rate");
  return taxRate === undefined || amount <= 0n
    ? []
    : [{ name, quantity: 1, amount: Number(amount), taxRate }];
}

export function isWholeSale({ items: [only, another], orderId, reference }: PaymentInput): boolean {
  return !another && !only?.reference && only?.name === (orderId ?? reference);
}
