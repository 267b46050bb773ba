import { z } from "zod";
import { timeSchema } from "@/lib/base/calendar/schemas";
import type { FieldError } from "@/lib/base/errors/app-error";
import {
  currencySchema,
  minorUnitsSchema,
  positiveMinorUnitsSchema,
  signedMinorUnitsSchema,
  taxRateSchema,
} from "@/lib/base/money/schemas";
import { isMaskedPan, maskCardNumbers } from "@/lib/base/text/card-number";
import { lineOfText, maskedLine } from "@/lib/base/text/schemas";

export const MAX_ITEMS = 500;
export const MAX_QUANTITY = 1_000_000;

export const MAX_REFERENCE_LENGTH = 128;

export const referenceSchema = lineOfText(MAX_REFERENCE_LENGTH);

const nameSchema = lineOfText(200).refine(
  (text) => maskCardNumbers(text) === text,
  "Must not hold a card number",
);

const itemSchema = z.strictObject({
  reference: referenceSchema.nullish(),
  providerReference: referenceSchema.nullish(),
  name: maskedLine(300),
  quantity: z.int("Must be a whole number. For goods sold by weight, give 1").min(1).max(MAX_QUANTITY),
  amount: signedMinorUnitsSchema,
  taxRate: taxRateSchema.nullish(),
});

export const itemsSchema = z.array(itemSchema).max(MAX_ITEMS);

export const customerSchema = z.strictObject({
  id: maskedLine(MAX_REFERENCE_LENGTH).nullish(),
  name: nameSchema.nullish(),
  email: maskedLine(254).nullish(),
});

export const accountKeySchema = lineOfText(128);

interface Parts {
  amount: bigint;
  shipping?: bigint | null;
  items: z.output<typeof itemsSchema>;
}

/** What is wrong with a payment's lines as a whole. */
export function faultsOfLines({ amount, shipping, items }: Parts): FieldError[] {
  const references = items.flatMap((item) => item.reference ?? []);
  const faults: FieldError[] = [];
  if ((shipping ?? 0n) > amount)
    faults.push({ field: "shipping", message: "Must not be more than the amount" });
  if (new Set(references).size < references.length) {
    faults.push({ field: "items", message: "Each item needs a reference of its own" });
  }
  if (items.length > 0 && shipping !== amount && items.every((item) => item.amount <= 0n)) {
    faults.push({ field: "items", message: "At least one item must have an amount" });
  }
  return faults;
}

export const paymentInputSchema = z
  .strictObject({
    reference: referenceSchema,
    amount: positiveMinorUnitsSchema,
    currency: currencySchema,
    paidAt: timeSchema,
    status: z.enum(["pending", "captured", "failed"]).default("captured"),
    orderId: referenceSchema.nullish(),
    providerAccount: accountKeySchema.nullish(),
    providerReference: referenceSchema.nullish(),
    installmentCount: z.int().min(1).max(99).default(1),
    commission: minorUnitsSchema.nullish(),
    customer: customerSchema.nullish(),
    card: z
      .strictObject({
        maskedPan: lineOfText(32)
          .refine(isMaskedPan, "Must be masked, such as 454360******1234. A full card number is never stored")
          .nullish(),
        holderName: nameSchema.nullish(),
        scheme: maskedLine(32).nullish(),
        type: maskedLine(32).nullish(),
      })
      .nullish(),
    items: itemsSchema.default([]),
    shipping: minorUnitsSchema.nullish(),
    shippingTaxRate: taxRateSchema.nullish(),
  })
  .superRefine(
    (input, context) => {
      const complain = ({ field, message }: FieldError): void =>
        context.addIssue({ code: "custom", path: [field], message });
      if ((input.commission ?? 0n) > input.amount)
        complain({ field: "commission", message: "Must not be more than the amount" });
      faultsOfLines(input).forEach(complain);
    },
    { when: ({ issues }) => issues.length === 0 },
  );

export type PaymentInput = z.output<typeof paymentInputSchema>;

/** Masks what the schema masks. Release 0.1.0 stored these fields as they came. */
export function withMaskedText(content: PaymentInput): PaymentInput {
  const { customer, card, items } = content;
  const mask = (text?: string | null): string | null | undefined => text && maskCardNumbers(text);
  return {
    ...content,
    customer: { ...customer, id: mask(customer?.id), email: mask(customer?.email) },
    card: { ...card, scheme: mask(card?.scheme), type: mask(card?.type) },
    items: items.map((item) => ({ ...item, name: maskCardNumbers(item.name) })),
  };
}
