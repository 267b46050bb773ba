import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { attachedFileOf, lockUploadsOf } from "@/lib/core/refunds/link-attachments";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findAttachment } from "./read-attachments";
import { deleteUpload } from "./stored-bytes";

export const removalSchema = z.strictObject({ attachmentId: z.uuid() });

/** Deletes a wrong file's bytes and name for good. That there was one, and who removed it, stays. */
export async function removeAttachment(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof removalSchema>,
): Promise<void> {
  requirePermission(actor, "attachment.add");
  const { attachmentId: id } = parseInput(removalSchema, input);
  await runWrite(desk, actor, async ({ tx, now }) => {
    const { uploadedById } = await findAttachment(tx, actor, id);
    if (uploadedById !== actor.id && actor.role !== "admin")
      throw new AppError("forbidden", "Only its uploader or an admin can remove a file.");
    await lockUploadsOf(tx, uploadedById);
    const file = await findAttachment(tx, actor, id);
    if (!file.linkedAt) return deleteUpload(tx, id);
    if (file.removedAt) return;

    await tx.attachmentChunk.deleteMany({ where: { attachmentId: id } });
    await tx.attachment.update({
      where: { id },
      data: { name: null, sealedKey: null, removedAt: now, removedByName: actor.name },
    });
    const refund = file.refundId ? await tx.refund.findUnique({ where: { id: file.refundId } }) : null;
    recordAudit(tx, {
      type: "attachment.removed",
      data: {
        number: refund && refundNumber(refund),
        uploadedBy: file.uploadedByName,
        files: [attachedFileOf(file)],
      },
      actor,
      at: now,
      paymentId: file.paymentId ?? undefined,
      refundId: refund?.id,
    });
  });
}
