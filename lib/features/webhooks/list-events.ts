import { z } from "zod";
import { invalidField } from "@/lib/base/errors/app-error";
import type { RefundEvent } from "@/lib/db/models";
import { type Page, pagingShape, toPage } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import type { PartnerActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

const BAD_CURSOR = "Must be the id of one of your events";

export const eventQuerySchema = z.strictObject({
  limit: pagingShape.limit,
  cursor: z.uuid(BAD_CURSOR).nullish(),
});

/** A partner's events, oldest first. A cursor is an event's id, so a caller resumes from the last that it saw. */
export async function listEvents(
  { db: { read } }: Desk,
  { actor, limit, cursor }: { actor: PartnerActor } & z.output<typeof eventQuerySchema>,
): Promise<Page<RefundEvent>> {
  requirePermission(actor, "read");
  const partnerId = actor.id;
  const last = cursor ? await read.refundEvent.findUnique({ where: { id: cursor, partnerId } }) : { seq: 0 };
  if (!last) throw invalidField("cursor", BAD_CURSOR);
  const events = await read.refundEvent.findMany({
    where: { partnerId, seq: { gt: last.seq } },
    orderBy: { seq: "asc" },
    take: limit + 1,
  });
  return toPage(events, limit, (event) => event.id);
}
