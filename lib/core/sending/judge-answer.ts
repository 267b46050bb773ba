import { MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { isCurrency } from "@/lib/base/money/currency";
import { readDecimal, writeMoney } from "@/lib/base/money/decimal";
import type { ProviderSale } from "@/lib/core/payments/compare-with-provider";
import type { Answer } from "./answer";

interface Money {
  amount: bigint;
  currency: string;
}

/** Major units from an answer as minor units. Null if they are missing or cannot be an amount. */
export function amountOf(decimal: string | null, currency: string): bigint | null {
  const reading = readDecimal(decimal ?? "", currency);
  return reading.ok ? reading.amount : null;
}

export function mismatch(what: "amount" | "currency" | "reference" | "signature", message: string): Answer {
  return { outcome: "mismatch", code: `${what}_mismatch`, message };
}

/** A mismatch if the provider names other money than ours. What it leaves out is not held against it. */
export function moneyMismatch(
  ours: Money,
  theirs: { decimal: string | null; currency?: string | null },
): Answer | null {
  if (theirs.currency && theirs.currency.toUpperCase() !== ours.currency)
    return mismatch(
      "currency",
      `The provider names ${theirs.currency} for a refund of ${writeMoney(ours.amount, ours.currency)}.`,
    );
  const amount = amountOf(theirs.decimal, ours.currency);
  if (theirs.decimal === null || amount === ours.amount) return null;
  const message = `The provider names ${theirs.decimal} for a refund of ${writeMoney(ours.amount, ours.currency)}.`;
  const surplus = amount === null ? undefined : amount - ours.amount;
  return { outcome: "mismatch", code: "amount_mismatch", message, surplus };
}

/** A void takes no amount and returns all of the sale, so that must be exactly the amount that was approved. */
export function refuseUnlessWhole(ours: Money, sale: ProviderSale | null): Answer | null {
  const [amount, currency] = [sale?.remaining ?? sale?.amount, sale?.currency ?? ours.currency];
  if (amount === ours.amount && currency === ours.currency) return null;
  const theirs = amount === undefined ? "not known" : writeMoney(amount, currency);
  const message = `Not sent: the payment is ${writeMoney(ours.amount, ours.currency)} here and ${theirs} at the provider.`;
  return { outcome: "declined", code: "payment_differs", message };
}

/** For a provider whose refund requests name no currency, and which has the sale in another. */
export function otherCurrency(ours: Money, theirs: string): Answer {
  const message = `Not sent: the payment is in ${ours.currency} here and in ${theirs} at the provider.`;
  return { outcome: "declined", code: "payment_differs", message };
}

const CURRENCY_ALIASES: Record<string, string> = {
  TL: "TRY",
  949: "TRY",
  840: "USD",
  978: "EUR",
  826: "GBP",
};

/** The ISO code of a currency as a provider writes it. Null if it names none that we know. */
export function currencyOf(text: string | null): string | null {
  const code = text?.toUpperCase() ?? "";
  return isCurrency(code) ? code : (CURRENCY_ALIASES[code] ?? null);
}

/** A sale's currency and amount from their texts. Null if the amount cannot be read. */
export function saleMoneyOf(
  { currency: ours }: Pick<Money, "currency">,
  theirs: { decimal: string | null; currency: string | null },
): { amount: bigint; currency: string | null } | null {
  const currency = currencyOf(theirs.currency);
  const amount = amountOf(theirs.decimal, currency ?? ours);
  return amount === null ? null : { amount, currency };
}

const CLOCK_SKEW_MS = 5 * SECOND_MS;
const MAX_ARRIVAL_MS = 10 * MINUTE_MS;

/** Whether a refund that the provider made at `time` can be the one of a send that started at `startedAt`. */
export function couldBeOfSend(time: string | null, { startedAt }: { startedAt: Date }): boolean {
  // A time without a zone would be read in this server's.
  if (!time || !/(Z|[+-]\d\d:?\d\d)$/.test(time)) return false;
  const ms = Date.parse(time) - startedAt.getTime();
  return ms >= -CLOCK_SKEW_MS && ms <= MAX_ARRIVAL_MS;
}
