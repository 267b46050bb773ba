import { type AmountValue, amountValue, NO_AMOUNT } from "@/components/ui/amount-input";
import { wholeNumber } from "@/components/ui/whole-number";
import { wallClockIn } from "@/lib/base/calendar/wall-clock";
import { readTypedAmount } from "@/lib/base/money/read-typed-amount";
import { readTypedRate } from "@/lib/base/money/tax-rate";
import { UNNAMED_DISCOUNT } from "@/lib/core/payments/line-names";
import type { ItemJson } from "@/lib/features/payment-views/payment-json";

export interface LineDraft {
  key: number;
  kind: "item" | "discount";
  /** Of a line that is recorded already. It ties the line to its refunds. */
  reference: string | null;
  providerReference: string;
  name: string;
  quantity: string;
  /** Empty when it is not known. */
  taxRate: string;
  /** A discount is typed without its sign. */
  amount: AmountValue;
}

/** What is typed in the forms that add and correct a payment. */
export interface SaleDraft {
  currency: string;
  amount: AmountValue;
  /** YYYY-MM-DDTHH:MM in the business's time zone. */
  paidAt: string;
  orderId: string;
  providerAccount: string;
  providerReference: string;
  customerName: string;
  customerEmail: string;
  customerId: string;
  lines: LineDraft[];
  shipping: AmountValue;
  shippingTaxRate: string;
}

/** A draft as the operations take it. */
export interface Sale {
  amount: number;
  paidAt: string;
  orderId: string | null;
  providerAccount: string;
  providerReference: string | null;
  customer: Record<"id" | "name" | "email", string | null>;
  items: {
    reference: string | null;
    providerReference: string | null;
    name: string;
    quantity: number;
    amount: number;
    taxRate: number | null;
  }[];
  shipping: number | null;
  shippingTaxRate: number | null;
}

/** What the browser alone can tell is wrong, by the name that the server gives the field. */
export type Gaps = Partial<Record<string, "amount" | "lineAmount" | "time" | "taxRate">>;

export function wallTimeOf(moment: Date, timeZone: string): string {
  return new Date(wallClockIn(timeZone).wallTimeOf(moment.getTime())).toISOString().slice(0, 16);
}

/** Null for a time that is incomplete, or that the clocks skip. Of one that they repeat, the first. */
function momentOf(wallTime: string, timeZone: string): string | null {
  const time = Date.parse(`${wallTime}Z`);
  if (!/^\d{4}-/.test(wallTime) || Number.isNaN(time)) return null;
  const [moment] = wallClockIn(timeZone).momentsOf(time);
  return moment === undefined ? null : new Date(moment).toISOString();
}

export function newLine(kind: LineDraft["kind"], lines: readonly LineDraft[]): LineDraft {
  const key = Math.max(0, ...lines.map((line) => line.key)) + 1;
  return {
    key,
    kind,
    reference: null,
    providerReference: "",
    name: "",
    quantity: "1",
    taxRate: "",
    amount: NO_AMOUNT,
  };
}

export function draftOfLines(
  items: readonly ItemJson[],
  currency: string,
  locale: string,
): Pick<SaleDraft, "lines" | "shipping" | "shippingTaxRate"> {
  const shipping = items.find(({ kind }) => kind === "shipping");
  const rateText = (rate: number | null = null): string => rate?.toLocaleString(locale) ?? "";
  return {
    shippingTaxRate: rateText(shipping?.taxRate),
    shipping: amountValue(shipping?.listedAmount ?? null, currency, locale),
    lines: items
      .filter((item) => item !== shipping)
      .map(({ kind, reference, providerReference, name, quantity, listedAmount, taxRate }, key) => ({
        key,
        kind: kind === "discount" ? kind : "item",
        reference,
        providerReference: providerReference ?? "",
        name: kind === "discount" && name === UNNAMED_DISCOUNT ? "" : name,
        quantity: String(quantity),
        taxRate: rateText(taxRate),
        amount: amountValue(Math.abs(listedAmount), currency, locale),
      })),
  };
}

/** The same text is another number of minor units in another currency. */
export function withCurrency(draft: SaleDraft, currency: string, locale: string): SaleDraft {
  function reread({ text }: AmountValue): AmountValue {
    const typed = readTypedAmount(text, currency, locale);
    return { text, amount: typed.ok ? Number(typed.amount) : null };
  }
  const lines = draft.lines.map((line) => ({ ...line, amount: reread(line.amount) }));
  return { ...draft, currency, lines, amount: reread(draft.amount), shipping: reread(draft.shipping) };
}

const orNull = (text: string): string | null => text.trim() || null;
const signed = ({ kind, amount }: LineDraft): number =>
  kind === "discount" ? 0 - (amount.amount ?? 0) : (amount.amount ?? 0);
const isUnread = ({ text, amount }: AmountValue): boolean => amount === null && text.trim() !== "";
const isUnreadRate = (text: string): boolean => text.trim() !== "" && readTypedRate(text) === null;

/** A row that was added and left empty is no line. */
export function filledLines({ lines }: SaleDraft): LineDraft[] {
  return lines.filter(
    (line) => line.reference ?? orNull(line.name + line.amount.text + line.providerReference),
  );
}

/** What the items, discounts and shipping come to. Null while there is no line, or one lacks its amount. */
export function sumOfLines(draft: SaleDraft): number | null {
  const lines = filledLines(draft);
  if (lines.length === 0 || lines.some(({ amount }) => amount.amount === null) || isUnread(draft.shipping))
    return null;
  return lines.reduce((sum, line) => sum + signed(line), draft.shipping.amount ?? 0);
}

export function gapsOf(draft: SaleDraft, timeZone: string): Gaps {
  const gaps: Gaps = {};
  if (!draft.amount.amount) gaps.amount = "amount";
  if (!momentOf(draft.paidAt, timeZone)) gaps.paidAt = "time";
  if (isUnread(draft.shipping)) gaps.shipping = "lineAmount";
  if (draft.shipping.amount && isUnreadRate(draft.shippingTaxRate)) gaps.shippingTaxRate = "taxRate";
  for (const [index, { amount, taxRate }] of filledLines(draft).entries()) {
    if (amount.amount === null) gaps[`items.${index}.amount`] = "lineAmount";
    if (isUnreadRate(taxRate)) gaps[`items.${index}.taxRate`] = "taxRate";
  }
  return gaps;
}

/** For a draft without gaps. */
export function saleOf(draft: SaleDraft, timeZone: string): Sale {
  return {
    amount: draft.amount.amount ?? 0,
    paidAt: momentOf(draft.paidAt, timeZone) ?? "",
    orderId: orNull(draft.orderId),
    providerAccount: draft.providerAccount,
    providerReference: orNull(draft.providerReference),
    customer: {
      id: orNull(draft.customerId),
      name: orNull(draft.customerName),
      email: orNull(draft.customerEmail),
    },
    items: filledLines(draft).map((line) => ({
      reference: line.reference,
      providerReference: orNull(line.providerReference),
      name: orNull(line.name) ?? (line.kind === "discount" ? UNNAMED_DISCOUNT : ""),
      quantity: wholeNumber(line.quantity),
      amount: signed(line),
      taxRate: readTypedRate(line.taxRate),
    })),
    shipping: draft.shipping.amount || null,
    shippingTaxRate: draft.shipping.amount ? readTypedRate(draft.shippingTaxRate) : null,
  };
}

function differing<Fields extends object>(before: Fields, after: Fields): Partial<Fields> {
  const isChanged = (name: keyof Fields): boolean =>
    JSON.stringify(before[name]) !== JSON.stringify(after[name]);
  return Object.fromEntries(
    Object.entries(after).filter(([name]) => isChanged(name as keyof Fields)),
  ) as Partial<Fields>;
}

/** Only what was changed in the form, so that a colleague's correction of another field stands. */
export function changesOf(
  before: Sale,
  after: Sale,
): Partial<Omit<Sale, "customer">> & { customer?: Partial<Sale["customer"]> } {
  const changes = differing(before, after);
  return changes.customer ? { ...changes, customer: differing(before.customer, after.customer) } : changes;
}
