import type { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { minorUnitsSchema } from "@/lib/base/money/schemas";
import { findPayment } from "@/lib/core/payments/find-payment";
import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { attachmentsShape, linkAttachments } from "./link-attachments";
import { readReasonOptions } from "./reason-labels";
import { formKeySchema, inputOfForm, refundFormSchema, storedFormKey } from "./refund-form";
import { type RequestedRefund, requestRefundIn } from "./request-refund";

export const submissionSchema = refundFormSchema.extend({
  formKey: formKeySchema,
  seenRefundable: minorUnitsSchema.in,
  ...attachmentsShape,
});

/** An approval rule can depend on the reason, so leaving it out must not be a way round that rule. */
async function requireListedReason(reader: Reader, reason: string | null | undefined): Promise<void> {
  const offered = (await readReasonOptions(reader)).filter(({ archived }) => !archived);
  if (offered.length === 0 ? reason : !offered.some(({ code }) => code === reason)) {
    throw invalidField("reason", "Choose a reason");
  }
}

/** Requests a refund from the dialog: once per form key, and only on the balance that the user saw. */
export async function submitRefundForm(
  desk: Desk,
  { actor, ...fields }: { actor: UserActor } & z.input<typeof submissionSchema>,
): Promise<RequestedRefund> {
  requirePermission(actor, "refund.request");
  const { formKey, seenRefundable, attachmentIds, ...form } = parseInput(submissionSchema, fields);
  const reader = desk.db.read;
  const input = await inputOfForm(
    reader,
    await findPayment(reader, actor, form.paymentId),
    form,
    desk.clock.now(),
  );
  await requireListedReason(reader, input.reason);
  const keys = [storedFormKey(actor, formKey)];
  return runWrite(desk, actor, async (ctx) => {
    const requested = await requestRefundIn(ctx, {
      input,
      keys,
      transferFrom: form.transferFrom,
      seenRefundable: BigInt(seenRefundable),
    });
    await linkAttachments(ctx, { attachmentIds }, { purpose: "request", refund: requested.refund });
    return requested;
  });
}

/** The refund that this form has already made, as after a reload that came before the answer. */
export async function findSubmittedRefund(
  { db }: Desk,
  { actor, paymentId, formKey }: { actor: UserActor; paymentId: string; formKey: string },
): Promise<Refund | null> {
  requirePermission(actor, "refund.request");
  const { partnerId } = await findPayment(db.read, actor, paymentId);
  const used = await db.read.idempotencyKey.findUnique({
    where: { partnerId_key: { partnerId, key: storedFormKey(actor, formKey) } },
    include: { refund: true },
  });
  return used?.refund ?? null;
}
