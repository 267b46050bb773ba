import { minorDigits } from "./currency";
import { writeDecimal } from "./decimal";

const formats = new Map<string, Intl.NumberFormat>();

/** An amount for people: "₺2.614,50" in Turkish, "TRY 2,614.50" in English. */
export function formatMoney(amount: bigint | number, currency: string, locale: string): string {
  const key = `${locale} ${currency}`;
  let format = formats.get(key);
  if (!format) {
    // Intl's own digits differ from ISO 4217 for some currencies and would round them.
    const digits = minorDigits(currency);
    format = new Intl.NumberFormat(locale, {
      style: "currency",
      currency,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
    formats.set(key, format);
  }
  // Given a string, Intl formats the digits themselves and no float is made.
  return format.format(writeDecimal(amount, currency) as Intl.StringNumericLiteral);
}
