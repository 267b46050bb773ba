import type { Desk } from "@/lib/platform/context/desk";
import { logsKeptSince } from "@/lib/platform/context/log-retention";

const ROWS_PER_SLICE = 500;

export async function hasExpiredRequests(desk: Desk): Promise<boolean> {
  const { apiRequest, spentRandomKey } = desk.db.read;
  const expired = { lt: logsKeptSince(desk) };
  const found =
    (await apiRequest.findFirst({ where: { receivedAt: expired }, select: { seq: true } })) ??
    (await spentRandomKey.findFirst({ where: { spentAt: expired } }));
  return found !== null;
}

/** Deletes a slice of what is older than LOG_RETENTION_DAYS, so that no refund waits long behind it. */
export async function pruneRequests(desk: Desk): Promise<void> {
  const { db } = desk;
  const expired = { lt: logsKeptSince(desk) };
  const requests = await db.read.apiRequest.findMany({
    where: { receivedAt: expired },
    select: { seq: true },
    take: ROWS_PER_SLICE,
  });
  const lastKey = await db.read.spentRandomKey.findFirst({
    where: { spentAt: expired },
    orderBy: { spentAt: "asc" },
    skip: ROWS_PER_SLICE,
  });
  await db.write(async (tx) => {
    await tx.apiRequest.deleteMany({ where: { seq: { in: requests.map(({ seq }) => seq) } } });
    // A key guards against a cancel, and no payment can be cancelled a week after it was looked up.
    await tx.spentRandomKey.deleteMany({ where: { spentAt: lastKey ? { lte: lastKey.spentAt } : expired } });
  });
}
