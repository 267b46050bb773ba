// The browser reads events too, so this uses the small build of zod.
import * as z from "zod/mini";
import { readStored, unlessDamaged } from "@/lib/base/text/stored-json";

const fieldsSchema = z.record(z.string(), z.unknown());

export type EventFields = z.output<typeof fieldsSchema>;

export const readEventFields = (data: string): EventFields =>
  readStored("AuditEvent.data", fieldsSchema, data);

/** For what stands beside an event's sentence, which itself tells of any damage. */
export function eventFieldsOrNone(data: string): EventFields {
  return unlessDamaged(
    () => readEventFields(data),
    () => ({}),
  );
}

const fromTo = <Field extends string, Value extends z.ZodMiniType>(fields: Field[], value: Value) =>
  z.object({ field: z.literal(fields), from: value, to: value });

const text = z.nullable(z.string());
const lineSchema = z.object({
  name: z.string(),
  quantity: z.number(),
  amount: z.number(),
  providerReference: text,
});

const fieldChangeSchema = z.union([
  fromTo(["amount", "shipping", "commission"], z.nullable(z.number())),
  fromTo(["paidAt", "orderId", "providerReference", "providerAccount"], text),
  fromTo(["customerId", "customerName", "customerEmail"], text),
  fromTo(["items"], z.array(lineSchema)),
  // Only the lines whose rate changed, each with its percentage.
  fromTo(
    ["taxRates"],
    z.array(z.object({ name: z.string(), isShipping: z.boolean(), taxRate: z.nullable(z.number()) })),
  ),
]);

export type ListedLine = z.output<typeof lineSchema>;

/** One field before and after. Times are in ISO 8601, and an account goes by its name. */
export type FieldChange = z.output<typeof fieldChangeSchema>;

/** Of any event about a payment. Only some have changes. */
export const paymentChangesSchema = z.object({
  currency: z.optional(z.string()),
  changes: z.optional(z.array(fieldChangeSchema)),
});

export const accountChangesSchema = z.object({
  changes: z.array(z.object({ field: z.string(), from: text, to: text })),
  changedSecrets: z.array(z.string()),
});
