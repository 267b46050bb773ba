import type { Command } from "commander";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { isAppError } from "@/lib/base/errors/app-error";
import {
  type DataOptions,
  deskCommand,
  requireInstallation,
  wholeNumberOption,
  withDesk,
} from "@/lib/entry/cli/shared/with-desk";
import { MAX_SYNC_DAYS, RETURNS_LIST } from "@/lib/features/sync/limits";
import type { SyncFailure } from "@/lib/features/sync/sync-failure";
import { syncOnce, type SyncProgress, type SyncReport } from "@/lib/features/sync/sync-once";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";

const MAX_WAIT_MS = 120 * SECOND_MS;
const PROGRESS_EVERY_MS = SECOND_MS;

const CAUSES: Record<SyncFailure["cause"], string> = {
  credentials: "The account's keys or settings were refused.",
  rate_limit: "The provider asked for fewer calls.",
  unreachable: "The provider could not be reached.",
  provider_error: "The provider answered with an error.",
  unreadable: "The provider's answer could not be read.",
  partner: "The partner no longer uses this account.",
  internal: "Something went wrong on our side; see the log.",
};

interface SyncOptions extends DataOptions {
  account: string;
  days: number;
  partner?: string;
  json?: boolean;
}

const countsOf = ({ daysRead, days, sales, newSales, returns, badRows }: SyncProgress): string =>
  `Days read: ${daysRead} of ${days}. Sales: ${sales} (${newSales} new). Refunds: ${returns}. Bad rows: ${badRows}.`;

const nameOf = (list: string | null): string => (list && list !== RETURNS_LIST ? list : "List of refunds");

function linesOf(report: SyncReport): string[] {
  const { failures, problems, badRows, interrupted, complete } = report;
  return [
    ...failures.map(({ list, cause, message }) =>
      `${nameOf(list)}: ${CAUSES[cause]} ${message ?? ""}`.trim(),
    ),
    ...problems.map(({ date, saleId, field, refusal }) => {
      const why = refusal?.message ?? `Its field ${field} could not be read.`;
      return `${nameOf(date)}, ${saleId === null ? "a row without an id" : `sale ${saleId}`}: ${why}`;
    }),
    ...(badRows > problems.length ? [`Bad rows not shown: ${badRows - problems.length}.`] : []),
    ...(interrupted ? ["The pass was stopped, or the account was changed meanwhile."] : []),
    countsOf(report),
    complete ? "The pass is complete." : "The pass is not complete. What was read has been recorded.",
  ];
}

/** Tells of the first page, the end of each day, and at most a page a second between them. */
function progressPrinter(): (progress: SyncProgress & { list: string }) => void {
  let last = { at: -Infinity, daysRead: 0 };
  return (progress) => {
    const at = performance.now();
    if (progress.daysRead === last.daysRead && at - last.at < PROGRESS_EVERY_MS) return;
    last = { at, daysRead: progress.daysRead };
    console.error(`${nameOf(progress.list)}: ${countsOf(progress)}`);
  };
}

function withOptionName(error: unknown): never {
  if (!isAppError(error) || !error.message.startsWith("partnerId: ")) throw error;
  throw new Error(`${error.message.replace("partnerId", "--partner")}.`);
}

async function sync(options: SyncOptions): Promise<void> {
  requireInstallation(options);
  const stopping = new AbortController();
  for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => stopping.abort());
  const report = await withDesk(options, (desk) =>
    syncOnce(desk, {
      actor: COMMAND_LINE,
      connectors: CONNECTORS,
      accountId: options.account,
      days: options.days,
      partnerId: options.partner,
      maxWaitMs: MAX_WAIT_MS,
      stopping: stopping.signal,
      onProgress: progressPrinter(),
      onWait: (waitMs, reason) => {
        const why = reason === "provider" ? CAUSES.rate_limit : "Another command holds this account.";
        console.error(`${why} Waiting up to ${Math.ceil(waitMs / SECOND_MS)} s.`);
      },
    }),
  ).catch(withOptionName);
  console.log(options.json ? JSON.stringify(report) : linesOf(report).join("\n"));
  if (!report.complete) process.exitCode = 1;
}

export function syncCommand(): Command {
  return deskCommand(
    "sync",
    "read an account's sales from its provider once; a failed page or bad row makes it fail",
  )
    .requiredOption("--account <id>", "the provider account")
    .requiredOption(
      "--days <number>",
      `how many days to read, today included; at most ${MAX_SYNC_DAYS}`,
      wholeNumberOption(1, MAX_SYNC_DAYS),
    )
    .option("--partner <id>", "who gets the sales, if several partners use the account and its sync is off")
    .option("--json", "print JSON")
    .action(sync);
}
