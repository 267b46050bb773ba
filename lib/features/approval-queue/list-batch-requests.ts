import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { afterCursor, MAX_PAGE_SIZE, type Page, pagingShape, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type QueueRow, readQueueRows } from "./queue-rows";

export const batchPageSchema = z.strictObject({ batch: z.uuid(), cursor: pagingShape.cursor });

/** A page of a bulk file's requests that await approval, in the file's order. */
export async function listBatchRequests(
  { db, clock, secrets }: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof batchPageSchema>,
): Promise<Page<QueueRow>> {
  requirePermission(actor, "refund.decide");
  const { batch, cursor } = parseInput(batchPageSchema, input);
  const found = await db.read.refund.findMany({
    where: {
      batchId: batch,
      status: "awaiting_approval",
      ...afterCursor(cursor, { field: "number", rowField: "number", direction: "asc" }),
    },
    select: { number: true },
    orderBy: { number: "asc" },
    take: MAX_PAGE_SIZE + 1,
  });
  const { data, nextCursor } = toPage(found, MAX_PAGE_SIZE, ({ number }) => writeCursor(number, number));
  const keys = data.map(({ number }) => number);
  return { data: await readQueueRows(db.read, { actor, keys, secrets, now: clock.now() }), nextCursor };
}
