import type { z } from "zod";
import type { RefusalCode } from "./codes";

export interface FieldError {
  field: string;
  message: string;
}

/** Facts that help the caller act, such as what is still refundable. Amounts are in minor units. */
export type RefusalData = Record<string, string | number | boolean | null | FieldError[]>;

/** A request that was understood and declined. Thrown inside a write, it undoes that write. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly data: RefusalData = {},
  ) {
    super(message);
  }
}

/** Use this, not instanceof: Next.js loads a copy of the class into each bundle. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}

/** The refusal for one wrong field that a schema alone could not judge. */
export function invalidField(field: string, message: string): Refusal {
  return new Refusal("invalid_request", `${field}: ${message}`, { errors: [{ field, message }] });
}

const MAX_FIELD_ERRORS = 20;
const MAX_FIELD_MESSAGE_LENGTH = 200;

export function parseOrRefuse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const errors = result.error.issues.slice(0, MAX_FIELD_ERRORS).map((issue) => ({
    field: issue.path.map(String).join("."),
    message: issue.message.slice(0, MAX_FIELD_MESSAGE_LENGTH),
  }));
  const summary = errors.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join("; ");
  throw new Refusal("invalid_request", summary, { errors });
}
