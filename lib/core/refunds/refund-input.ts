import { z } from "zod";
import { timeSchema } from "@/lib/base/calendar/schemas";
import { currencySchema, positiveMinorUnitsSchema } from "@/lib/base/money/schemas";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { MAX_ITEMS, MAX_QUANTITY, referenceSchema } from "@/lib/core/payments/payment-input";
import { payoutSchema } from "./payout-input";

export const MAX_REASON_LENGTH = 500;

const isGiven = (value: unknown): boolean => value !== undefined;

const lineSchema = z
  .strictObject({
    reference: referenceSchema,
    quantity: z.int().min(1).max(MAX_QUANTITY).optional(),
    amount: positiveMinorUnitsSchema.optional(),
  })
  .refine(
    (line) => isGiven(line.quantity) !== isGiven(line.amount),
    "Give exactly one of quantity and amount",
  );

export const refundInputSchema = z
  .strictObject({
    payment: referenceSchema,
    amount: positiveMinorUnitsSchema.optional(),
    items: z.array(lineSchema).min(1, "Choose at least one item").max(MAX_ITEMS).optional(),
    full: z.literal(true).optional(),
    currency: currencySchema.nullish(),
    reason: freeText(MAX_REASON_LENGTH).nullish(),
    note: freeText(MAX_NOTE_LENGTH).nullish(),
    /** When the goods came back or the customer withdrew. The due date counts from it. */
    returnedAt: timeSchema.nullish(),
    /** Where a refund of a manual account is to be paid. */
    payout: payoutSchema.nullish(),
  })
  .refine(
    ({ amount, items, full }) => [amount, items, full].filter(isGiven).length === 1,
    "Give exactly one of amount, items and full",
  );

/** What to refund, as `refundInputSchema` has checked it. An item is named by its reference or its id. */
export type RefundInput = z.output<typeof refundInputSchema>;
