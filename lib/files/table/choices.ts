import { z } from "zod";
import { currencySchema } from "@/lib/money/schemas";
import { readCurrency } from "./read-amount";

export const DECIMAL_MARKS = ["comma", "point"] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const DAMAGED_VALUES = ["skip", "keep"] as const;
export const REFUND_SIGNS = ["negative", "positive", "both"] as const;

export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

function isEncoding(label: string): boolean {
  try {
    new TextDecoder(label);
    return true;
  } catch {
    return false;
  }
}

/** What a person has said about a file. Whatever is left out is read from the file, or asked. */
export const choicesSchema = z.strictObject({
  encoding: z.string().max(40).refine(isEncoding, "Must name an encoding, such as windows-1254").optional(),
  sheet: z.string().max(200).optional(),
  /** The header of each field's column. Null leaves the field unused. */
  columns: z.record(z.string().max(40), z.string().max(200).nullable()).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  damagedValues: z.enum(DAMAGED_VALUES).optional(),
  currency: z
    .string()
    .max(40)
    .transform((text) => readCurrency(text) ?? text)
    .pipe(currencySchema)
    .optional(),
  refundSign: z.enum(REFUND_SIGNS).optional(),
});

export type Choices = z.output<typeof choicesSchema>;

export interface Example {
  column: string;
  row: number;
  value: string;
}

/** Something that the file leaves open. The choice named by `about` answers it. */
export interface Question {
  about: Exclude<keyof Choices, "columns">;
  /** `reading` is what the example would mean. */
  options: { value: string; reading?: string }[];
  example?: Example;
  /** A value that contradicts the example. */
  other?: Example;
}
