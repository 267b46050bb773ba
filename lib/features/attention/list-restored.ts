import { z } from "zod";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import { afterCursor, type Page, pagingShape, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type CaseSummary, summaryOf, WITH_SUMMARY } from "./case-summary";

export const restoredFilterSchema = z.strictObject(pagingShape);

export interface RestoredPage extends Page<CaseSummary> {
  restoredAt: Date;
  /** The last thing that the backup knows of. What happened after it is lost. */
  lastEventAt: Date | null;
  count: number;
}

/** All open refunds, since one requested after the restore may repeat a lost one. Null when there is nothing to check. */
export async function listRestored(
  { db: { read } }: Desk,
  { actor, cursor, limit }: { actor: Actor } & z.output<typeof restoredFilterSchema>,
): Promise<RestoredPage | null> {
  requirePermission(actor, "account.manage");
  const { restoredAt } = await readInstallation(read);
  if (!restoredAt) return null;
  const where = { status: { in: OPEN_STATUSES } };
  const rows = await read.refund.findMany({
    where: { ...where, ...afterCursor(cursor, { field: "number", rowField: "number", direction: "asc" }) },
    include: WITH_SUMMARY,
    orderBy: { number: "asc" },
    take: limit + 1,
  });
  const { data, nextCursor } = toPage(rows, limit, ({ number }) => writeCursor(number, number));
  const lastEvent = await read.auditEvent.findFirst({
    where: { at: { lt: restoredAt } },
    orderBy: { at: "desc" },
  });
  return {
    restoredAt,
    nextCursor,
    lastEventAt: lastEvent?.at ?? null,
    data: data.map((row) => summaryOf(row, { restoredAt })),
    count: await read.refund.count({ where }),
  };
}
