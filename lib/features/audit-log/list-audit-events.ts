import { z } from "zod";
import { dateRange } from "@/lib/base/calendar/business-day";
import { dateSchema } from "@/lib/base/calendar/schemas";
import type { Reader } from "@/lib/db/database";
import type { AuditEvent, Prisma } from "@/lib/db/models";
import { type Page, pagingShape, readCursor, toPage, writeCursor } from "@/lib/db/page";
import { type AttachmentView, withAttachments } from "@/lib/features/attachments/read-attachments";
import { MAX_QUERY_LENGTH } from "@/lib/features/search/read-query";
import { type NamedActor, readActorNames } from "@/lib/platform/audit/read-actor-names";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { AUDIT_KINDS, TYPES_OF_KIND } from "./audit-kinds";
import { auditSearch } from "./audit-search";
import { eventsOfMode } from "./events-of-mode";

export const auditFilterSchema = z.strictObject({
  q: z.string().max(MAX_QUERY_LENGTH).nullish(),
  /** A user or a partner, or "system" for Refund Desk itself, providers and the command line. */
  actorId: z.union([z.uuid(), z.literal("system")]).nullish(),
  kind: z.enum(AUDIT_KINDS).nullish(),
  /** Leaves out the events of the other mode's payments. The rest are in both. */
  sandbox: z.boolean().nullish(),
  /** Dates in the business's time zone, both included. */
  from: dateSchema.nullish(),
  to: dateSchema.nullish(),
  ...pagingShape,
});

/** An event has no mode of its own to index, so a page looks through at most this many slices for its events. */
const MAX_SLICES = 10;
const SLICE = 500;

export type AuditFilter = z.output<typeof auditFilterSchema>;

export type ListedEvent = AuditEvent & { by: NamedActor; attachments?: AttachmentView[] };

/** The list runs by position in the chain. These are the positions that its dates span, or that remain of them. */
async function positionsOf(
  reader: Reader,
  at: { gte?: Date; lt?: Date },
  cursor: AuditFilter["cursor"],
): Promise<{ gte: number; lt?: number }> {
  if (cursor) {
    const { value, row } = readCursor(cursor);
    return { gte: Math.min(value, row), lt: row };
  }
  if (!at.gte && !at.lt) return { gte: 0 };
  const { _min, _max } = await reader.auditEvent.aggregate({
    where: { at },
    _min: { seq: true },
    _max: { seq: true },
  });
  return { gte: _min.seq ?? 0, lt: (_max.seq ?? 0) + 1 };
}

/** The newest events first. `partial` says that the search matched more payments than it looked through. */
export async function listAuditEvents(
  { db }: Desk,
  { actor, filter }: { actor: Actor; filter: AuditFilter },
): Promise<Page<ListedEvent> & { partial: boolean }> {
  requirePermission(actor, "audit.read");
  const { actorId, kind, limit } = filter;
  const at = dateRange(filter, (await readInstallation(db.read)).timeZone);
  const seq = await positionsOf(db.read, at, filter.cursor);
  const conditions: Prisma.AuditEventWhereInput[] = [
    actorId ? { actorId: actorId === "system" ? null : actorId } : {},
    kind ? { type: { in: TYPES_OF_KIND[kind] } } : {},
    { at, seq },
  ];
  const { alternatives, partial } = await auditSearch(db, filter.q ?? "");
  async function readBefore(end: number | undefined, take: number): Promise<AuditEvent[]> {
    const found = new Map<number, AuditEvent>();
    for (const alternative of alternatives) {
      const where = { AND: [alternative, ...conditions, { seq: { lt: end } }] };
      const events = await db.read.auditEvent.findMany({ where, orderBy: { seq: "desc" }, take });
      for (const event of events) found.set(event.seq, event);
    }
    return [...found.values()].sort((a, b) => b.seq - a.seq).slice(0, take);
  }
  const rows: AuditEvent[] = [];
  // Where the search stands. Undefined once there are no older events.
  let end: number | undefined;
  for (let slice = 0; slice <= MAX_SLICES && rows.length <= limit && (slice === 0 || end); slice += 1) {
    const take = slice === 0 ? limit + 1 : SLICE;
    const events = await readBefore(end, take);
    rows.push(...(await eventsOfMode(db.read, events, filter.sandbox)));
    end = events[take - 1]?.seq;
  }
  const page = toPage(rows, limit, (event) => writeCursor(seq.gte, event.seq));
  const { data } = page;
  const nextCursor = page.nextCursor ?? (end ? writeCursor(seq.gte, end) : null);
  const doerOf = await readActorNames(db.read, data);
  const listed = await withAttachments(db.read, data);
  return { data: listed.map((event) => ({ ...event, by: doerOf(event) })), nextCursor, partial };
}
