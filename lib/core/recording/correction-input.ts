import { z } from "zod";
import { timeSchema } from "@/lib/base/calendar/schemas";
import { minorUnitsSchema, positiveMinorUnitsSchema, taxRateSchema } from "@/lib/base/money/schemas";
import { changeReasonSchema } from "@/lib/base/text/schemas";
import {
  accountKeySchema,
  customerSchema,
  itemsSchema,
  referenceSchema,
} from "@/lib/core/payments/payment-input";

/** A field that is left out stays as it is, and null empties it. So do the customer's and an item's rate. `items` is the whole list. */
export const correctionSchema = z
  .strictObject({
    reason: changeReasonSchema,
    amount: positiveMinorUnitsSchema.optional(),
    paidAt: timeSchema.optional(),
    orderId: referenceSchema.nullish(),
    providerReference: referenceSchema.nullish(),
    providerAccount: accountKeySchema.optional(),
    customer: customerSchema.nullish(),
    items: itemsSchema.optional(),
    shipping: minorUnitsSchema.nullish(),
    shippingTaxRate: taxRateSchema.nullish(),
  })
  .refine((fields) => Object.values(fields).filter((value) => value !== undefined).length > 1, {
    error: "Name at least one field to correct",
    when: ({ issues }) => issues.length === 0,
  });

export type Correction = z.output<typeof correctionSchema>;
export type CorrectedFields = Omit<Correction, "reason">;

/** A correction as it is stored, for `correctionSchema` to read again. */
export function correctionJson(correction: Correction): unknown {
  const toNumber = (_: string, value: unknown): unknown =>
    typeof value === "bigint" ? Number(value) : value;
  return JSON.parse(JSON.stringify(correction, toNumber));
}
