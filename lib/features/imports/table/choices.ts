import { z } from "zod";
import { currencySchema } from "@/lib/base/money/schemas";
import { DECIMAL_MARKS, readCurrency } from "@/lib/base/spreadsheets/read-amount";
import { DATE_ORDERS } from "@/lib/base/spreadsheets/read-time";
import { changeReasonSchema } from "@/lib/base/text/schemas";
import { ROW_STATUSES, ROW_TYPES } from "./meanings";

export const DAMAGED_VALUES = ["skip", "keep"] as const;
export const REFUND_SIGNS = ["negative", "positive", "both"] as const;

export const REPEATED_ROWS = ["sum", "merge"] as const;

const MAX_ANSWERS = 256;

function isEncoding(label: string): boolean {
  try {
    new TextDecoder(label);
    return true;
  } catch {
    return false;
  }
}

/** Answers by the `keyOf` of the word or header that each is about. */
function answers<Answer extends z.ZodType>(answer: Answer) {
  return z
    .record(z.string().max(200), answer)
    .refine((given) => Object.keys(given).length <= MAX_ANSWERS, "Too many answers")
    .optional();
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
  repeatedRows: z.enum(REPEATED_ROWS).optional(),
  types: answers(z.enum(ROW_TYPES)),
  statuses: answers(z.enum(ROW_STATUSES)),
  unread: answers(z.literal("ignore")),
  /** Why this file is right where it differs from what is recorded. Without it, such rows correct nothing. */
  correct: changeReasonSchema.optional(),
});

export type Choices = z.output<typeof choicesSchema>;

const exampleSchema = z.object({
  column: z.string(),
  row: z.number(),
  value: z.string(),
});

export type Example = z.output<typeof exampleSchema>;

const concernSchema = z.enum(["refunds", "failures", "debits", "time_zone"]);

export type Concern = z.output<typeof concernSchema>;

export const questionSchema = z.object({
  about: choicesSchema.keyof().exclude(["columns", "correct"]),
  /** Of which word or column it is asked. In a file without types, of which sign: "minus" or "listed". */
  key: z.string().optional(),
  /** Without an answer the file is read all the same, and the rows in question fail. */
  optional: z.boolean().optional(),
  /** What a column that is not read speaks of. */
  concern: concernSchema.optional(),
  /** `reading` is what the example would mean. */
  options: z.array(z.object({ value: z.string(), reading: z.string().optional() })),
  example: exampleSchema.optional(),
  /** A value that contradicts the example. */
  other: exampleSchema.optional(),
});

/** Something that the file leaves open. The choice named by `about` answers it. */
export type Question = z.output<typeof questionSchema>;
