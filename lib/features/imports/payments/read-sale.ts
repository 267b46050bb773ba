import { z } from "zod";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import type { WallClock } from "@/lib/base/calendar/wall-clock";
import { least, sum } from "@/lib/base/money/spread";
import type { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { derivedReference } from "@/lib/core/payments/payment-lines";
import { keyOf } from "@/lib/features/imports/table/columns";
import type { RowStatus } from "@/lib/features/imports/table/meanings";
import { OWN_FIELDS } from "./group-rows";
import type { PaymentField } from "./payment-columns";
import { hasAmount, isOrderReturned, isUnpaid, type PaymentRow, statusOf, typeOf } from "./payment-row";
import { readItem, readWholeSale } from "./read-items";
import { mayBeEither, sumsRows } from "./repeated-rows";

export const saleSchema = z.object({
  /** Checking it is slow, so that is done once, when its row is carried out. */
  payment: z.custom<z.input<typeof paymentInputSchema>>(
    (value) => typeof value === "object" && value !== null,
  ),
  refunded: z.number(),
  refundedItems: z.array(z.string()).optional(),
  chargedBack: z.number().optional(),
  /** Its order was called off. It is recorded as failed, since the file does not say that it was paid. */
  cancelled: z.literal(true).optional(),
  /** It is paid, but the status of its order says that it has come back. */
  returned: z.literal(true).optional(),
  /** Its rows add up, so a file may hold only some of them. */
  isSummed: z.literal(true).optional(),
});

/** A payment as the API would take it, and what its own rows say has gone back. */
export type Sale = z.output<typeof saleSchema>;

interface Reading {
  reference: string;
  clock: WallClock;
  /** The file lists its refunds too, so a status need not come with an amount. */
  hasRefundLines: boolean;
}

/** What one row says of money. */
interface Part {
  row: PaymentRow;
  status: RowStatus;
  amount: bigint;
  refunded: bigint;
  chargedBack: bigint;
}

const SINGLE_PAYMENT_WORDS = new Set(["0", "pesin", "tekcekim"]);
const NOT_CAPTURED = new Set(["false", "no", "0", "hayir", "yanlis"]);
const NOT_LOST = /^(won|warning|kazanildi)/;
/** In which the rows of one payment must agree, even where their amounts add up. */
const ALWAYS_SAME: readonly PaymentField[] = ["currency", "provider_account", "provider_reference"];

/** Our exports give the exact moment too, because a spreadsheet's dates have no zone and lose their seconds. */
function paidAtOf(row: PaymentRow, clock: WallClock): Date {
  const exact = row.time("paid_at_utc", clock);
  if (!exact)
    return (
      row.time("paid_at", clock, "paid_time") ?? row.time("unpaid_date", clock) ?? row.missing("paid_at")
    );
  const moments = row.moments("paid_at", clock, "paid_time");
  if (moments && !moments.some((moment) => Math.abs(moment - exact.getTime()) < MINUTE_MS)) {
    throw row.refuse("times_differ", "paid_at");
  }
  return exact;
}

function statusIn(row: PaymentRow): RowStatus {
  const status = row.word("status", row.table.words.statuses) ?? "paid";
  const isHeld = typeOf(row) === "authorization" || NOT_CAPTURED.has(keyOf(row.raw("is_captured")));
  // What was never taken cannot have gone back.
  const wasNeverTaken =
    isHeld || (status === "voided" && !row.raw("paid_at") && row.raw("unpaid_date") !== "");
  if (!wasNeverTaken || isUnpaid(status)) return status;
  return status === "paid" ? "pending" : "failed";
}

/** Some shops write what went back with a minus. */
function sizeOf(row: PaymentRow, field: PaymentField, currency: string): bigint {
  const amount = row.amount(field, currency) ?? 0n;
  return amount < 0n ? -amount : amount;
}

/** What a row says is refunded, whether or not that fits its other cells. */
export function statedRefund(row: PaymentRow, currency: string): bigint {
  const hasMinus = typeOf(row) === "sale" && (row.amount("amount", currency) ?? 0n) < 0n;
  const isWhole = statusOf(row) === "refunded" || statusOf(row) === "voided" || hasMinus;
  return sizeOf(row, "refunded", currency) || (isWhole ? sizeOf(row, "amount", currency) : 0n);
}

function partOf(row: PaymentRow, currency: string, amount: bigint, hasRefundLines: boolean): Part {
  let status = statusIn(row);
  const isWhole = status === "refunded" || status === "voided";
  const stated = isUnpaid(status) && row.raw("is_captured") ? 0n : sizeOf(row, "refunded", currency);
  // Only what was paid can have been refunded, and the rest of a cancelled order is nobody's to guess.
  if (status === "cancelled" && stated === amount) status = "refunded";
  const refunded = isWhole && (stated === 0n || row.table.known) ? amount : stated;
  if (refunded > amount || (refunded > 0n && (status === "pending" || status === "failed"))) {
    throw row.refuse("refunded_too_much", "refunded");
  }
  const lacksAmount = status === "partially_refunded" && refunded === 0n && !hasRefundLines;
  if (lacksAmount || (isWhole && refunded !== amount)) throw row.refuse("refunded_unknown", "status");

  const disputed = sizeOf(row, "charged_back", currency) || (status === "charged_back" ? amount : 0n);
  const chargedBack = NOT_LOST.test(keyOf(row.raw("chargeback_status"))) ? 0n : disputed;
  return { row, status, amount, refunded, chargedBack };
}

function unsignedAmount(row: PaymentRow, field: PaymentField, currency: string): bigint | undefined {
  const amount = row.amount(field, currency);
  if (amount !== undefined && amount < 0n) throw row.refuse("not_positive", field);
  return amount;
}

function requireOnePayment(first: PaymentRow, others: readonly PaymentRow[], sums: boolean): void {
  for (const other of others) {
    const differs = (name: PaymentField): boolean =>
      other.raw(name) !== "" && other.raw(name) !== first.raw(name);
    const field = (sums ? ALWAYS_SAME : OWN_FIELDS).find(differs);
    if (field) throw other.refuse("rows_differ", field, { first: first.row.line });
    if (hasAmount(other) && mayBeEither(first, other))
      throw other.refuse("equal_rows", "amount", { first: first.row.line });
  }
}

/** An item that has the provider's own id is one item, however often a file lists it. */
function withoutRepeatedItems(rows: readonly PaymentRow[]): PaymentRow[] {
  const seen = new Set<string>();
  return rows.filter((row) => {
    const id = row.raw("item_provider_reference");
    const key = `${id} ${row.raw("amount")}`;
    return !id || (!seen.has(key) && seen.add(key));
  });
}

function unlessEmpty<Fields extends object>(fields: Fields): Fields | undefined {
  return Object.values(fields).some((value) => value !== undefined) ? fields : undefined;
}

function detailsOf(row: PaymentRow): Partial<Sale["payment"]> {
  const installments = row.raw("installment_count");
  const isSingle = installments === "" || SINGLE_PAYMENT_WORDS.has(keyOf(installments));
  const [name, surname] = [row.name("customer_name"), row.name("customer_surname")];
  return {
    orderId: row.text("order_id"),
    providerAccount: row.text("provider_account"),
    providerReference: row.text("provider_reference"),
    installmentCount: isSingle ? 1 : row.wholeNumber("installment_count"),
    customer: unlessEmpty({
      id: row.text("customer_id"),
      name: name && surname && !name.endsWith(` ${surname}`) ? `${name} ${surname}` : (name ?? surname),
      email: row.text("customer_email"),
    }),
    card: unlessEmpty({
      maskedPan: row.text("card_masked_pan"),
      holderName: row.name("card_holder_name"),
      scheme: row.text("card_scheme"),
      type: row.text("card_type"),
    }),
  };
}

/** Reads the rows of one sale. The first gives the payment; the others repeat its amount or add to it, and may add an item. */
export function readSale(
  [first, ...others]: readonly [PaymentRow, ...PaymentRow[]],
  { reference, clock, hasRefundLines }: Reading,
): Sale {
  const sums = sumsRows(first.table);
  requireOnePayment(first, others, sums);
  const currency = first.currency("currency", "amount") ?? first.missing("currency");
  const rows = sums ? withoutRepeatedItems([first, ...others]) : [first, ...others];

  const parts = (sums ? rows.filter((row) => row === first || hasAmount(row)) : [first]).map((row) => {
    const amount = sums
      ? (row.amount("amount", currency) ?? row.missing("amount"))
      : row.positiveAmount("amount", currency);
    // A line with a minus may be a discount, or as well a refund.
    if (amount < 0n) throw row.refuse("not_positive", "amount");
    return partOf(row, currency, amount, hasRefundLines);
  });
  const total = (read: (part: Part) => bigint): bigint => sum(parts.map(read));
  const amount = total((part) => part.amount);
  const refunded = total((part) => part.refunded);
  if (amount === 0n) throw first.refuse("not_positive", "amount");

  const lines = rows.flatMap((row) => {
    const part = sums ? parts.find((one) => one.row === row) : undefined;
    const item = readItem(row, currency, part?.amount);
    // WooCommerce can list what is left of an item after its refund.
    const isRefunded = part ? part.refunded > 0n : refunded > 0n && row.raw("item_quantity") === "0";
    return item ? { item, isRefunded } : [];
  });
  const commissions = parts.flatMap(({ row }) => unsignedAmount(row, "commission", currency) ?? []);
  const shipping = unsignedAmount(first, "shipping", currency);
  const { status = "paid" } = parts.find((part) => !isUnpaid(part.status)) ?? parts[0] ?? {};
  // A shop's free order lines can be all that it lists beside a fee.
  const isPriced = lines.some(({ item }) => item.amount > 0) || !first.table.known || shipping === amount;

  const items =
    lines.length > 0 || others.length > 0 || first.table.known
      ? lines.map(({ item }) => item)
      : readWholeSale(first, first.text("order_id") ?? reference, amount - (shipping ?? 0n));

  const sale: Sale = {
    refunded: Number(refunded),
    payment: {
      reference,
      amount: Number(amount),
      currency,
      paidAt: paidAtOf(first, clock).toISOString(),
      status: status === "pending" ? status : isUnpaid(status) ? "failed" : "captured",
      commission: commissions.length > 0 ? Number(sum(commissions)) : undefined,
      ...detailsOf(first),
      items: isPriced ? items : [],
      // A coupon can pay for the shipping too.
      shipping: shipping ? Number(least(shipping, amount)) : undefined,
      shippingTaxRate: first.taxRate("shipping_tax_rate"),
    },
  };
  if (status === "cancelled") sale.cancelled = true;
  if (status === "paid" && !hasRefundLines && sale.refunded === 0 && rows.some(isOrderReturned))
    sale.returned = true;
  if (sums) sale.isSummed = true;
  if (parts.some((part) => part.chargedBack > 0n))
    sale.chargedBack = Number(total((part) => part.chargedBack));
  if (lines.some(({ isRefunded }) => isRefunded)) {
    sale.refundedItems = lines.flatMap(({ item, isRefunded }, index) =>
      isRefunded ? (item.reference ?? derivedReference(reference, index + 1)) : [],
    );
  }
  return sale;
}
