import { createHmac, timingSafeEqual } from "node:crypto";
import { isLosslessNumber, LosslessNumber } from "lossless-json";
import { z } from "zod";
import { writeDecimal } from "@/lib/base/money/decimal";

/** The text of a JSON string, or the digits of a JSON number as `parseJson` keeps them. Null for anything else. */
export function textOf(value: unknown): string | null {
  if (typeof value === "string") return value;
  if (isLosslessNumber(value)) return value.value;
  return Number.isSafeInteger(value) ? String(value) : null;
}

/** A field of a request that clients send as a string or as a number. */
export function textOrNumber(
  schema: z.ZodString,
  shownAs: "string" | "integer" | ["number", "string"],
): z.ZodType<string> {
  return z.preprocess((value) => textOf(value) ?? value, schema).meta({ type: shownAs });
}

/** Major units such as 10.50, as their digits. `readDecimal` makes an amount of them once the currency is known. */
export const decimalField = textOrNumber(
  z
    .string("Must be a decimal number, such as 10.50")
    .max(64)
    .refine((text) => /^\d+(\.\d+)?$/.test(text), "Must be a decimal number, such as 10.50"),
  ["number", "string"],
);

/** Java and Python write some decimals with an exponent: 1E+1 is 10. Other texts stay as they are. */
export function withoutExponent(text: string): string {
  const [, whole, fraction = "", exponent] = /^(\d{1,30})(?:\.(\d{1,30}))?e([+-]?\d{1,2})$/i.exec(text) ?? [];
  if (whole === undefined) return text;
  const point = whole.length + Number(exponent);
  if (point <= 0) return `0.${"0".repeat(-point)}${whole}${fraction}`;
  const digits = (whole + fraction).padEnd(point, "0");
  return `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.$/, "");
}

/** A field of an answer, read as text. Providers vary in what they quote or leave out, so it never fails. */
function loose(shownAs: string): z.ZodOptional<z.ZodUnknown> {
  return z
    .unknown()
    .optional()
    .meta({ type: [shownAs, "null"] });
}

export const looseText = loose("string").transform(textOf);
export const looseInteger = loose("integer").transform(textOf);
export const looseDecimal = loose("number").transform(textOf);
export const looseBoolean = loose("boolean").transform((value) =>
  typeof value === "boolean" ? value : null,
);

/** Every field of an answer, so that the compiler notices one that is left out. */
export type AllFieldsOf<Schema extends z.ZodType> = Record<keyof z.output<Schema>, unknown>;

/** An amount as a JSON number in major units, for `writeJson`: 1050 TRY is 10.50. */
export function jsonDecimal(amount: bigint, currency: string): LosslessNumber {
  return new LosslessNumber(writeDecimal(amount, currency));
}

export function hmacHex(secret: string, ...parts: (string | Uint8Array)[]): string {
  const hmac = createHmac("sha256", secret);
  for (const part of parts) hmac.update(part);
  return hmac.digest("hex");
}

/** Compares in a time that does not tell how much of a signature was right. */
export function isSameSignature(given: string | null | undefined, expected: string): boolean {
  const [a, b] = [Buffer.from(given ?? ""), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
