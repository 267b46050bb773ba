import { isCurrency } from "@/lib/base/money/currency";
import { normaliseNumber } from "@/lib/base/money/read-typed-amount";
import { foldText } from "@/lib/base/text/fold-text";
import type { Cell } from "./cell";
import { EXCEL_DIGITS, plainDigits } from "./digits";

export const DECIMAL_MARKS = ["comma", "point"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const CURRENCY_OF_WORD = new Map([
  ...["₺", "tl", "tl.", "ytl", "turk lirasi", "turkish lira", "949"].map((word) => [word, "TRY"] as const),
  ...["$", "us$", "840"].map((word) => [word, "USD"] as const),
  ...["€", "euro", "avro", "978"].map((word) => [word, "EUR"] as const),
  ...["£", "sterlin", "826"].map((word) => [word, "GBP"] as const),
]);

export function readCurrency(text: string): string | null {
  if (isCurrency(text)) return text;
  const word = foldText(text);
  return CURRENCY_OF_WORD.get(word) ?? (isCurrency(word.toUpperCase()) ? word.toUpperCase() : null);
}

export interface WrittenAmount {
  negative: boolean;
  /** The currency that stands beside the number. */
  currency: string | null;
  /** Its plain digits under each decimal mark with which it is a number. */
  readings: Partial<Record<DecimalMark, string>>;
}

const MAX_LENGTH = 60;
// Windows-1254 has no ₺, so Excel saves a question mark in its place.
const MARKED =
  /^([-+]?) ?([₺$€£?]|[A-Z]{2,3}\$?)? ?(-?) ?([\d.,][\d., ']*?(?:E[+-]\d\d?)?) ?([₺$€£?]|[A-Z]{2,3}\.?)? ?(-?)$/;
const SCIENTIFIC = /^(\d)(?:[.,](\d+))?E([+-]\d+)$/i;

function readingsOf(number: string): WrittenAmount["readings"] {
  if (number.includes("E")) {
    const plain = plainDigits(number.replace(",", ".")) ?? undefined;
    return { comma: plain, point: plain };
  }
  const spaced = number.replaceAll("'", " ");
  return {
    comma: normaliseNumber(spaced, ",") ?? undefined,
    point: normaliseNumber(spaced, ".") ?? undefined,
  };
}

export function readAmount(cell: Cell): WrittenAmount | null {
  if (typeof cell !== "string") {
    if ("date" in cell) return null;
    const digits = cell.number.replace("-", "");
    return { negative: digits !== cell.number, currency: null, readings: { comma: digits, point: digits } };
  }
  if (cell.length > MAX_LENGTH) return null;
  const text = cell.normalize("NFKC").toUpperCase().replace(/[−–]/g, "-");
  const inBrackets = /^\((.*)\)$/.exec(text)?.[1];
  const [, first, before, second, number, after, last] = MARKED.exec(inBrackets ?? text) ?? [];
  if (number === undefined) return null;
  const minuses =
    [first, second, last].filter((sign) => sign === "-").length + Number(inBrackets !== undefined);
  const currencies = [before, after].flatMap((mark) => (mark && mark !== "?" ? [readCurrency(mark)] : []));
  if (minuses > 1 || currencies.includes(null) || new Set(currencies).size > 1) return null;
  return { negative: minuses === 1, currency: currencies[0] ?? null, readings: readingsOf(number) };
}

/** From here on Excel shortens a number by itself. */
const FIRST_SHORTENED_EXPONENT = 11;

/** Whether a spreadsheet has dropped digits of this value, or made a date of it. */
export function isDamaged(cell: Cell, type: "id" | "amount"): boolean {
  if (typeof cell !== "string") return "date" in cell || (type === "id" && cell.number.length > EXCEL_DIGITS);
  const [, , decimals = "", exponent] = SCIENTIFIC.exec(cell) ?? [];
  if (exponent === undefined) return false;
  if (type === "id") return exponent.startsWith("+");
  // Excel's scientific format keeps two decimals, whatever came after them.
  return Number(exponent) >= FIRST_SHORTENED_EXPONENT || (decimals.length === 2 && Number(exponent) > 2);
}
