import { ERASED } from "@/lib/base/text/erased";
import type { Tx } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import { statusAfter } from "@/lib/features/imports/file-states";
import { transitionFile } from "@/lib/features/imports/transition-file";
import { blankEvents } from "@/lib/platform/audit/blanked-events";
import type { BlankedEvent } from "@/lib/platform/audit/events/personal-data";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { blankJson, blankReason, maskJson } from "./blank-json";
import type { Sought, Traces } from "./find-traces";
import type { Mentions } from "./mentions";

async function eraseFromFile(ctx: WriteContext, id: string, { all }: Sought): Promise<void> {
  const { tx, now } = ctx;
  const job = await tx.fileJob.findUnique({ where: { id } });
  if (!job) return;
  // An upload cannot be edited, so one that is not confirmed yet has to be uploaded again.
  if (statusAfter(job.status, "discarded")) await transitionFile(ctx, job, "discarded", { purgeAt: now });
  await tx.fileChunk.deleteMany({ where: { jobId: id } });
  await tx.fileJob.updateMany({
    where: { id },
    data: {
      fileName: all.mask(job.fileName),
      layout: job.layout && blankJson(job.layout, all),
      choices: maskJson(job.choices, all),
      tally: maskJson(job.tally, all),
      problem: job.problem && maskJson(job.problem, all),
    },
  });
}

/** Waiting lines remember the name of their file. */
async function eraseFromWaitingLines(tx: Tx, files: string[], mentions: Mentions): Promise<void> {
  const lines = await findInSlices(files, (ids) =>
    tx.waitingLine.findMany({ where: { importId: { in: ids } } }),
  );
  for (const { partnerId, reference, source, key, data } of lines.filter((line) =>
    mentions.areIn(line.data),
  )) {
    const where = { partnerId, reference, source, key };
    await tx.waitingLine.updateMany({ where, data: { data: maskJson(data, mentions) } });
  }
}

/** What staff wrote about this customer on another's payment. The rest of the text stays. */
async function eraseFromOtherPayment(tx: Tx, paymentId: string, mentions: Mentions): Promise<void> {
  for (const { id, data, evidence } of await tx.paymentCase.findMany({ where: { paymentId } })) {
    const masked = { data: maskJson(data, mentions), evidence: mentions.mask(evidence) };
    await tx.paymentCase.updateMany({ where: { id }, data: masked });
  }
  for (const { id: refundId, note, reason } of await tx.refund.findMany({ where: { paymentId } })) {
    const data = { note: mentions.mask(note), reason: mentions.areIn(reason) ? blankReason(reason) : reason };
    await tx.refund.updateMany({ where: { id: refundId }, data });
    for (const { seq, payload } of await tx.refundEvent.findMany({ where: { refundId } })) {
      if (!mentions.areIn(payload)) continue;
      await tx.refundEvent.updateMany({ where: { seq }, data: { payload: maskJson(payload, mentions) } });
      await tx.webhookDelivery.updateMany({ where: { refundId }, data: { body: null } });
    }
    for (const { id, evidence } of await tx.proposal.findMany({ where: { refundId } }))
      await tx.proposal.updateMany({ where: { id }, data: { evidence: mentions.mask(evidence) } });
    for (const { comment } of await tx.approval.findMany({ where: { refundId } })) {
      if (mentions.areIn(comment))
        await tx.approval.updateMany({ where: { refundId, comment }, data: { comment: ERASED } });
    }
  }
}

/** Erases what `findTraces` found, under the locks of its files and payments. Gives the audit events that it changed. */
export async function eraseTraces(
  ctx: WriteContext,
  traces: Traces,
  sought: Sought,
): Promise<BlankedEvent[]> {
  const { tx } = ctx;
  const { all, sure } = sought;
  for (const id of traces.files) await eraseFromFile(ctx, id, sought);
  await eraseFromWaitingLines(tx, traces.files, sure);
  for (const { isOwn, ...where } of traces.fileRows) {
    const row = await tx.fileRow.findFirst({ where });
    if (!row) continue;
    const data = isOwn
      ? { data: blankJson(row.data, all), sealedPayout: null }
      : { data: maskJson(row.data, sure) };
    await tx.fileRow.updateMany({ where, data });
  }
  for (const id of traces.otherPayments) await eraseFromOtherPayment(tx, id, sure);

  await findInSlices(traces.webhookAttempts, async (seqs) => [
    await tx.webhookAttempt.updateMany({ where: { seq: { in: seqs } }, data: { detail: ERASED } }),
  ]);
  const requests = await findInSlices(traces.requests, (seqs) =>
    tx.apiRequest.findMany({ where: { seq: { in: seqs } } }),
  );
  for (const { seq, path, subject, headers, requestBody } of requests) {
    const bodies = { requestBody: requestBody && ERASED, responseBody: ERASED };
    const data = {
      ...bodies,
      path: all.mask(path),
      subject: all.mask(subject),
      headers: maskJson(headers, all),
    };
    await tx.apiRequest.updateMany({ where: { seq }, data });
  }
  const events = await findInSlices(traces.events, (seqs) =>
    tx.auditEvent.findMany({ where: { seq: { in: seqs } } }),
  );
  return blankEvents(ctx, events, ({ data }) => maskJson(data, sure));
}
