import type { z } from "zod";
import type { ErrorCode } from "./codes";

export interface FieldError {
  field: string;
  message: string;
}

/** Facts that help the caller act, such as what is still refundable. Amounts are in minor units. */
export type ErrorData = Record<string, string | number | boolean | null | FieldError[]>;

/** An error with a code that callers may see: a refused request, or our own failure. Thrown inside a write, it undoes that write. */
export class AppError extends Error {
  override readonly name = "AppError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly data: ErrorData = {},
  ) {
    super(message);
  }
}

/** Use this, not instanceof: Next.js loads a copy of the class into each bundle. */
export function isAppError(error: unknown): error is AppError {
  return error instanceof Error && error.name === "AppError";
}

/** The refusal for one wrong field that a schema alone could not judge. */
export function invalidField(field: string, message: string): AppError {
  return new AppError("invalid_request", `${field}: ${message}`, { errors: [{ field, message }] });
}

const MAX_FIELD_ERRORS = 20;
const MAX_FIELD_MESSAGE_LENGTH = 200;

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const errors = result.error.issues.slice(0, MAX_FIELD_ERRORS).map((issue) => ({
    field: issue.path.map(String).join("."),
    message: issue.message.slice(0, MAX_FIELD_MESSAGE_LENGTH),
  }));
  const summary = errors.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join("; ");
  throw new AppError("invalid_request", summary, { errors });
}
