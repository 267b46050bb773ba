import { z } from "zod";
import { dateIn, startOfDate } from "@/lib/base/calendar/business-day";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { MAX_ITEMS } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { type RefundInput, refundInputSchema } from "./refund-input";

/** The refund dialog's fields. `refundInputSchema` judges their values. */
export const refundFormSchema = z.strictObject({
  paymentId: z.uuid(),
  amount: z.number().optional(),
  items: z
    .array(
      z.strictObject({
        reference: z.string(),
        quantity: z.number().optional(),
        amount: z.number().optional(),
      }),
    )
    .max(MAX_ITEMS)
    .optional(),
  full: z.literal(true).optional(),
  reason: z.string().nullish(),
  note: z.string().nullish(),
  /** A date in the business's time zone. */
  returnedOn: dateSchema.nullish(),
});

export type RefundForm = z.input<typeof refundFormSchema>;

/** Made by the browser when the dialog opens, and kept in its address, so that a reload keeps it. */
export const formKeySchema = z.string().regex(/^[0-9a-f]{32}$/);

/** Each user has their own keys, so an address that is passed on does not use up a colleague's form. */
export function storedFormKey(actor: UserActor, formKey: string): string {
  return `form:${actor.id}:${formKey}`;
}

export async function inputOfForm(reader: Reader, payment: Payment, form: RefundForm): Promise<RefundInput> {
  const { amount, items, full, reason, note, returnedOn } = form;
  const input = parseInput(refundInputSchema, { payment: payment.id, amount, items, full, reason, note });
  if (!returnedOn) return input;
  const { timeZone } = await readInstallation(reader);
  if (returnedOn < dateIn(payment.paidAt, timeZone)) {
    throw invalidField("returnedAt", "Must not lie before the sale");
  }
  return { ...input, returnedAt: startOfDate(returnedOn, timeZone) };
}
