import { problemOf } from "@/lib/base/spreadsheets/file-problem";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { isUnavailable } from "@/lib/db/is-unavailable";
import type { FileJob } from "@/lib/db/models";
import { storedRow } from "@/lib/features/imports/file-job";
import type { RowResult } from "@/lib/features/imports/file-row";
import { previewRefunds } from "@/lib/features/imports/refunds/preview-refunds";
import { openQuestions } from "@/lib/features/imports/table/answers";
import type { Layout, Table } from "@/lib/features/imports/table/read-table";
import { countRow, emptyTally } from "@/lib/features/imports/tally";
import { transitionFile } from "@/lib/features/imports/transition-file";
import { reconcile } from "@/lib/features/reconciliation/reconcile";
import type { Desk } from "@/lib/platform/context/desk";
import { toAppError } from "@/lib/platform/context/to-app-error";
import { type UserActor, userActor } from "@/lib/platform/permissions/actor";
import { withoutErasedCustomers } from "./erased-rows";
import { type Lease, LeaseEnded, takeLease } from "./file-lease";
import { previewImport, type ReadFile, readFileTable } from "./file-steps";
import { deleteSomeRows } from "./purge-file";
import { loadUpload } from "./stored-upload";

/** Only a row that has something to do keeps what a confirmation carries out. */
function withNeededWork(result: RowResult): RowResult {
  const { outcome, facts, source } = result;
  if (outcome === "ready" || outcome === "to_update" || facts.toRemember) return result;
  return { outcome, facts, source: outcome === "failed" ? source : undefined };
}

async function* previewOf(desk: Desk, file: ReadFile, pace: Pace): AsyncGenerator<RowResult[], void> {
  const { job, table } = file;
  const { kind, partnerId, providerAccountId, periodFrom: from, periodTo: to } = job;
  const readUploader = async (): Promise<UserActor> =>
    userActor(await desk.db.read.user.findUniqueOrThrow({ where: { id: job.createdById } }));
  if (kind === "refunds")
    yield* previewRefunds(desk, { requester: await readUploader(), table, partnerId, pace });
  else if (kind === "payments" && partnerId) {
    const actor = await readUploader();
    for await (const results of previewImport(desk, file, { actor, pace, keepsRows: true }))
      yield results.map(withNeededWork);
  } else if (providerAccountId && from && to)
    yield* reconcile(desk, { table, isBank: file.layout.isBank, providerAccountId, from, to, pace });
  else throw new Error(`File ${job.id} lacks its partner, account or period`);
}

/** A payments file in a known layout, or like an earlier one, needs no look at its columns unless something is open. */
function isFamiliar({ kind }: FileJob, layout: Layout, { choices }: Table): boolean {
  return (
    kind === "payments" &&
    Boolean(layout.known ?? layout.recalled) &&
    openQuestions(layout, choices).length === 0
  );
}

async function readAndPreview(desk: Desk, job: FileJob, lease: Lease): Promise<void> {
  const { pace } = lease;
  const { id: jobId } = job;
  const { table, layout: found } = await readFileTable(desk, job, {
    bytes: await loadUpload(desk, jobId, pace),
    pace,
  });
  const layout = JSON.stringify(found);
  if (!table || (job.status === "reading" && !isFamiliar(job, found, table))) {
    return lease.write((tx) => transitionFile({ desk, tx }, job, "asked", { layout }));
  }

  while (await lease.write((tx) => deleteSomeRows(tx, jobId))) await pace();
  const tally = emptyTally();
  let position = 0;
  for await (const results of previewOf(desk, { job, table, layout: found }, pace)) {
    for (const result of results) countRow(tally, result);
    const kept = await withoutErasedCustomers(desk, job, results);
    const data = kept.map((result) => storedRow(jobId, position++, result));
    await lease.write(async (tx) => {
      await tx.fileRow.createMany({ data });
      await tx.fileJob.updateMany({ where: { id: jobId }, data: { tally: JSON.stringify(tally) } });
    });
  }
  await lease.write((tx) => transitionFile({ desk, tx }, job, "checked", { layout }));
}

/** Reads a file as far as its columns, or checks its rows for the preview. If it is cut short, it starts over. */
export async function checkFile(desk: Desk, job: FileJob, stopping: AbortSignal): Promise<void> {
  const lease = await takeLease(desk, job, stopping);
  if (!lease) return;
  try {
    await readAndPreview(desk, job, lease).catch((error: unknown) => {
      if (error instanceof LeaseEnded || isUnavailable(error)) throw error;
      // The same bytes would fail in the same way again, so the person is told.
      const problem = JSON.stringify(problemOf(toAppError(desk, error)));
      return lease.write(async (tx) => {
        await tx.fileChunk.deleteMany({ where: { jobId: job.id } });
        await transitionFile({ desk, tx }, job, "failed", { problem });
      });
    });
  } catch (error) {
    if (!(error instanceof LeaseEnded)) throw error;
    await lease.release();
  }
}
