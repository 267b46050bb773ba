import { addMs } from "@/lib/base/calendar/clock";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import type { FileJob } from "@/lib/db/models";
import { fileChanged, KEEP_RESULT_MS } from "@/lib/features/imports/file-job";
import { rememberMapping } from "@/lib/features/imports/payments/import-mapping";
import { type PaymentResult, readPayments } from "@/lib/features/imports/payments/read-payments";
import type { Layout } from "@/lib/features/imports/table/read-table";
import { emptyTally, type Tally } from "@/lib/features/imports/tally";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { finishFile, importSlice, previewImport, type ReadFile } from "./file-steps";

/** Smaller commits take longer in all, and larger ones keep the writes of a running server waiting. */
const PAYMENTS_PER_WRITE = 2000;

const hasChanged = ({ counts, notes }: Tally): boolean =>
  Boolean(counts.done || counts.updated || notes?.waiting);

/** Null until the import has changed something. Refuses to go on with one that somebody has begun to undo. */
async function lockListed({ tx }: WriteContext, { id }: FileJob): Promise<FileJob | null> {
  await tx.lock({ name: `file ${id}` });
  const listed = await tx.fileJob.findUnique({ where: { id } });
  if (listed?.undoneAt) throw fileChanged();
  return listed;
}

/** Lists the import under Files, where it can be undone. Of the file itself, only the headers are kept. */
async function keepListed(
  { tx, now }: WriteContext,
  { job, layout }: ReadFile,
  counted: Tally,
): Promise<void> {
  const headers = layout.headers.map((header) => ({ ...header, samples: [] }));
  const kept: Layout = {
    headers,
    columns: {},
    unsettled: {},
    questions: [],
    rowCount: layout.rowCount,
    leftOut: [],
  };
  const tally = JSON.stringify(counted);
  await tx.fileJob.upsert({
    where: { id: job.id },
    update: { tally },
    create: {
      ...job,
      status: "stopped",
      choices: "{}",
      layout: JSON.stringify(kept),
      tally,
      purgeAt: addMs(now, KEEP_RESULT_MS),
    },
  });
}

/**
 * Takes a payments file through the steps of an upload in one go, as the command line does. Nobody confirms a
 * preview, so its rows are handed on and not stored. If it is cut short, running it again carries on.
 */
export async function* importAtOnce(
  desk: Desk,
  { actor, dryRun, ...file }: ReadFile & { actor: Actor; dryRun: boolean },
): AsyncGenerator<PaymentResult[], void> {
  requirePermission(actor, "file.process");
  if (dryRun) return yield* previewImport(desk, file, { actor, pace: FULL_SPEED });

  const { table, layout } = file;
  const job = { ...file.job, layout: JSON.stringify(layout) };
  const { timeZone } = await readInstallation(desk.db.read);
  let counted = emptyTally();
  for await (const results of readPayments(table, {
    timeZone,
    pace: FULL_SPEED,
    perSlice: PAYMENTS_PER_WRITE,
  })) {
    const slice = await runWrite(desk, actor, async (ctx) => {
      await lockListed(ctx, job);
      // A copy, since a write may be run again.
      const tally = structuredClone(counted);
      const recorded = await importSlice(ctx, job, { results, tally });
      if (hasChanged(tally)) await keepListed(ctx, file, tally);
      return { recorded, tally };
    });
    counted = slice.tally;
    yield slice.recorded;
  }

  await runWrite(desk, actor, async (ctx) => {
    const listed = await lockListed(ctx, job);
    const { done = 0, updated = 0, known = 0 } = counted.counts;
    // A mapping under which no row could be read is likely wrong.
    if (done + updated + known > 0)
      await rememberMapping(ctx.tx, job.partnerId ?? "", layout.headers, layout.learned);
    if (listed) await finishFile(ctx, listed, "finished_at_once");
  });
}
