import { MAX_AMOUNT, minorDigits } from "./currency";

export type DecimalReading =
  { ok: true; amount: bigint } | { ok: false; problem: "not_a_number" | "too_many_decimals" | "too_large" };

const MAX_DECIMAL_LENGTH = 64;

/** Reads machine-written major units ("10.5", "1.500") from their digits. Zeros past the minor unit are fine. */
export function readDecimal(text: string, currency: string): DecimalReading {
  const match = text.length <= MAX_DECIMAL_LENGTH ? /^(\d+)(?:\.(\d+))?$/.exec(text) : null;
  if (!match) return { ok: false, problem: "not_a_number" };
  const [, whole = "", fraction = ""] = match;
  const digits = minorDigits(currency);
  if (/[1-9]/.test(fraction.slice(digits))) return { ok: false, problem: "too_many_decimals" };
  const amount = BigInt(whole + fraction.slice(0, digits).padEnd(digits, "0"));
  return amount > MAX_AMOUNT ? { ok: false, problem: "too_large" } : { ok: true, amount };
}

/** Writes minor units as major units with all of the currency's digits: 1050 TRY is "10.50". */
export function writeDecimal(amount: bigint | number, currency: string): string {
  const digits = minorDigits(currency);
  const minor = BigInt(amount);
  const sign = minor < 0n ? "-" : "";
  const text = (minor < 0n ? -minor : minor).toString().padStart(digits + 1, "0");
  return digits === 0 ? sign + text : `${sign}${text.slice(0, -digits)}.${text.slice(-digits)}`;
}

/** An amount for messages that have no language to format it in: "10.50 TRY". */
export function writeMoney(amount: bigint | number, currency: string): string {
  return `${writeDecimal(amount, currency)} ${currency}`;
}
