import { z } from "zod";
import { maskCardNumbers } from "./card-number";

/** Control characters, and halves of surrogate pairs, which no database stores faithfully. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}]/u;

/** One line of text that is not blank. */
export function lineOfText(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1)
    .max(maxLength)
    .refine((text) => !UNPRINTABLE.test(text), "Must not hold control characters");
}

/** A line in which a card number is masked. Not for a reference, which finds its record only as it was given. */
export function maskedLine(maxLength: number): z.ZodString {
  return lineOfText(maxLength).overwrite(maskCardNumbers);
}

/** What people write freely. It may span lines, and a card number in it is masked. */
export function freeText(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(maxLength)
    .refine((text) => !UNPRINTABLE.test(text.replace(/[\t\r\n]/g, "")), "Must not hold control characters")
    .overwrite(maskCardNumbers);
}

/** Makes text from another system safe to keep and show: one bounded line without card numbers. */
export function tidyForeignText(text: string, maxLength: number): string {
  return maskCardNumbers(text)
    .slice(0, maxLength)
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
    .trim();
}

export const MAX_NOTE_LENGTH = 2000;

/** Why a person changes a record. */
export const changeReasonSchema = freeText(MAX_NOTE_LENGTH).min(1);
