import { AppError } from "@/lib/base/errors/app-error";
import {
  ATTACHMENT_TYPES,
  MAX_ATTACHMENT_BYTES,
  MAX_ATTACHMENTS_AT_ONCE,
} from "@/lib/base/files/attachment-limits";
import { detectType } from "@/lib/base/files/detect-type";
import { sha256 } from "@/lib/base/text/hash";
import { newId } from "@/lib/base/text/new-id";
import { tidyForeignText } from "@/lib/base/text/schemas";
import { lockUploadsOf } from "@/lib/core/refunds/link-attachments";
import type { Desk } from "@/lib/platform/context/desk";
import { randomToken, seal } from "@/lib/platform/context/secrets";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { deleteUpload, storeBytes } from "./stored-bytes";

/** Three full forms. Past it the oldest gives way, so that forms which were abandoned never stop anybody. */
export const MAX_UNLINKED_UPLOADS = 3 * MAX_ATTACHMENTS_AT_ONCE;
const MAX_NAME_LENGTH = 120;

export interface Upload {
  id: string;
  name: string;
  type: string;
}

async function requireAllowedType(bytes: Buffer): Promise<string> {
  if (bytes.length === 0) throw new AppError("unreadable_file", "This attachment is empty.");
  const type = await detectType(bytes);
  if (type && type in ATTACHMENT_TYPES) return type;
  // Only Safari can show one, so most approvers would not see it.
  const isHeic = /^image\/hei[cf]/.test(type ?? "");
  const message = isHeic ? "A HEIC photo cannot be attached." : "Only photos and PDFs can be attached.";
  throw new AppError("unreadable_file", message);
}

/** One line without folders or invisible characters, which ends as its content says: a download opens by its ending. */
function nameFor(given: string, type: string): string {
  const endings = ATTACHMENT_TYPES[type] ?? [];
  const visible = given.normalize().replace(/\p{Cf}/gu, "");
  const name = tidyForeignText(visible.split(/[/\\]/).at(-1) ?? "", MAX_NAME_LENGTH) || "file";
  return endings.some((ending) => name.toLowerCase().endsWith(`.${ending}`)) ? name : `${name}.${endings[0]}`;
}

/** Keeps a file for a form that has yet to be sent. `linkAttachments` takes its id. */
export async function uploadAttachment(
  desk: Desk,
  { actor, name, bytes }: { actor: UserActor; name: string; bytes: Buffer },
): Promise<Upload> {
  requirePermission(actor, "attachment.add");
  if (bytes.length > MAX_ATTACHMENT_BYTES) throw new AppError("body_too_large", "This file is too large.");
  const type = await requireAllowedType(bytes);
  const upload = { id: newId(), name: nameFor(name, type), type };
  const key = randomToken();
  const content = { size: bytes.length, sha256: sha256(bytes), sealedKey: seal(desk.secrets, key) };

  await runWrite(desk, actor, async ({ tx, now }) => {
    await lockUploadsOf(tx, actor.id);
    const unlinked = await tx.attachment.findMany({ where: { linkedAt: null, uploadedById: actor.id } });
    const newestFirst = unlinked
      .map(({ id }) => id)
      .sort()
      .reverse();
    for (const id of newestFirst.slice(MAX_UNLINKED_UPLOADS - 1)) await deleteUpload(tx, id);
    await tx.attachment.create({
      data: { ...upload, ...content, uploadedById: actor.id, uploadedByName: actor.name, uploadedAt: now },
    });
  });
  // Nobody learns the id before the last chunk is stored, so a file that broke off is never linked.
  await storeBytes(desk, { attachmentId: upload.id, key, bytes });
  return upload;
}
