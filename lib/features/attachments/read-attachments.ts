import { z } from "zod";
import { AppError } from "@/lib/base/errors/app-error";
import type { Reader } from "@/lib/db/database";
import type { Attachment, AuditEvent } from "@/lib/db/models";
import { eventFieldsOrNone } from "@/lib/platform/audit/events/event-data";
import type { Actor } from "@/lib/platform/permissions/actor";

const SHOWN = {
  id: true,
  name: true,
  type: true,
  size: true,
  uploadedById: true,
  uploadedByName: true,
  removedByName: true,
} as const;

/** What a page shows of a file. One that was removed has no name. */
export type AttachmentView = Pick<Attachment, keyof typeof SHOWN>;

/** An upload that is not linked exists only for its uploader. */
export async function findAttachment(reader: Reader, actor: Actor, id: string): Promise<Attachment> {
  const found = z.uuid().safeParse(id).success ? await reader.attachment.findUnique({ where: { id } }) : null;
  if (found && (found.linkedAt || found.uploadedById === actor.id)) return found;
  throw new AppError("not_found", "No attachment has this id.");
}

/** The oldest first. */
export async function readAttachments(
  reader: Reader,
  where: { findingId: string } | { refundId: { in: string[] } } | { id: { in: string[] } },
): Promise<AttachmentView[]> {
  // Ordered here: by id, the database might walk the whole table in that order.
  const files = await reader.attachment.findMany({ where, select: SHOWN });
  return files.sort((a, b) => (a.id < b.id ? -1 : 1));
}

const addedSchema = z.object({ files: z.array(z.object({ id: z.uuid() })) });

type Event = Pick<AuditEvent, "type" | "data">;

function idsAddedBy({ type, data }: Event): string[] {
  if (type !== "attachment.added") return [];
  return addedSchema.safeParse(eventFieldsOrNone(data)).data?.files.map(({ id }) => id) ?? [];
}

/** Gives each event that attached files those files, as they are now. */
export async function withAttachments<Listed extends Event>(
  reader: Reader,
  events: readonly Listed[],
): Promise<(Listed & { attachments?: AttachmentView[] })[]> {
  const ids = events.flatMap(idsAddedBy);
  const files = ids.length > 0 ? await readAttachments(reader, { id: { in: ids } }) : [];
  return events.map((event) => {
    const added = idsAddedBy(event);
    return added.length > 0 ? { ...event, attachments: files.filter(({ id }) => added.includes(id)) } : event;
  });
}
