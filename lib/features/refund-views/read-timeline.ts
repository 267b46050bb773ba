import type { Reader } from "@/lib/db/database";
import type { AuditEvent } from "@/lib/db/models";
import { type AttachmentView, withAttachments } from "@/lib/features/attachments/read-attachments";

/** The audit log has the rest. */
const MAX_EVENTS = 200;

export interface Timeline {
  /** The newest first. */
  events: (Pick<AuditEvent, "seq" | "at" | "type" | "actorType" | "actorName" | "data"> & {
    attachments?: AttachmentView[];
  })[];
  hasMore: boolean;
}

export async function readTimeline(
  reader: Reader,
  where: { paymentId: string } | { refundId: string },
): Promise<Timeline> {
  const events = await reader.auditEvent.findMany({
    where,
    select: { seq: true, at: true, type: true, actorType: true, actorName: true, data: true },
    orderBy: { seq: "desc" },
    take: MAX_EVENTS + 1,
  });
  return {
    events: await withAttachments(reader, events.slice(0, MAX_EVENTS)),
    hasMore: events.length > MAX_EVENTS,
  };
}
