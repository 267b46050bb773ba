import type { Prisma } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { logsKeptSince } from "@/lib/platform/context/log-retention";

const SLICE_LENGTH = 500;

function expired(desk: Desk): Prisma.WebhookDeliveryWhereInput {
  return { createdAt: { lt: logsKeptSince(desk) }, status: { not: "pending" } };
}

/** Some of the finished deliveries that are older than LOG_RETENTION_DAYS. */
export async function findExpiredDeliveries(desk: Desk): Promise<number[]> {
  const rows = await desk.db.read.webhookDelivery.findMany({
    where: expired(desk),
    select: { seq: true },
    orderBy: { createdAt: "asc" },
    take: SLICE_LENGTH,
  });
  return rows.map(({ seq }) => seq);
}

/** Removes deliveries with their tries, unless they were resent meanwhile. Their events stay. */
export async function pruneDeliveries(desk: Desk, seqs: number[]): Promise<void> {
  await desk.db.write((tx) =>
    tx.webhookDelivery.deleteMany({ where: { seq: { in: seqs }, ...expired(desk) } }),
  );
}
