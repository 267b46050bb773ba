import type { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { minorDigits } from "@/lib/base/money/currency";
import { readDecimal } from "@/lib/base/money/decimal";
import { parseJson, writeJson } from "@/lib/base/text/parse-json";
import type { Incoming } from "@/lib/features/partner-requests/partner-route";
import { textResponse } from "@/lib/platform/http/text-response";

const MAX_SHOWN_NAME_LENGTH = 50;

export function wireResponse(value: object, status = 200): Response {
  const headers = { "content-type": "application/json; charset=utf-8", "cache-control": "no-store" };
  return textResponse(writeJson(value), { status, headers });
}

export function queryFieldsOf({ request }: Pick<Incoming, "request">): Record<string, string> {
  return Object.fromEntries(new URL(request.url).searchParams);
}

/**
 * Reads a body. Fields that the schema lacks are returned by name, not refused: providers ignore them, so an
 * existing integration may well send some.
 */
export function readWireBody<Schema extends z.ZodObject>(
  body: Buffer,
  schema: Schema,
): z.output<Schema> & { unknownFields: string[] } {
  const json = parseJson(body);
  const fields = parseInput(schema, json);
  const unknownFields = Object.keys(json as object).filter((name) => !Object.hasOwn(schema.shape, name));
  return { ...fields, unknownFields };
}

/** Where no amount means everything, an unknown field may be a misspelt amount. */
export function everythingUnless(unknownFields: readonly string[]): { full: true } {
  const [name] = unknownFields;
  if (name === undefined) return { full: true };
  const message =
    "Is not a field of this request. Leave it out to refund all that remains, or give an amount";
  throw invalidField(name.slice(0, MAX_SHOWN_NAME_LENGTH), message);
}

/** A cancel is for the whole payment. One that names an amount was meant as something else. */
export function wholePaymentUnless(unknownFields: readonly string[]): { full: true } {
  const name = unknownFields.find((field) => /amount|price/i.test(field));
  if (name === undefined) return { full: true };
  throw invalidField(name.slice(0, MAX_SHOWN_NAME_LENGTH), "A cancel takes no amount. Refund a part instead");
}

/** The minor units of a `decimalField`. Never zero, and never rounded. */
export function requireAmount(field: string, digits: string, currency: string): bigint {
  const reading = readDecimal(digits, currency);
  if (reading.ok && reading.amount > 0n) return reading.amount;
  if (reading.ok) throw invalidField(field, "Must be more than zero");
  const messages = {
    not_a_number: "Must be a decimal number, such as 10.50",
    too_many_decimals: `${currency} has ${minorDigits(currency)} decimals, and amounts are never rounded`,
    too_large: "Is too large",
  };
  throw invalidField(field, messages[reading.problem]);
}
