import { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { MAX_ATTACHMENTS_AT_ONCE, MAX_ATTACHMENTS_PER_REFUND } from "@/lib/base/files/attachment-limits";
import type { Tx } from "@/lib/db/database";
import type { AttachmentPurpose, Refund } from "@/lib/db/models";
import type { AttachedFile } from "@/lib/platform/audit/events/attachments";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { refundNumber } from "./refund-number";

/** Part of the input of every operation that takes files: the ids of the actor's uploads. */
export const attachmentsShape = { attachmentIds: z.array(z.uuid()).max(MAX_ATTACHMENTS_AT_ONCE).optional() };

const attachmentsSchema = z.object(attachmentsShape);

export type WithAttachments = z.input<typeof attachmentsSchema>;

interface Subject {
  purpose: AttachmentPurpose;
  refund?: Pick<Refund, "id" | "number" | "paymentId">;
  /** Where no refund is concerned. */
  paymentId?: string;
  /** The proposal or payment case whose second person must see the files. */
  findingId?: string;
}

/** Guards one person's files, so that none is linked and deleted at once. */
export async function lockUploadsOf(tx: Tx, userId: string): Promise<void> {
  await tx.lock({ name: `uploads of ${userId}` });
}

export function attachedFileOf({ id, type, size, sha256 }: AttachedFile): AttachedFile {
  return { id, type, size, sha256 };
}

/** Links uploads in the write that makes their request, note or finding. A repeat of that write links nothing. */
export async function linkAttachments(
  { tx, actor, now }: WriteContext,
  { attachmentIds }: WithAttachments,
  { purpose, refund, paymentId = refund?.paymentId, findingId }: Subject,
): Promise<void> {
  const ids = [...new Set(parseInput(attachmentsSchema, { attachmentIds }).attachmentIds)];
  if (ids.length === 0) return;
  const refundId = refund?.id;
  await lockUploadsOf(tx, actor.id ?? "");
  const found = await tx.attachment.findMany({ where: { id: { in: ids } }, orderBy: { id: "asc" } });
  const own = found.filter(({ uploadedById }) => uploadedById === actor.id);
  if (own.length < ids.length)
    throw invalidField("attachmentIds", "An upload has expired. Attach the files again");

  const isHere = (file: (typeof own)[number]): boolean =>
    file.purpose === purpose &&
    file.paymentId === (paymentId ?? null) &&
    file.refundId === (refundId ?? null);
  if (own.some((file) => file.linkedAt && !isHere(file)))
    throw invalidField("attachmentIds", "A file is attached elsewhere already");
  const files = own.filter(({ linkedAt }) => !linkedAt).map(attachedFileOf);
  if (files.length === 0) return;
  const earlier = refundId ? await tx.attachment.count({ where: { refundId, removedAt: null } }) : 0;
  if (earlier + files.length > MAX_ATTACHMENTS_PER_REFUND)
    throw invalidField(
      "attachmentIds",
      `A refund can have at most ${MAX_ATTACHMENTS_PER_REFUND} attachments`,
    );

  await tx.attachment.updateMany({
    where: { id: { in: files.map(({ id }) => id) } },
    data: { linkedAt: now, purpose, paymentId, refundId, findingId },
  });
  const data = { number: refund ? refundNumber(refund) : null, purpose, count: files.length, files };
  recordAudit(tx, { type: "attachment.added", data, actor, at: now, paymentId, refundId });
}
