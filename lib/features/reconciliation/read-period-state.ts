import type { Connectors } from "@/lib/core/sending/connector";
import type { Reader } from "@/lib/db/database";
import type { FileJob, ProviderAccount } from "@/lib/db/models";
import { tallyOf } from "@/lib/features/imports/file-job";
import { addDays } from "@/lib/features/listed-returns/daily-limits";
import type { Desk } from "@/lib/platform/context/desk";
import { countOpenDifferences } from "./count-open";
import { readJudge } from "./list-days";
import { readSyncedAccounts } from "./read-coverage";

/** A statement or a day that was compared. Its page is `/files/{fileId}`. */
export interface Comparison {
  fileId: string;
  fileName: string;
  isDaily: boolean;
  from: string;
  to: string;
  /** Of the whole file, which may reach past the period. */
  openDifferences: number;
}

export interface AccountReconciliation {
  providerAccountId: string;
  /** "agrees" needs every day compared and nothing open. "partly" has nothing open, and days that were not compared. */
  state: "agrees" | "differences" | "partly" | "not_compared";
  openDifferences: number;
  days: number;
  daysCompared: number;
  /** The statements that count, and the days with open differences. */
  comparisons: Comparison[];
}

interface Findings {
  compared: string[];
  comparisons: Comparison[];
}

/** A statement that was uploaded again for the same period replaces the earlier one. */
async function readStatements(reader: Reader, jobs: readonly FileJob[], dates: string[]): Promise<Findings> {
  const latest = new Map(jobs.map((job) => [`${job.periodFrom} ${job.periodTo}`, job]));
  const findings: Findings = { compared: [], comparisons: [] };
  for (const job of latest.values()) {
    const [from, to, tally] = [job.periodFrom ?? "", job.periodTo ?? "", tallyOf(job)];
    const openDifferences = await countOpenDifferences(reader, job.id, tally);
    findings.comparisons.push({
      fileId: job.id,
      fileName: job.fileName,
      isDaily: false,
      from,
      to,
      openDifferences,
    });
    // A row that could not be read may hide a refund.
    if (!tally.counts.failed) findings.compared.push(...dates.filter((date) => date >= from && date <= to));
  }
  return findings;
}

async function readDays(
  desk: Desk,
  account: ProviderAccount,
  connectors: Connectors,
  dates: string[],
): Promise<Findings> {
  const { judge } = await readJudge(desk, account, connectors);
  const days = await desk.db.read.reconciledDay.findMany({
    where: { providerAccountId: account.id, date: { in: dates } },
    orderBy: { date: "asc" },
  });
  return {
    compared: days
      .filter((day) => ["agrees", "differences"].includes(judge(day.date, day)))
      .map(({ date }) => date),
    comparisons: days
      .filter(({ openDifferences }) => openDifferences > 0)
      .map(({ fileId, date, openDifferences }) => {
        return {
          fileId,
          fileName: `${account.name} ${date}`,
          isDaily: true,
          from: date,
          to: date,
          openDifferences,
        };
      }),
  };
}

/** How far each provider account is reconciled between two dates, both included. The caller checks the permission. */
export async function readPeriodReconciliation(
  desk: Desk,
  { connectors, from, to }: { connectors: Connectors; from: string; to: string },
): Promise<AccountReconciliation[]> {
  const { read } = desk.db;
  const dates: string[] = [];
  for (let date = from; date <= to; date = addDays(date, 1)) dates.push(date);
  const statements = await read.fileJob.findMany({
    where: {
      kind: "statement",
      status: "done",
      isDaily: false,
      periodFrom: { lte: to },
      periodTo: { gte: from },
    },
    orderBy: { id: "asc" },
  });
  const synced = new Set((await readSyncedAccounts(read, connectors)).map(({ id }) => id));
  const states: AccountReconciliation[] = [];
  for (const account of await read.providerAccount.findMany({ orderBy: { name: "asc" } })) {
    const own = statements.filter(({ providerAccountId }) => providerAccountId === account.id);
    const findings = [await readStatements(read, own, dates)];
    if (synced.has(account.id)) findings.push(await readDays(desk, account, connectors, dates));
    const comparisons = findings.flatMap((found) => found.comparisons);
    const openDifferences = comparisons.reduce((total, one) => total + one.openDifferences, 0);
    const daysCompared = new Set(findings.flatMap(({ compared }) => compared)).size;
    const isBegun = daysCompared > 0 || comparisons.length > 0;
    const coverage = daysCompared === dates.length ? "agrees" : isBegun ? "partly" : "not_compared";
    states.push({
      providerAccountId: account.id,
      state: openDifferences > 0 ? "differences" : coverage,
      openDifferences,
      days: dates.length,
      daysCompared,
      comparisons,
    });
  }
  return states;
}
