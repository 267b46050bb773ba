import { AppError } from "@/lib/base/errors/app-error";
import { isImage } from "@/lib/base/files/attachment-limits";
import { foldText } from "@/lib/base/text/fold-text";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findAttachment } from "./read-attachments";
import { streamBytes } from "./stored-bytes";

/** RFC 6266: a plain name for old programs, and the real one percent-encoded. */
function dispositionOf(name: string, type: string): string {
  const plain = foldText(name).replace(/[^\w.-]+/g, "_");
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return `${isImage(type) ? "inline" : "attachment"}; filename="${plain}"; filename*=UTF-8''${encoded}`;
}

/** A PDF is always a download. `guardBrowser` adds nosniff and the sandbox, since Next.js keeps its headers over ours. */
export async function downloadAttachment(
  desk: Desk,
  { actor, attachmentId }: { actor: Actor; attachmentId: string },
): Promise<Response> {
  requirePermission(actor, "attachment.read");
  const { id, name, type, size, sealedKey } = await findAttachment(desk.db.read, actor, attachmentId);
  if (name === null || sealedKey === null) throw new AppError("not_found", "This attachment was removed.");
  return new Response(streamBytes(desk, { id, size, sealedKey }), {
    headers: {
      "content-type": type,
      "content-disposition": dispositionOf(name, type),
      // Not in the browser's cache either, where it would outlast a sign-out or a removal.
      "cache-control": "private, no-store",
    },
  });
}
