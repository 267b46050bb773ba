import { dateIn } from "@/lib/base/calendar/business-day";
import type { Connectors } from "@/lib/core/sending/connector";
import type { ProviderAccount, ReconciledDay } from "@/lib/db/models";
import { listOpenDays, type OpenDay } from "@/lib/features/attention/list-open-days";
import { RETURNS_LIST } from "@/lib/features/sync/limits";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { addDays, DAYS_PER_PAGE } from "@/lib/features/listed-returns/daily-limits";
import { readCoverage, readSyncedAccounts } from "./read-coverage";

export type Verdict = "agrees" | "differences" | "not_over" | "not_read" | "bad_rows" | "comparing";

export interface DayView {
  date: string;
  verdict: Verdict;
  openDifferences: number;
  /** Both null until it has been compared. */
  fileId: string | null;
  comparedAt: Date | null;
}

type Judge = (date: string, day: ReconciledDay | undefined) => Verdict;

/** Only a day that was read in full, with no row that may hide a refund, can agree. */
export async function readJudge(
  { db: { read }, clock }: Desk,
  account: ProviderAccount,
  connectors: Connectors,
): Promise<{ judge: Judge; firstDate: string | undefined }> {
  const coverage = await readCoverage(read, account, connectors);
  const problems = await read.syncProblem.groupBy({
    by: ["list"],
    where: { providerAccountId: account.id, mayBeReturn: true },
  });
  const today = dateIn(clock.now(), account.timeZone);
  const judge: Judge = (date, day) => {
    if (day?.openDifferences) return "differences";
    if (date >= today) return "not_over";
    if (!coverage.isRead(date)) return "not_read";
    if (problems.some(({ list }) => list === date || list === RETURNS_LIST)) return "bad_rows";
    return !day || day.isOutdated ? "comparing" : "agrees";
  };
  return { judge, firstDate: coverage.firstDate };
}

/** The verdict of the day whose comparison a statement holds. */
export async function readVerdict(
  desk: Desk,
  { actor, connectors, fileId }: { actor: UserActor; connectors: Connectors; fileId: string },
): Promise<Pick<DayView, "verdict" | "comparedAt" | "openDifferences"> | null> {
  requirePermission(actor, "file.process");
  const day = await desk.db.read.reconciledDay.findUnique({ where: { fileId } });
  if (!day) return null;
  const account = await desk.db.read.providerAccount.findUniqueOrThrow({
    where: { id: day.providerAccountId },
  });
  const { judge } = await readJudge(desk, account, connectors);
  return { verdict: judge(day.date, day), comparedAt: day.comparedAt, openDifferences: day.openDifferences };
}

export interface DailyPage {
  accounts: { id: string; name: string; days: DayView[] }[];
  openDays: OpenDay[];
  nextCursor: string | null;
}

/** Each synced account's days, back from the cursor's date or from today. */
export async function listDays(
  desk: Desk,
  { actor, connectors, cursor }: { actor: UserActor; connectors: Connectors; cursor: string | null },
): Promise<DailyPage> {
  requirePermission(actor, "file.process");
  const { read } = desk.db;
  const page: DailyPage = { accounts: [], openDays: await listOpenDays(read), nextCursor: null };
  for (const account of await readSyncedAccounts(read, connectors)) {
    const { id, name, timeZone } = account;
    const { judge, firstDate } = await readJudge(desk, account, connectors);
    if (!firstDate) continue;
    const today = dateIn(desk.clock.now(), timeZone);
    const last = cursor && cursor < today ? cursor : today;
    const dates = Array.from({ length: DAYS_PER_PAGE }, (_, back) => addDays(last, -back)).filter(
      (date) => date >= firstDate,
    );
    const stored = await read.reconciledDay.findMany({
      where: { providerAccountId: id, date: { in: dates } },
    });
    const days = dates.map((date): DayView => {
      const day = stored.find((one) => one.date === date);
      const { openDifferences = 0, comparedAt = null } = day ?? {};
      return {
        date,
        verdict: judge(date, day),
        openDifferences,
        comparedAt,
        fileId: day?.comparedAt ? day.fileId : null,
      };
    });
    if (days.length > 0) page.accounts.push({ id, name, days });
    // Accounts in different time zones may show a day twice, and never skip one.
    const next = addDays(last, -DAYS_PER_PAGE);
    if (next >= firstDate && next > (page.nextCursor ?? "")) page.nextCursor = next;
  }
  return page;
}
