import type { FileJob, FileStatus } from "@/lib/db/models";
import { type WriteContext, wakeAfterCommit } from "@/lib/platform/context/write-context";
import { fileChanged, FILES_JOB } from "./file-job";
import { type FileEventName, statusAfter } from "./file-states";

type FileFields = Partial<Pick<FileJob, "choices" | "layout" | "tally" | "problem" | "purgeAt" | "undoneAt">>;

/** The status that the event leads to. Refuses an event that the table does not allow. */
export function requireTransition(job: Pick<FileJob, "status">, event: FileEventName): FileStatus {
  const status = statusAfter(job.status, event);
  if (!status) throw fileChanged();
  return status;
}

/** The one way in which a locked file changes status. Whoever was working on the last one can write no more. */
export async function transitionFile(
  ctx: Pick<WriteContext, "desk" | "tx">,
  job: Pick<FileJob, "id" | "status">,
  event: FileEventName,
  fields: FileFields = {},
): Promise<void> {
  const { count } = await ctx.tx.fileJob.updateMany({
    where: { id: job.id, status: job.status },
    data: { ...fields, status: requireTransition(job, event), version: { increment: 1 }, leasedUntil: null },
  });
  if (count === 0) throw fileChanged();
  wakeAfterCommit(ctx, FILES_JOB);
}
