// The steps of a file's way, whoever drives them: the worker for an upload, or `importAtOnce` for the command line.
import { addMs } from "@/lib/base/calendar/clock";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { readStored } from "@/lib/base/text/stored-json";
import type { FileJob } from "@/lib/db/models";
import { choicesOf, KEEP_RESULT_MS, settingsOf, tallyOf } from "@/lib/features/imports/file-job";
import { readImportContext } from "@/lib/features/imports/payments/import-context";
import { recallMapping } from "@/lib/features/imports/payments/import-mapping";
import { previewPayments } from "@/lib/features/imports/payments/preview-payments";
import type { PaymentResult } from "@/lib/features/imports/payments/read-payments";
import { recordSlice } from "@/lib/features/imports/payments/record-slice";
import { type Choices, choicesSchema } from "@/lib/features/imports/table/choices";
import type { Header } from "@/lib/features/imports/table/columns";
import { type Layout, readTable, type Table } from "@/lib/features/imports/table/read-table";
import { countRow, type Tally } from "@/lib/features/imports/tally";
import { transitionFile } from "@/lib/features/imports/transition-file";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { WriteContext } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { SHAPE_OF_KIND } from "./shapes";

/** A file about which nothing is open. */
export interface ReadFile {
  job: FileJob;
  table: Table;
  layout: Layout;
}

async function recallChoices(
  { db }: Desk,
  job: FileJob,
  headers: readonly Header[],
): Promise<Choices | undefined> {
  const { kind, partnerId, providerAccountId } = job;
  if (kind === "payments") return recallMapping(db.read, partnerId ?? "", headers);
  const last =
    providerAccountId && (await db.read.statementColumns.findUnique({ where: { providerAccountId } }));
  return last
    ? { columns: readStored("StatementColumns.columns", choicesSchema.shape.columns, last.columns) }
    : undefined;
}

/** Reads a file under the choices that were made for it, and for the last one like it. */
export function readFileTable(
  desk: Desk,
  job: FileJob,
  { bytes, pace }: { bytes: Uint8Array; pace: Pace },
): Promise<{ layout: Layout; table: Table | null }> {
  return readTable(bytes, {
    shape: SHAPE_OF_KIND[job.kind],
    choices: choicesOf(job),
    recall: (headers) => recallChoices(desk, job, headers),
    pace,
  });
}

/** Says what importing each payment of a file would do. Changes nothing. */
export async function* previewImport(
  desk: Desk,
  { job, table, layout }: ReadFile,
  { actor, ...reading }: { actor: Actor; pace: Pace; keepsRows?: boolean },
): AsyncGenerator<PaymentResult[], void> {
  const context = await readImportContext(desk.db.read, {
    ...settingsOf(job, layout),
    actor,
    now: desk.clock.now(),
  });
  yield* previewPayments(desk, { ...reading, table, context });
}

/** Records the next payments of a file, and counts what became of them into `tally`. */
export async function importSlice(
  ctx: WriteContext,
  job: FileJob,
  { results, tally }: { results: readonly PaymentResult[]; tally: Tally },
): Promise<PaymentResult[]> {
  const recorded = await recordSlice(ctx, settingsOf(job), results);
  for (const result of recorded) countRow(tally, result);
  return recorded;
}

/** Ends a locked file whose rows are all carried out, with its audit event. */
export async function finishFile(
  ctx: WriteContext,
  job: FileJob,
  event: "finished" | "finished_at_once",
): Promise<void> {
  const { tx, actor, now } = ctx;
  const { done: added = 0, updated = 0, known = 0, failed = 0 } = tallyOf(job).counts;
  const data = { fileId: job.id, fileName: job.fileName, added, known, failed };
  if (job.kind === "refunds") recordAudit(tx, { type: "file.requested", data, actor, at: now });
  else {
    const { name: partnerName } = await tx.partner.findUniqueOrThrow({ where: { id: job.partnerId ?? "" } });
    recordAudit(tx, { type: "file.imported", data: { ...data, updated, partnerName }, actor, at: now });
  }
  await transitionFile(ctx, job, event, { purgeAt: addMs(now, KEEP_RESULT_MS) });
}
