import { recordAudit } from "@/lib/audit/record-audit";
import { userActor, WORKER } from "@/lib/auth/actor";
import { can } from "@/lib/auth/permissions";
import { addMs } from "@/lib/calendar/clock";
import type { FileJob } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { problemOf, unreadable } from "@/lib/files/file-problem";
import type { RowResult } from "@/lib/files/file-row";
import type { Pace } from "@/lib/files/pace";
import { type PaymentResult, paymentWorkSchema, weightOfPayment } from "@/lib/files/payments/read-payments";
import { recordSlice } from "@/lib/files/payments/record-slice";
import { undoSlice } from "@/lib/files/payments/undo-import";
import { refundWorkSchema } from "@/lib/files/refunds/preview-refunds";
import { REFUNDS_PER_SLICE, requestSlice } from "@/lib/files/refunds/request-slice";
import { countRow } from "@/lib/files/tally";
import { paymentInputSchema } from "@/lib/payments/payment-input";
import { checkStored } from "@/lib/text/stored-json";
import {
  KEEP_RESULT_MS,
  lockFile,
  type ResultReader,
  resultReader,
  settingsOf,
  type StoredResult,
  storedRow,
  tallyOf,
} from "./file-job";
import { stopRunning } from "./stop-file";
import { transitionFile } from "./transition-file";

const ROWS_PER_READ = 250;
/** About as much as one write can do while others wait. */
const PAYMENTS_PER_SLICE = 1000;
/** Payments fall anywhere in a dozen indexes, so a commit rewrites much of each however few it holds. */
const MAX_PAYMENT_SLICES_PER_WRITE = 6;

const paymentResultOf = resultReader(paymentWorkSchema);
const refundResultOf = resultReader(refundWorkSchema);

/** The next rows of a filter, until they weigh `limit`. They are read in pieces, since a row may be large. */
async function readReady<Work>(
  { tx }: Change,
  { after, ...where }: { jobId: string; outcome?: "ready"; after: number },
  {
    resultOf,
    limit,
    weightOf,
  }: { resultOf: ResultReader<Work>; limit: number; weightOf: (row: RowResult<Work>) => number },
): Promise<StoredResult<Work>[]> {
  const ready: StoredResult<Work>[] = [];
  for (let weight = 0; weight < limit;) {
    const rows = await tx.fileRow.findMany({
      where: { ...where, position: { gt: ready.at(-1)?.position ?? after } },
      select: { outcome: true, position: true, data: true },
      orderBy: { position: "asc" },
      take: Math.min(limit, ROWS_PER_READ),
    });
    if (rows.length === 0) break;
    for (const row of rows) {
      const result = resultOf(row);
      ready.push(result);
      if ((weight += weightOf(result)) >= limit) break;
    }
  }
  return ready;
}

/** What the preview foresaw is found anew, since the payments may have changed. */
function asRead(result: PaymentResult): PaymentResult {
  if (!result.work || (result.outcome === "failed" && !result.facts.toRemember))
    return { ...result, work: undefined };
  const { line, reference, amount, currency, at, customer, itemCount, unpaid } = result.facts;
  const { payment } = result.work;
  return {
    ...result,
    outcome: "ready",
    input: payment && checkStored("FileRow.data", paymentInputSchema, payment),
    facts: { line, reference, amount, currency, at, customer, itemCount, unpaid },
  };
}

/** Carries out as many rows as one write should, and gives them as they were and as they are. */
async function carryOut(change: Change, job: FileJob): Promise<[StoredResult[], RowResult[]]> {
  if (job.kind === "refunds") {
    const results = await readReady(
      change,
      { jobId: job.id, outcome: "ready", after: -1 },
      {
        resultOf: refundResultOf,
        limit: REFUNDS_PER_SLICE,
        weightOf: () => 1,
      },
    );
    return [results, await requestSlice(change, { batchId: job.id, results })];
  }
  const from = { jobId: job.id, after: tallyOf(job).carriedOut ?? -1 };
  const results = await readReady(change, from, {
    resultOf: paymentResultOf,
    limit: PAYMENTS_PER_SLICE,
    weightOf: weightOfPayment,
  });
  return [results, await recordSlice(change, settingsOf(job), results.map(asRead))];
}

async function finish(change: Change, job: FileJob): Promise<void> {
  const { tx, actor, now } = change;
  const { done: added = 0, updated = 0, known = 0, failed = 0 } = tallyOf(job).counts;
  const data = { fileId: job.id, fileName: job.fileName, added, known, failed };
  if (job.kind === "refunds") recordAudit(tx, { type: "file.requested", data, actor, at: now });
  else {
    const { name: partnerName } = await tx.partner.findUniqueOrThrow({ where: { id: job.partnerId ?? "" } });
    recordAudit(tx, { type: "file.imported", data: { ...data, updated, partnerName }, actor, at: now });
  }
  await transitionFile(change, job, "finished", { purgeAt: addMs(now, KEEP_RESULT_MS) });
}

async function runSlice(change: Change, job: FileJob): Promise<boolean> {
  const { tx } = change;
  const jobId = job.id;
  const tally = tallyOf(job);
  if (tally.undo) return undoSlice(change, job, tally.undo);
  const [before, after] = await carryOut(change, job);
  const last = before.at(-1);
  if (!last) {
    await finish(change, job);
    return false;
  }
  for (const result of before) countRow(tally, result, -1);
  for (const result of after) countRow(tally, result);

  const outcome = job.kind === "refunds" ? "ready" : undefined;
  await tx.fileRow.deleteMany({
    where: { jobId, outcome, position: { gte: before[0]?.position, lte: last.position } },
  });
  tally.carriedOut = last.position;
  await tx.fileRow.createMany({
    data: after.map(({ outcome, facts, source }, index) =>
      storedRow(jobId, before[index]?.position ?? 0, {
        outcome,
        facts,
        source: outcome === "failed" ? source : undefined,
      }),
    ),
  });
  await tx.fileJob.updateMany({ where: { id: jobId }, data: { tally: JSON.stringify(tally) } });
  return true;
}

/**
 * Carries out the next rows of a confirmed file in the name of its uploader, and says whether to go on. Rows and
 * their outcomes commit together, so any worker can take the next slice after any crash.
 */
export function runFileSlices(desk: Desk, id: string, pace: Pace): Promise<boolean> {
  return makeChange(desk, WORKER, async (change) => {
    const { tx } = change;
    const job = await lockFile(tx, id);
    if (job.status !== "running") return false;
    const user = await tx.user.findUniqueOrThrow({
      where: { id: tallyOf(job).undo?.byId ?? job.createdById },
    });
    const actor = userActor(user);
    if (user.deactivatedAt || !can(actor, "file.process")) {
      await stopRunning(change, job, problemOf(unreadable("uploader_not_allowed")));
      return false;
    }
    for (let slices = 1; await runSlice({ ...change, actor }, await lockFile(tx, id)); slices += 1) {
      if (job.kind === "refunds" || slices === MAX_PAYMENT_SLICES_PER_WRITE || tx.shouldEnd()) return true;
      await pace();
      if (tx.shouldEnd()) return true;
    }
    return false;
  });
}
