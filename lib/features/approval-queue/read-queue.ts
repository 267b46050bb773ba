import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { readLimits } from "@/lib/core/refunds/limits";
import type { Reader } from "@/lib/db/database";
import { type Page, pagingShape } from "@/lib/db/page";
import { inBothModes } from "@/lib/db/reader-in-mode";
import { type RefundTotal, totalRefunds } from "@/lib/features/refund-views/total-refunds";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findMostUrgent } from "./find-most-urgent";
import { needsDecisionOf, needsOthersThan, type QueueRow, readQueueRows } from "./queue-rows";

export const QUEUE_PAGE_SIZE = 50;
/** A list that has grown this long takes no new rows until it is tidied. */
const MAX_QUEUE_ROWS = 200;
/** The latest decisions of one mode are sought among this many of both. */
const MAX_DECISIONS_READ = 5000;

export const queueFilterSchema = z.strictObject({
  view: z.enum(["mine", "others", "decided"]).default("mine"),
  batch: z.uuid().nullish(),
  cursor: pagingShape.cursor,
  /** The keys of the rows on screen. They keep their places, decided or not, and new rows follow them. */
  shown: z.array(z.int32().positive()).max(MAX_QUEUE_ROWS).default([]),
});

export interface Queue {
  rows: QueueRow[];
  nextCursor: string | null;
  /** Whether a fresh look would show these rows in this order. */
  tidy: boolean;
  /** Over all pages. Sandbox money is never added to real money. */
  totals: Record<"mine" | "others", RefundTotal[]>;
}

async function findLatestDecided(reader: Reader, batchId: string | undefined): Promise<Page<number>> {
  const oldest = await inBothModes(reader).approval.findFirst({
    orderBy: { createdAt: "desc" },
    skip: MAX_DECISIONS_READ,
  });
  const decisions = await reader.approval.findMany({
    where: batchId ? { refund: { batchId } } : { createdAt: { gte: oldest?.createdAt } },
    select: { refund: { select: { number: true } } },
    orderBy: [{ createdAt: "desc" }, { refundId: "desc" }],
    take: QUEUE_PAGE_SIZE,
  });
  return { data: [...new Set(decisions.map(({ refund }) => refund.number))], nextCursor: null };
}

/** One tab of the approval queue, the most urgent request first. */
export async function readQueue(
  { db, clock, secrets }: Desk,
  { actor, ...filter }: { actor: UserActor } & z.input<typeof queueFilterSchema>,
): Promise<Queue> {
  requirePermission(actor, "refund.decide");
  const { view, batch, cursor, shown } = parseInput(queueFilterSchema, filter);
  const now = clock.now();
  const batchId = batch ?? undefined;
  const limits = await readLimits(db.read);
  const wheres = {
    mine: { ...needsDecisionOf(actor, limits), batchId },
    others: { ...needsOthersThan(actor, limits), batchId },
  };
  const { data, nextCursor } =
    view === "decided"
      ? await findLatestDecided(db.read, batchId)
      : await findMostUrgent(db.read, { where: wheres[view], cursor, limit: QUEUE_PAGE_SIZE, now });
  const keys = [...new Set([...shown, ...data])].slice(0, MAX_QUEUE_ROWS);
  const [rows, mine, others] = await Promise.all([
    readQueueRows(db.read, { actor, keys, now, secrets }),
    totalRefunds(db.read, wheres.mine),
    totalRefunds(db.read, wheres.others),
  ]);
  return { rows, nextCursor, tidy: keys.join() === data.join(), totals: { mine, others } };
}
