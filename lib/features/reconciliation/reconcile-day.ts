import { dateIn } from "@/lib/base/calendar/business-day";
import { addMs } from "@/lib/base/calendar/clock";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { newId } from "@/lib/base/text/new-id";
import type { Connectors } from "@/lib/core/sending/connector";
import type { ProviderAccount, ReconciledDay } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { compareDay } from "./compare-day";
import { addDays, COMPARE_AGAIN_MS, COMPARED_DAYS } from "@/lib/features/listed-returns/daily-limits";
import { startFollowing } from "./follow-books";
import { lockDays } from "@/lib/features/listed-returns/outdate-days";
import { readCoverage, readSyncedAccounts } from "./read-coverage";
import { saveDayRows } from "./save-day";

const DAYS_PER_LOOK = 20;

export interface DueDay {
  account: ProviderAccount;
  date: string;
  since: Date;
}

/** Some days of each account that have been read in full, and are new or due. The latest come first. */
export async function findDueDays({ db: { read }, clock }: Desk, connectors: Connectors): Promise<DueDay[]> {
  const now = clock.now();
  const due: DueDay[] = [];
  for (const account of await readSyncedAccounts(read, connectors)) {
    const coverage = await readCoverage(read, account, connectors);
    const today = dateIn(now, account.timeZone);
    const oldest = addDays(today, -COMPARED_DAYS);
    const days = await read.reconciledDay.findMany({
      where: { providerAccountId: account.id },
      select: { date: true, dueAt: true, openDifferences: true },
    });
    const known = new Map(days.map((day) => [day.date, day]));
    const dates = coverage.dates.filter((date) => {
      const day = known.get(date);
      if (date < oldest && !day?.openDifferences) return false;
      return (!day || (day.dueAt !== null && day.dueAt <= now)) && coverage.isRead(date);
    });
    for (const date of dates.slice(-DAYS_PER_LOOK).reverse())
      due.push({ account, date, since: coverage.wholeSince(date) });
  }
  return due;
}

/** Puts the day's next turn off, so that no other node takes it. Null if one has. */
function claimDay(desk: Desk, { account, date }: DueDay): Promise<ReconciledDay | null> {
  return runWrite(desk, WORKER, async (ctx) => {
    const { tx, now } = ctx;
    await startFollowing(ctx);
    await lockDays(ctx, account.id);
    const name = { providerAccountId: account.id, date };
    const where = { providerAccountId_date: name };
    const day = await tx.reconciledDay.findUnique({ where });
    if (day && (day.dueAt === null || day.dueAt > now)) return null;
    const claim = { version: (day?.version ?? 0) + 1, dueAt: addMs(now, COMPARE_AGAIN_MS) };
    const create = { ...name, ...claim, fileId: newId(), isOutdated: true, openDifferences: 0, rowsMade: 0 };
    return tx.reconciledDay.upsert({ where, create, update: claim });
  });
}

/** Compares one day and keeps the result, unless a late row or a person has overtaken it: then the day is due again. */
export async function reconcileDay(desk: Desk, due: DueDay, pace: Pace): Promise<void> {
  const day = await claimDay(desk, due);
  if (!day) return;
  const results = await compareDay(desk, { ...due, pace });
  await runWrite(desk, WORKER, async (ctx) => {
    const { tx, now } = ctx;
    const { fileId, version } = day;
    await tx.lock({ name: `file ${fileId}` });
    await lockDays(ctx, due.account.id);
    if ((await tx.reconciledDay.count({ where: { fileId, version } })) === 0) return;
    const saved = await saveDayRows(ctx, due.account, day, results);
    const dueAt = saved.openDifferences > 0 ? addMs(now, COMPARE_AGAIN_MS) : null;
    await tx.reconciledDay.update({
      where: { fileId },
      data: { ...saved, dueAt, isOutdated: false, comparedAt: now },
    });
  });
}
