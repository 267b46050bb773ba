import { minorDigits } from "./currency";
import { writeDecimal } from "./decimal";

const formats = new Map<string, Intl.NumberFormat>();

function formatOf(currency: string, locale: string): Intl.NumberFormat {
  const key = `${locale} ${currency}`;
  let format = formats.get(key);
  if (!format) {
    // Intl's own digits differ from ISO 4217 for some currencies and would round them.
    const digits = minorDigits(currency);
    format = new Intl.NumberFormat(locale, {
      style: "currency",
      currency,
      // English has the lira's sign only among the narrow ones, which would also make every dollar a plain $.
      currencyDisplay: currency === "TRY" ? "narrowSymbol" : "symbol",
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
    formats.set(key, format);
  }
  return format;
}

/** An amount for people: "₺2.614,50" in Turkish, "₺2,614.50" in English. */
export function formatMoney(amount: bigint | number, currency: string, locale: string): string {
  // Given a string, Intl formats the digits themselves and no float is made.
  return formatOf(currency, locale).format(writeDecimal(amount, currency) as Intl.StringNumericLiteral);
}

/** "₺" or "€", and the code of a currency that has no sign of its own. */
export function currencySign(currency: string, locale: string): string {
  const parts = formatOf(currency, locale).formatToParts(0);
  return parts.find(({ type }) => type === "currency")?.value ?? currency;
}
