import { minorDigits } from "./currency";
import { type DecimalReading, readDecimal } from "./decimal";

export type TypedAmount =
  | DecimalReading
  | { ok: false; problem: "empty" | "other_currency" }
  /** `candidates` holds each amount that the text could mean, for the person to choose from. */
  | { ok: false; problem: "ambiguous"; candidates: bigint[] };

const CURRENCY_OF_MARK: Record<string, string> = {
  "₺": "TRY",
  TL: "TRY",
  $: "USD",
  "€": "EUR",
  "£": "GBP",
  "¥": "JPY",
};
const MARKED_NUMBER = /^([₺$€£¥]|[A-Z]{2,3})? ?([\d., ]*?) ?([₺$€£¥]|[A-Z]{2,3})?$/;
const MAX_TYPED_LENGTH = 40;

/** The plain decimal that the text is when its decimal mark is `point`, or null if it cannot be read so. */
export function normaliseNumber(text: string, point: "." | ","): string | null {
  const [whole = "", fraction, extra] = text.split(point);
  const groups =
    point === "." ? /^[1-9]\d{0,2}([, ])\d{3}(\1\d{3})*$/ : /^[1-9]\d{0,2}([. ])\d{3}(\1\d{3})*$/;
  if (extra !== undefined || !(/^\d*$/.test(whole) || groups.test(whole))) return null;
  if (!/^\d*$/.test(fraction ?? "") || !(whole || fraction)) return null;
  return (whole.replace(/\D/g, "") || "0") + (fraction ? `.${fraction}` : "");
}

/**
 * Reads an amount as a person types it, with either decimal mark. Only a lone mark before three digits
 * ("2.614") has two readings. The reader's language settles it when that gives thousands, or a currency with
 * three decimals; otherwise the person is asked.
 */
export function readTypedAmount(typed: string, currency: string, locale: string): TypedAmount {
  const text = typed.trim().toUpperCase().replace(/\s+/g, " ");
  if (text === "") return { ok: false, problem: "empty" };
  const match = text.length <= MAX_TYPED_LENGTH ? MARKED_NUMBER.exec(text) : null;
  if (!match) return { ok: false, problem: "not_a_number" };
  const [, before, number = "", after] = match;

  const [own, foreign] = locale.startsWith("tr") ? ([",", "."] as const) : ([".", ","] as const);
  const ownReading = normaliseNumber(number, own);
  const foreignReading = normaliseNumber(number, foreign);
  const reading = ownReading ?? foreignReading;
  if (reading === null) return { ok: false, problem: "not_a_number" };
  if ([before, after].some((mark) => mark && (CURRENCY_OF_MARK[mark] ?? mark) !== currency)) {
    return { ok: false, problem: "other_currency" };
  }

  const twoReadings = ownReading !== null && foreignReading !== null && ownReading !== foreignReading;
  if (twoReadings && ownReading.includes(".") && minorDigits(currency) < 3) {
    const candidates = [foreignReading, ownReading]
      .map((candidate) => readDecimal(candidate, currency))
      .flatMap((candidate) => (candidate.ok ? [candidate.amount] : []));
    return { ok: false, problem: "ambiguous", candidates };
  }
  return readDecimal(reading, currency);
}
