import { z } from "zod";
import { chargebackSchema, chargebackVerdictSchema } from "@/lib/core/payments/chargebacks";
import { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { saleOutcomeSchema } from "@/lib/core/recording/capture-or-fail-payment";
import { correctionSchema } from "@/lib/core/recording/correction-input";
import { retirementSchema } from "@/lib/core/recording/retire-payment";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import type { JsonSchema } from "./document-types";
import { FIELD_WORDS } from "./field-words";
import type { Words } from "./operation";
import * as answers from "./response-schemas";

export const SCHEMA_PATH = "#/components/schemas/";

/** Generated clients name their types after these: never change a name. */
const NAMED: Record<string, z.ZodType> = {
  Payment: answers.paymentSchema,
  Refund: answers.refundSchema,
  Event: answers.eventSchema,
  Problem: answers.problemSchema,
  PaymentPage: answers.paymentPageSchema,
  RefundPage: answers.refundPageSchema,
  EventPage: answers.eventPageSchema,
  Health: answers.healthSchema,
  NewPayment: paymentInputSchema,
  Settlement: saleOutcomeSchema,
  Correction: correctionSchema,
  Retirement: retirementSchema,
  NewChargeback: chargebackSchema,
  ChargebackVerdict: chargebackVerdictSchema,
  NewRefund: refundInputSchema,
};

/** The input side is what is on the wire, and it leaves an answer open to fields that are added later. */
const ON_THE_WIRE = {
  io: "input",
  override({ jsonSchema }: { jsonSchema: JsonSchema }): void {
    // A format says the same as zod's long pattern for it, and a generator makes a type of it.
    if (jsonSchema.format) delete jsonSchema.pattern;
    if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  },
} as const;

/** The schema and those that it offers as alternatives or holds as the entries of a list. */
export function variantsOf(schema: JsonSchema): JsonSchema[] {
  const inner = [...(schema.anyOf ?? []), ...(typeof schema.items === "object" ? [schema.items].flat() : [])];
  return [schema, ...inner.flatMap((variant) => (typeof variant === "object" ? variantsOf(variant) : []))];
}

function describeFields(schema: JsonSchema, path: string[], say: (words: Words) => string): void {
  for (const [name, field] of variantsOf(schema).flatMap(({ properties }) =>
    Object.entries(properties ?? {}),
  )) {
    if (typeof field !== "object") continue;
    const fieldPath = [...path, name];
    const words = fieldPath.map((_, start) => FIELD_WORDS[fieldPath.slice(start).join(".")]).find(Boolean);
    if (words) field.description = say(words);
    describeFields(field, fieldPath, say);
  }
}

function embedded(schema: JsonSchema): JsonSchema {
  // A copy, because zod shares one object among the fields that have the same schema.
  // Generators take a field with a `default` for one that is always there, and make callers send it.
  const copy = JSON.parse(JSON.stringify(schema).replaceAll('"default":', '"x-default":')) as JsonSchema;
  delete copy.$schema;
  delete copy.$id;
  return copy;
}

export function namedSchemas(say: (words: Words) => string): Record<string, JsonSchema> {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(NAMED)) registry.add(schema, { id });
  const { schemas } = z.toJSONSchema(registry, { ...ON_THE_WIRE, uri: (id) => SCHEMA_PATH + id });
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => {
      const described = embedded(schema);
      describeFields(described, [name], say);
      return [name, described];
    }),
  );
}

/** A reference to a named schema, or else the schema itself. */
export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const name = Object.keys(NAMED).find((key) => NAMED[key] === schema);
  return name ? { $ref: SCHEMA_PATH + name } : embedded(z.toJSONSchema(schema, ON_THE_WIRE));
}
