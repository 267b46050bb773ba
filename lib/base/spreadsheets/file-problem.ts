import { z } from "zod";
import { isAppError, AppError } from "@/lib/base/errors/app-error";
import { type ErrorCode, HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { hideIbans } from "@/lib/base/iban/hide-ibans";
import { tidyForeignText } from "@/lib/base/text/schemas";

type OfFile =
  | ("empty_file" | "no_rows" | "no_header" | "not_a_table" | "old_excel" | "broken_workbook" | "open_quote")
  | ("too_large" | "too_large_unpacked" | "too_many_rows" | "too_many_columns" | "too_many_cells")
  | ("row_too_long" | "too_many_sheets" | "too_many_files" | "no_such_column" | "no_such_sheet");

type OfCell =
  | ("empty" | "spreadsheet_error" | "broken_letter" | "damaged" | "date_cell" | "unknown_word")
  | ("not_a_number" | "other_decimal_mark" | "too_many_decimals" | "amount_too_large" | "not_positive")
  | ("not_whole" | "not_a_currency" | "other_currency" | "not_a_date" | "clock_change" | "times_differ")
  | ("not_a_time" | "other_time" | "not_a_zone" | "unclear_status" | "not_a_rate" | "rate_as_fraction");

type OfRow =
  | ("extra_cells" | "rows_differ" | "taken_in_file" | "refunded_unknown" | "refunded_too_much")
  | ("payment_unknown" | "payment_ambiguous" | "uploader_not_allowed" | "outside_refund_meanwhile")
  | ("order_number" | "equal_rows" | "too_many_lines" | "line_currency");

/** Why a file or one of its rows cannot be used. Each has its sentence under files.problems. */
export type Cause = OfFile | OfCell | OfRow;

const fieldErrorsSchema = z.array(z.object({ field: z.string(), message: z.string() }));

export const fileProblemSchema = z.object({
  code: z.enum(Object.keys(HTTP_STATUS_OF_ERROR) as ErrorCode[]),
  message: z.string(),
  data: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null(), fieldErrorsSchema])),
});

/** A refusal as it is stored. */
export type FileProblem = z.output<typeof fileProblemSchema>;

const MAX_QUOTED_LENGTH = 60;

/** A cell's text, fit to stand in a message. */
export function quoted(text: string): string {
  return tidyForeignText(hideIbans(text.slice(0, 4 * MAX_QUOTED_LENGTH)), MAX_QUOTED_LENGTH);
}

export function unreadable(cause: Cause, facts: Record<string, string | number> = {}): AppError {
  return new AppError("unreadable_file", `The file cannot be used as it is: ${cause}.`, { cause, ...facts });
}

/** The problem that a refusal names. Any other error is a fault of ours, and is thrown on. */
export function problemOf(error: unknown): FileProblem {
  if (!isAppError(error)) throw error;
  return { code: error.code, message: error.message, data: error.data };
}
