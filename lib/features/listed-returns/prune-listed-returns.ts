import { dateIn } from "@/lib/base/calendar/business-day";
import type { Prisma } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { addDays, KEEP_ROWS_DAYS } from "@/lib/features/listed-returns/daily-limits";

/** The rows of one day whose time is up, or null. An open difference keeps its day's rows, and all later ones. */
export async function findExpiredRows({
  db: { read },
  clock,
}: Desk): Promise<Prisma.ListedReturnWhereInput | null> {
  for (const { id: providerAccountId, timeZone } of await read.providerAccount.findMany()) {
    const oldest = await read.listedReturn.findFirst({
      where: { providerAccountId, date: { lt: addDays(dateIn(clock.now(), timeZone), -KEEP_ROWS_DAYS) } },
      select: { providerAccountId: true, date: true },
      orderBy: { date: "asc" },
    });
    if (!oldest) continue;
    const where = { providerAccountId, date: { lte: oldest.date }, openDifferences: { gt: 0 } };
    if ((await read.reconciledDay.count({ where })) === 0) return oldest;
  }
  return null;
}

export async function pruneListedReturns(desk: Desk): Promise<void> {
  const where = await findExpiredRows(desk);
  if (where) await desk.db.write((tx) => tx.listedReturn.deleteMany({ where }));
}
