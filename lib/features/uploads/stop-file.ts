import { addMs } from "@/lib/base/calendar/clock";
import type { FileProblem } from "@/lib/base/spreadsheets/file-problem";
import type { FileJob } from "@/lib/db/models";
import { KEEP_RESULT_MS, lockFile, requireOwnFile, tallyOf } from "@/lib/features/imports/file-job";
import { requireTransition, transitionFile } from "@/lib/features/imports/transition-file";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export async function stopRunning(ctx: WriteContext, job: FileJob, problem?: FileProblem): Promise<void> {
  const { tx, actor, now } = ctx;
  const { done: added = 0, ready = 0, to_update: updates = 0 } = tallyOf(job).counts;
  const left = ready + updates;
  recordAudit(tx, {
    type: "file.stopped",
    data: { fileId: job.id, fileName: job.fileName, added, left },
    actor,
    at: now,
  });
  await transitionFile(ctx, job, "stopped", {
    problem: problem && JSON.stringify(problem),
    purgeAt: addMs(now, KEEP_RESULT_MS),
  });
}

/** Leaves the remaining rows of a running file undone. It moves no money, so anyone in finance may. */
export async function stopFile(
  desk: Desk,
  { actor, fileId }: { actor: UserActor; fileId: string },
): Promise<void> {
  requirePermission(actor, "file.process");
  await runWrite(desk, actor, async (ctx) => {
    const job = await lockFile(ctx.tx, fileId);
    requireTransition(job, "stopped");
    await stopRunning(ctx, job);
  });
}

/** Throws away a file that was never confirmed. */
export async function discardFile(
  desk: Desk,
  { actor, fileId }: { actor: UserActor; fileId: string },
): Promise<void> {
  requirePermission(actor, "file.process");
  await runWrite(desk, actor, async (ctx) => {
    const job = await lockFile(ctx.tx, fileId);
    requireOwnFile(job, actor);
    await transitionFile(ctx, job, "discarded", { purgeAt: ctx.now });
  });
}
