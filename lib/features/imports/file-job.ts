import { validate as isUuid } from "uuid";
import { z } from "zod";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { AppError } from "@/lib/base/errors/app-error";
import { type FileProblem, fileProblemSchema } from "@/lib/base/spreadsheets/file-problem";
import { newId } from "@/lib/base/text/new-id";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader, Tx } from "@/lib/db/database";
import type { FileJob, FileRow } from "@/lib/db/models";
import type { Actor, UserActor } from "@/lib/platform/permissions/actor";
import { rowFactsSchema, type RowResult } from "./file-row";
import type { ImportSettings } from "./import-settings";
import { type Choices, choicesSchema } from "./table/choices";
import { type Layout, layoutSchema } from "./table/read-table";
import { emptyTally, type Tally, tallySchema } from "./tally";

/** The name of the background job. */
export const FILES_JOB = "files";

export const KEEP_UNCONFIRMED_MS = DAY_MS;
export const KEEP_RESULT_MS = 90 * DAY_MS;

type Subject = Pick<FileJob, "kind" | "fileName"> &
  Partial<Pick<FileJob, "partnerId" | "providerAccountId" | "periodFrom" | "periodTo">>;

/** A file at the start of its way. It is not stored yet. */
export function newFileJob(
  { actor, now }: { actor: Actor; now: Date },
  { choices = {}, ...subject }: Subject & { choices?: Choices },
): FileJob {
  const {
    kind,
    fileName,
    partnerId = null,
    providerAccountId = null,
    periodFrom = null,
    periodTo = null,
  } = subject;
  return {
    id: newId(),
    kind,
    status: "uploading",
    version: 1,
    fileName,
    createdById: actor.id ?? "",
    createdByName: actor.name,
    partnerId,
    providerAccountId,
    periodFrom,
    periodTo,
    choices: JSON.stringify(choices),
    layout: null,
    tally: JSON.stringify(emptyTally()),
    problem: null,
    leasedUntil: null,
    purgeAt: addMs(now, KEEP_UNCONFIRMED_MS),
    undoneAt: null,
    isDaily: false,
    createdAt: now,
  };
}

export const choicesOf = (job: FileJob): Choices => readStored("FileJob.choices", choicesSchema, job.choices);

export const layoutOf = ({ layout }: FileJob): Layout | null =>
  layout === null ? null : readStored("FileJob.layout", layoutSchema, layout);

export const tallyOf = (job: Pick<FileJob, "tally">): Tally =>
  readStored("FileJob.tally", tallySchema, job.tally);

export const problemOfFile = ({ problem }: FileJob): FileProblem | null =>
  problem === null ? null : readStored("FileJob.problem", fileProblemSchema, problem);

export function settingsOf(job: FileJob, layout = layoutOf(job)): ImportSettings {
  const { id: importId, fileName, partnerId, providerAccountId: account } = job;
  return {
    importId,
    fileName,
    account,
    partnerId: partnerId ?? "",
    layout: layout?.known?.id,
    correct: choicesOf(job).correct,
  };
}

export function storedRow(
  jobId: string,
  position: number,
  { outcome, facts, work, source, sealedPayout }: RowResult,
): FileRow {
  return {
    jobId,
    position,
    outcome,
    sealedPayout: sealedPayout ?? null,
    data: JSON.stringify({ facts, work, source }),
  };
}

export type StoredResult<Work = unknown> = RowResult<Work> & { position: number };

export type ResultReader<Work> = (
  row: Omit<FileRow, "jobId" | "sealedPayout"> & Partial<FileRow>,
) => StoredResult<Work>;

const cellSchema = z.union([
  z.string(),
  z.object({ number: z.string(), shown: z.string().optional() }),
  z.object({ date: z.string() }),
]);
const sourceSchema = z.array(z.object({ line: z.number(), cells: z.array(cellSchema) }));

/** Each kind of file keeps its own kind of work in its rows. */
export function resultReader<Work>(workSchema: z.ZodType<Work>): ResultReader<Work> {
  const schema = z.object({
    facts: rowFactsSchema,
    work: workSchema.optional(),
    source: sourceSchema.optional(),
  });
  return ({ position, outcome, data, sealedPayout }) => {
    const { facts, work, source } = readStored("FileRow.data", schema, data);
    return { position, outcome, facts, work, source, sealedPayout: sealedPayout ?? undefined };
  };
}

export const resultOf = resultReader(z.unknown());

export async function findFile(reader: Reader, id: string): Promise<FileJob> {
  const job = isUuid(id) ? await reader.fileJob.findUnique({ where: { id } }) : null;
  if (!job || job.status === "discarded") throw new AppError("not_found", "No file has this id.");
  return job;
}

export async function lockFile(tx: Tx, id: string): Promise<FileJob> {
  await tx.lock({ name: `file ${id}` });
  return findFile(tx, id);
}

/** Whoever confirms a bulk file is the requester. If that could be another, the uploader could approve it. */
export function requireOwnFile(job: FileJob, actor: UserActor): void {
  if (job.createdById !== actor.id)
    throw new AppError("forbidden", "Only the person who uploaded a file can carry on with it.");
}

export function fileChanged(): AppError {
  return new AppError("changed_meanwhile", "This file has moved on meanwhile. Look at it again.");
}
