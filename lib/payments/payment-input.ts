import { z } from "zod";
import { timeSchema } from "@/lib/calendar/schemas";
import { currencySchema, minorUnitsSchema, positiveMinorUnitsSchema } from "@/lib/money/schemas";
import { isMaskedPan, maskCardNumbers } from "@/lib/text/card-number";
import { lineOfText } from "@/lib/text/schemas";

export const MAX_ITEMS = 500;
export const MAX_QUANTITY = 1_000_000;

export const referenceSchema = lineOfText(128);

const nameSchema = lineOfText(200).refine(
  (text) => maskCardNumbers(text) === text,
  "Must not hold a card number",
);

const itemSchema = z.strictObject({
  reference: referenceSchema,
  providerReference: referenceSchema.nullish(),
  name: lineOfText(300),
  quantity: z.int().min(1).max(MAX_QUANTITY),
  amount: minorUnitsSchema,
});

export const paymentInputSchema = z
  .strictObject({
    reference: referenceSchema,
    amount: positiveMinorUnitsSchema,
    currency: currencySchema,
    paidAt: timeSchema,
    status: z.enum(["pending", "captured", "failed"]).default("captured"),
    orderId: referenceSchema.nullish(),
    providerAccount: lineOfText(128).nullish(),
    providerReference: referenceSchema.nullish(),
    installmentCount: z.int().min(1).max(99).default(1),
    commission: minorUnitsSchema.nullish(),
    customer: z
      .strictObject({
        id: referenceSchema.nullish(),
        name: nameSchema.nullish(),
        email: lineOfText(254).nullish(),
      })
      .nullish(),
    card: z
      .strictObject({
        maskedPan: lineOfText(32)
          .refine(isMaskedPan, "Must be masked, such as 454360******1234. A full card number is never stored")
          .nullish(),
        holderName: nameSchema.nullish(),
        scheme: lineOfText(32).nullish(),
        type: lineOfText(32).nullish(),
      })
      .nullish(),
    items: z.array(itemSchema).max(MAX_ITEMS).default([]),
  })
  .superRefine(
    ({ amount, commission, items }, context) => {
      const complain = (field: string, message: string): void =>
        context.addIssue({ code: "custom", path: [field], message });
      if ((commission ?? 0n) > amount) complain("commission", "Must not be more than the amount");
      if (new Set(items.map((item) => item.reference)).size < items.length) {
        complain("items", "Each item needs a reference of its own");
      }
      if (items.length > 0 && items.every((item) => item.amount === 0n)) {
        complain("items", "At least one item must have an amount");
      }
    },
    { when: ({ issues }) => issues.length === 0 },
  );

export type PaymentInput = z.output<typeof paymentInputSchema>;
