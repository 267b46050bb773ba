import { data as iso4217 } from "currency-codes";

/** ISO 4217 also lists metals, accounting units and test codes under X. Only these are money. */
const REGIONAL_CURRENCIES = new Set(["XAF", "XCD", "XOF", "XPF"]);

const DIGITS = new Map(
  iso4217
    .filter(({ code }) => !code.startsWith("X") || REGIONAL_CURRENCIES.has(code))
    .map(({ code, digits }) => [code, digits]),
);

export const CURRENCIES: readonly string[] = [...DIGITS.keys()];

/** The largest amount, in minor units. It stays exact as a JSON number. */
export const MAX_AMOUNT = 999_999_999_999_999n;

export function isCurrency(code: string): boolean {
  return DIGITS.has(code);
}

/** Digits after the decimal point: 2 for TRY, 0 for JPY, 3 for KWD. */
export function minorDigits(currency: string): number {
  const digits = DIGITS.get(currency);
  if (digits === undefined) throw new RangeError(`${currency} is not an ISO 4217 currency`);
  return digits;
}
