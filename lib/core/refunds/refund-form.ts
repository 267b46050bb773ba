import { z } from "zod";
import { dateIn, startOfDate } from "@/lib/base/calendar/business-day";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { MAX_ITEMS } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { typedPayoutSchema } from "./payout-input";
import { windowEndOf } from "./plan-refund";
import { type RefundInput, refundInputSchema } from "./refund-input";
import { transferNotPossible } from "./transfer-instead";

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
  payout: typedPayoutSchema.nullish(),
  /** For a payment past its refund window: the manual account that pays by transfer. */
  transferFrom: z.uuid().optional(),
});

export type RefundForm = z.input<typeof refundFormSchema>;

/** Made by the browser when the dialog opens, and kept in its address, so that a reload keeps it. */
export const formKeySchema = z.string().regex(/^[0-9a-f]{32}$/);

/** Each user has their own keys, so an address that is passed on does not use up a colleague's form. */
export function storedFormKey(actor: UserActor, formKey: string): string {
  return `form:${actor.id}:${formKey}`;
}

async function requireClosedWindow(reader: Reader, payment: Payment, now: Date): Promise<void> {
  const account = await reader.providerAccount.findUniqueOrThrow({
    where: { id: payment.providerAccountId },
  });
  if (now <= windowEndOf(payment, account))
    throw transferNotPossible("This payment can still be refunded in the usual way.");
}

export async function inputOfForm(
  reader: Reader,
  payment: Payment,
  form: RefundForm,
  now: Date,
): Promise<RefundInput> {
  if (form.transferFrom) await requireClosedWindow(reader, payment, now);
  const { amount, items, full, reason, note, returnedOn, payout } = form;
  const input = parseInput(refundInputSchema, {
    payment: payment.id,
    amount,
    items,
    full,
    reason,
    note,
    payout,
  });
  if (!returnedOn) return input;
  const { timeZone } = await readInstallation(reader);
  if (returnedOn < dateIn(payment.paidAt, timeZone)) {
    throw invalidField("returnedAt", "Must not lie before the sale");
  }
  return { ...input, returnedAt: startOfDate(returnedOn, timeZone) };
}
