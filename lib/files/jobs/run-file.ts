import { recordAudit } from "@/lib/audit/record-audit";
import { userActor, WORKER } from "@/lib/auth/actor";
import { can } from "@/lib/auth/permissions";
import { addMs } from "@/lib/calendar/clock";
import type { FileJob, FileRow } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { problemOf, unreadable } from "@/lib/files/file-problem";
import { countRow, type RowResult } from "@/lib/files/file-row";
import { slicesOf } from "@/lib/files/pace";
import type { PaymentWork } from "@/lib/files/payments/read-payment-rows";
import { PAYMENTS_PER_SLICE, weightOfPayment } from "@/lib/files/payments/read-payments";
import { recordSlice } from "@/lib/files/payments/record-slice";
import type { RefundWork } from "@/lib/files/refunds/preview-refunds";
import { REFUNDS_PER_SLICE, requestSlice } from "@/lib/files/refunds/request-slice";
import { KEEP_RESULT_MS, lockFile, moveFile, resultOf, storedRow, tallyOf } from "./file-job";
import { stopRunning } from "./stop-file";

/** Carries out as many of the rows as one write should, and gives them as they were and as they are. */
async function carryOut(change: Change, job: FileJob, rows: FileRow[]): Promise<[RowResult[], RowResult[]]> {
  if (job.kind === "refunds") {
    const results = rows.map(resultOf<RefundWork>);
    return [results, await requestSlice(change, { batchId: job.id, results })];
  }
  const [results = []] = slicesOf(rows.map(resultOf<PaymentWork>), PAYMENTS_PER_SLICE, weightOfPayment);
  return [
    results,
    await recordSlice(change, { partnerId: job.partnerId ?? "", fileName: job.fileName, results }),
  ];
}

async function finish(change: Change, job: FileJob): Promise<void> {
  const { tx, actor, now } = change;
  const { done: added = 0, known = 0, failed = 0 } = tallyOf(job).counts;
  const data = { fileId: job.id, fileName: job.fileName, added, known, failed };
  if (job.kind === "refunds") recordAudit(tx, { type: "file.requested", data, actor, at: now });
  else {
    const { name: partnerName } = await tx.partner.findUniqueOrThrow({ where: { id: job.partnerId ?? "" } });
    recordAudit(tx, { type: "file.imported", data: { ...data, partnerName }, actor, at: now });
  }
  await moveFile(change, job, { status: "done", purgeAt: addMs(now, KEEP_RESULT_MS) });
}

async function runSlice(change: Change, job: FileJob): Promise<boolean> {
  const { tx } = change;
  const jobId = job.id;
  const rows = await tx.fileRow.findMany({
    where: { jobId, outcome: "ready" },
    orderBy: { position: "asc" },
    take: job.kind === "refunds" ? REFUNDS_PER_SLICE : PAYMENTS_PER_SLICE,
  });
  if (rows.length === 0) {
    await finish(change, job);
    return false;
  }
  const [before, after] = await carryOut(change, job, rows);
  const tally = tallyOf(job);
  for (const result of before) countRow(tally, result, -1);
  for (const result of after) countRow(tally, result);

  const positions = rows.slice(0, after.length).map(({ position }) => position);
  await tx.fileRow.deleteMany({ where: { jobId, position: { in: positions } } });
  await tx.fileRow.createMany({
    data: after.map(({ outcome, facts, source }, index) => ({
      ...storedRow({ outcome, facts, source: outcome === "failed" ? source : undefined }),
      jobId,
      position: positions[index] ?? 0,
    })),
  });
  await tx.fileJob.updateMany({ where: { id: jobId }, data: { tally: JSON.stringify(tally) } });
  return true;
}

/**
 * Carries out the next rows of a confirmed file in the name of its uploader, and says whether to go on. Rows and
 * their outcomes commit together, so any worker can take the next slice after any crash.
 */
export function runFileSlice(desk: Desk, id: string): Promise<boolean> {
  return makeChange(desk, WORKER, async (change) => {
    const job = await lockFile(change.tx, id);
    if (job.status !== "running") return false;
    const user = await change.tx.user.findUniqueOrThrow({ where: { id: job.createdById } });
    const actor = userActor(user);
    if (!user.deactivatedAt && can(actor, "file.process")) return runSlice({ ...change, actor }, job);
    await stopRunning(change, job, problemOf(unreadable("uploader_not_allowed")));
    return false;
  });
}
