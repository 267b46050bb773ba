import { validate as isUuid } from "uuid";
import type { UserActor } from "@/lib/auth/actor";
import { DAY_MS } from "@/lib/calendar/clock";
import type { Reader, Tx } from "@/lib/db/database";
import type { FileJob, FileRow, FileStatus, Prisma } from "@/lib/db/models";
import { type Change, wakeAfterCommit } from "@/lib/desk/change";
import type { RowResult } from "@/lib/files/file-row";
import type { ImportSettings } from "@/lib/files/payments/import-context";
import type { Choices } from "@/lib/files/table/choices";
import type { Layout } from "@/lib/files/table/read-table";
import type { Tally } from "@/lib/files/tally";
import { Refusal } from "@/lib/refusal/refusal";

/** The name of the background job. */
export const FILES_JOB = "files";

export const KEEP_UNCONFIRMED_MS = DAY_MS;
export const KEEP_RESULT_MS = 90 * DAY_MS;

export const UNCONFIRMED: FileStatus[] = ["uploading", "reading", "columns", "checking", "preview"];

export const choicesOf = (job: FileJob): Choices => JSON.parse(job.choices) as Choices;
export const layoutOf = (job: FileJob): Layout | null => JSON.parse(job.layout ?? "null") as Layout | null;
export const tallyOf = (job: Pick<FileJob, "tally">): Tally => JSON.parse(job.tally) as Tally;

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
  { outcome, facts, work, source }: RowResult,
): FileRow {
  return { jobId, position, outcome, data: JSON.stringify({ facts, work, source }) };
}

export type StoredResult<Work = unknown> = RowResult<Work> & { position: number };

export function resultOf<Work>({ position, outcome, data }: Omit<FileRow, "jobId">): StoredResult<Work> {
  const { facts, work, source } = JSON.parse(data) as Omit<RowResult<Work>, "outcome">;
  return { position, outcome, facts, work, source };
}

export async function findFile(reader: Reader, id: string): Promise<FileJob> {
  const job = isUuid(id) ? await reader.fileJob.findUnique({ where: { id } }) : null;
  if (!job || job.status === "discarded") throw new Refusal("not_found", "No file has this id.");
  return job;
}

export async function lockFile(tx: Tx, id: string): Promise<FileJob> {
  await tx.lock({ name: `file ${id}` });
  return findFile(tx, id);
}

/** Whoever confirms a bulk file is the requester. If that could be another, the uploader could approve it. */
export function requireOwnFile(job: FileJob, actor: UserActor): void {
  if (job.createdById !== actor.id)
    throw new Refusal("forbidden", "Only the person who uploaded a file can carry on with it.");
}

export function fileChanged(): Refusal {
  return new Refusal("changed_meanwhile", "This file has moved on meanwhile. Look at it again.");
}

/** Gives a locked job its next status. Whoever was working on the last one can write no more. */
export async function moveFile(
  change: Pick<Change, "desk" | "tx">,
  job: Pick<FileJob, "id">,
  data: Prisma.FileJobUpdateInput & { status: FileStatus },
): Promise<void> {
  await change.tx.fileJob.update({
    where: { id: job.id },
    data: { ...data, version: { increment: 1 }, leasedUntil: null },
  });
  wakeAfterCommit(change, FILES_JOB);
}
