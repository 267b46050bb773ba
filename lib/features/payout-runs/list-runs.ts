import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { sum } from "@/lib/base/money/spread";
import { runNumber } from "@/lib/base/text/run-number";
import type { Reader } from "@/lib/db/database";
import type { PayoutLine, PayoutRun, Prisma } from "@/lib/db/models";
import { afterCursor, type Page, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { STALE_RUN_DAYS } from "./limits";

const RUNS_PER_PAGE = 10;
const MAX_STALE_RUNS = 50;

type Line = Pick<PayoutLine, "outcome"> & { refund: { amount: bigint } };

export interface RunSummary extends Pick<
  PayoutRun,
  "currency" | "createdAt" | "createdByName" | "downloads"
> {
  run: string;
  accountName: string;
  status: "new" | "downloaded" | "closed" | "cancelled";
  /** Of the lines that were not taken out. */
  count: number;
  amount: bigint;
}

export function summaryOfRun(run: PayoutRun & { lines: Line[] }, accountName: string): RunSummary {
  const { currency, createdAt, createdByName, downloads } = run;
  const lines = run.lines.filter(({ outcome }) => outcome !== "taken_out");
  const open = downloads > 0 ? "downloaded" : "new";
  const ended = lines.length > 0 ? "closed" : "cancelled";
  return {
    ...{ currency, createdAt, createdByName, downloads, accountName },
    run: runNumber(run.number),
    status: lines.some(({ outcome }) => outcome === null) ? open : ended,
    count: lines.length,
    amount: sum(lines.map(({ refund }) => refund.amount)),
  };
}

const WITH_LINES = {
  account: { select: { name: true } },
  lines: { select: { outcome: true, refund: { select: { amount: true } } } },
} satisfies Prisma.PayoutRunInclude;

/** Newest first. */
export async function listRuns(
  { db }: Desk,
  { actor, cursor }: { actor: UserActor; cursor?: string | null },
): Promise<Page<RunSummary>> {
  requirePermission(actor, "refund.resolve");
  const runs = await db.read.payoutRun.findMany({
    where: afterCursor(cursor, { field: "number", rowField: "number", direction: "desc" }),
    include: WITH_LINES,
    orderBy: { number: "desc" },
    take: RUNS_PER_PAGE + 1,
  });
  const { data, nextCursor } = toPage(runs, RUNS_PER_PAGE, ({ number }) => writeCursor(number, number));
  return { data: data.map((run) => summaryOfRun(run, run.account.name)), nextCursor };
}

/** The oldest runs that have been open for days. Every page counts them, so this reads no line's refund. */
export async function listStaleRuns(
  reader: Reader,
  now: Date,
): Promise<{ run: string; accountName: string; createdAt: Date }[]> {
  // Without an order or a grouping, both planners read the partial index of open lines.
  const open = await reader.payoutLine.findMany({ where: { outcome: null }, select: { runNumber: true } });
  if (open.length === 0) return [];
  const runs = await reader.payoutRun.findMany({
    where: {
      number: { in: [...new Set(open.map((line) => line.runNumber))] },
      createdAt: { lte: addMs(now, -STALE_RUN_DAYS * DAY_MS) },
    },
    include: { account: WITH_LINES.account },
    orderBy: { number: "asc" },
    take: MAX_STALE_RUNS,
  });
  return runs.map(({ number, account, createdAt }) => ({
    run: runNumber(number),
    accountName: account.name,
    createdAt,
  }));
}
