// The steps of a file's way, whoever drives them: the worker for an upload, or `importAtOnce` for the command line.
import { addMs } from "@/lib/base/calendar/clock";
import { isAppError } from "@/lib/base/errors/app-error";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { readStored } from "@/lib/base/text/stored-json";
import type { FileJob } from "@/lib/db/models";
import { choicesOf, KEEP_RESULT_MS, layoutOf, settingsOf, tallyOf } from "@/lib/features/imports/file-job";
import { readImportContext } from "@/lib/features/imports/payments/import-context";
import { recallMapping } from "@/lib/features/imports/payments/import-mapping";
import { previewPayments } from "@/lib/features/imports/payments/preview-payments";
import type { PaymentResult } from "@/lib/features/imports/payments/read-payments";
import { recordSlice } from "@/lib/features/imports/payments/record-slice";
import { type Choices, choicesSchema } from "@/lib/features/imports/table/choices";
import type { Header } from "@/lib/features/imports/table/columns";
import { type Layout, readTable, type Table, type TableShape } from "@/lib/features/imports/table/read-table";
import { countRow, type Tally } from "@/lib/features/imports/tally";
import { transitionFile } from "@/lib/features/imports/transition-file";
import { BANK_SHAPE, isBankStatement } from "@/lib/features/reconciliation/bank-columns";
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
  { fields }: TableShape,
  headers: readonly Header[],
): Promise<Choices | undefined> {
  const { kind, partnerId, providerAccountId } = job;
  if (kind === "payments") return recallMapping(db.read, partnerId ?? "", headers);
  const last =
    providerAccountId && (await db.read.statementColumns.findUnique({ where: { providerAccountId } }));
  if (!last) return undefined;
  const columns = readStored("StatementColumns.columns", choicesSchema.shape.columns, last.columns) ?? {};
  // A manual account's last statement may have been of the other shape.
  return { columns: Object.fromEntries(Object.entries(columns).filter(([field]) => field in fields)) };
}

interface Reading {
  bytes: Uint8Array;
  pace: Pace;
}

async function isFromBank({ db }: Desk, job: FileJob, { bytes, pace }: Reading): Promise<boolean> {
  if (job.kind !== "statement") return false;
  const earlier = layoutOf(job);
  if (job.status !== "reading" && earlier?.headers.length) return earlier.isBank ?? false;
  const account = await db.read.providerAccount.findUnique({ where: { id: job.providerAccountId ?? "" } });
  if (account?.connector !== "manual") return false;
  const { sheet, encoding } = choicesOf(job);
  try {
    const { layout } = await readTable(bytes, { shape: BANK_SHAPE, choices: { sheet, encoding }, pace });
    return isBankStatement(layout.headers);
  } catch (error) {
    // It may still be a provider's. If not, reading it as one says what is wrong.
    if (isAppError(error)) return false;
    throw error;
  }
}

/** Reads a file under the choices that were made for it, and for the last one like it. */
export async function readFileTable(
  desk: Desk,
  job: FileJob,
  reading: Reading,
): Promise<{ layout: Layout; table: Table | null }> {
  const isBank = await isFromBank(desk, job, reading);
  const shape: TableShape = isBank ? BANK_SHAPE : SHAPE_OF_KIND[job.kind];
  const { layout, table } = await readTable(reading.bytes, {
    shape,
    choices: choicesOf(job),
    recall: (headers) => recallChoices(desk, job, shape, headers),
    pace: reading.pace,
  });
  return { table, layout: isBank ? { ...layout, isBank } : layout };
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
    secrets: desk.secrets,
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
