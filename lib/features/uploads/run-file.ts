import { problemOf, unreadable } from "@/lib/base/spreadsheets/file-problem";
import type { Pace } from "@/lib/base/spreadsheets/pace";
import { checkStored } from "@/lib/base/text/stored-json";
import { paymentInputSchema } from "@/lib/core/payments/payment-input";
import type { FileJob } from "@/lib/db/models";
import {
  lockFile,
  type ResultReader,
  resultReader,
  type StoredResult,
  storedRow,
  tallyOf,
} from "@/lib/features/imports/file-job";
import type { RowResult } from "@/lib/features/imports/file-row";
import {
  type PaymentResult,
  paymentWorkSchema,
  weightOfPayment,
} from "@/lib/features/imports/payments/read-payments";
import { undoSlice } from "@/lib/features/imports/payments/undo-import";
import { refundWorkSchema } from "@/lib/features/imports/refunds/preview-refunds";
import { REFUNDS_PER_SLICE, requestSlice } from "@/lib/features/imports/refunds/request-slice";
import { countRow, type Tally } from "@/lib/features/imports/tally";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import { userActor, WORKER } from "@/lib/platform/permissions/actor";
import { can } from "@/lib/platform/permissions/permissions";
import { finishFile, importSlice } from "./file-steps";
import { stopRunning } from "./stop-file";

const ROWS_PER_READ = 250;
/** About as much as one write can do while others wait. */
const PAYMENTS_PER_SLICE = 1000;
/** Payments fall anywhere in a dozen indexes, so a commit rewrites much of each however few it holds. */
const MAX_PAYMENT_SLICES_PER_WRITE = 6;

const paymentResultOf = resultReader(paymentWorkSchema);
const refundResultOf = resultReader(refundWorkSchema);

/** The next rows of a filter, until they weigh `limit`. They are read in pieces, since a row may be large. */
async function readReady<Work>(
  { tx }: WriteContext,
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
      select: { outcome: true, position: true, data: true, sealedPayout: true },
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

/** Carries out as many rows as one write should, counts their outcomes in, and gives them as they were and as they are. */
async function carryOut(
  ctx: WriteContext,
  job: FileJob,
  tally: Tally,
): Promise<[StoredResult[], RowResult[]]> {
  if (job.kind === "refunds") {
    const results = await readReady(
      ctx,
      { jobId: job.id, outcome: "ready", after: -1 },
      {
        resultOf: refundResultOf,
        limit: REFUNDS_PER_SLICE,
        weightOf: () => 1,
      },
    );
    const requested = await requestSlice(ctx, { batchId: job.id, results });
    for (const result of requested) countRow(tally, result);
    return [results, requested];
  }
  const from = { jobId: job.id, after: tally.carriedOut ?? -1 };
  const results = await readReady(ctx, from, {
    resultOf: paymentResultOf,
    limit: PAYMENTS_PER_SLICE,
    weightOf: weightOfPayment,
  });
  return [results, await importSlice(ctx, job, { results: results.map(asRead), tally })];
}

async function runSlice(ctx: WriteContext, job: FileJob): Promise<boolean> {
  const { tx } = ctx;
  const jobId = job.id;
  const tally = tallyOf(job);
  if (tally.undo) return undoSlice(ctx, job, tally.undo);
  const [before, after] = await carryOut(ctx, job, tally);
  const last = before.at(-1);
  if (!last) {
    await finishFile(ctx, job, "finished");
    return false;
  }
  for (const result of before) countRow(tally, result, -1);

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
  return runWrite(desk, WORKER, async (ctx) => {
    const { tx } = ctx;
    const job = await lockFile(tx, id);
    if (job.status !== "running") return false;
    const user = await tx.user.findUniqueOrThrow({
      where: { id: tallyOf(job).undo?.byId ?? job.createdById },
    });
    const actor = userActor(user);
    if (user.deactivatedAt || !can(actor, "file.process")) {
      await stopRunning(ctx, job, problemOf(unreadable("uploader_not_allowed")));
      return false;
    }
    for (let slices = 1; await runSlice({ ...ctx, actor }, await lockFile(tx, id)); slices += 1) {
      if (job.kind === "refunds" || slices === MAX_PAYMENT_SLICES_PER_WRITE || tx.shouldEnd()) return true;
      await pace();
      if (tx.shouldEnd()) return true;
    }
    return false;
  });
}
