import { z } from "zod";
import { addMs } from "@/lib/base/calendar/clock";
import { parseInput } from "@/lib/base/errors/app-error";
import { changeReasonSchema } from "@/lib/base/text/schemas";
import { lockPayment, lockPaymentsOf } from "@/lib/core/payments/find-payment";
import { retirePaymentIn } from "@/lib/core/recording/retire-payment";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import type { FileJob, Payment } from "@/lib/db/models";
import { fileChanged, KEEP_RESULT_MS, layoutOf, lockFile, tallyOf } from "@/lib/features/imports/file-job";
import type { Undo } from "@/lib/features/imports/tally";
import { transitionFile } from "@/lib/features/imports/transition-file";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { rememberMapping } from "./import-mapping";

const PAYMENTS_PER_SLICE = 100;

const UNDONE = { code: "corrected", message: "The import that recorded this refund was undone." };

export const undoSchema = z.object({ fileId: z.uuid(), reason: changeReasonSchema });

export function canUndo({ kind, status, undoneAt }: FileJob): boolean {
  return kind === "payments" && (status === "stopped" || (status === "done" && !undoneAt));
}

/** Has the worker retire the payments that an import added and that nothing else has touched since. */
export async function undoImport(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof undoSchema>,
): Promise<void> {
  requirePermission(actor, "file.process");
  const { fileId, reason } = parseInput(undoSchema, input);

  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const job = await lockFile(tx, fileId);
    if (!canUndo(job)) throw fileChanged();
    const [partnerId, tally] = [job.partnerId ?? "", tallyOf(job)];
    await tx.waitingLine.deleteMany({ where: { partnerId, importId: fileId } });
    // The mapping may be what was wrong.
    await rememberMapping(tx, partnerId, layoutOf(job)?.headers ?? []);
    tally.undo = { byId: actor.id, reason, afterSeq: 0, retired: tally.undo?.retired ?? 0 };
    await transitionFile(ctx, job, "undone", {
      undoneAt: now,
      purgeAt: null,
      problem: null,
      tally: JSON.stringify(tally),
    });
  });
}

/** The refunds that the import itself booked go with it. Anything else has touched the payment, which then stays. */
async function retireIfUntouched(
  ctx: WriteContext,
  job: FileJob,
  id: string,
  reason: string,
): Promise<boolean> {
  const { tx, actor } = ctx;
  const stood = await lockPayment(tx, actor, id);
  let payment: Payment = stood;
  if (payment.importId !== job.id || payment.chargedBack > 0n || payment.excess !== 0n) return false;
  const refunds = await tx.refund.findMany({ where: { paymentId: id } });
  if (refunds.length > 0 || payment.hold) {
    const reported = await tx.reportedRefund.findMany({ where: { paymentId: id } });
    const own = reported.filter(({ importId }) => importId === job.id);
    const isAsked = payment.hold === "reported_refund" && own.length < reported.length;
    const isOwn = (refundId: string): boolean => own.some((row) => row.refundId === refundId);
    if (isAsked || refunds.some((refund) => refund.status !== "succeeded" || !isOwn(refund.id))) return false;
  }
  for (const refund of refunds) {
    ({ payment } = await transitionRefund(ctx, await findRefund(tx, actor, refund.id), {
      event: "corrected",
      details: { ...UNDONE, evidence: reason },
      fields: { resultCode: UNDONE.code, resultMessage: UNDONE.message },
    }));
  }
  await retirePaymentIn(ctx, payment, { reason, forgets: true, stood });
  return true;
}

/** Undoes the next payments of an import, and says whether to go on. */
export async function undoSlice(ctx: WriteContext, job: FileJob, undo: Undo): Promise<boolean> {
  const { tx, actor, now } = ctx;
  const tally = tallyOf(job);
  await lockPaymentsOf(tx, job.partnerId ?? "");
  const payments = await tx.payment.findMany({
    where: { importId: job.id, seq: { gt: undo.afterSeq } },
    select: { id: true, seq: true },
    orderBy: { seq: "asc" },
    take: PAYMENTS_PER_SLICE,
  });

  let { retired } = undo;
  for (const { id } of payments) if (await retireIfUntouched(ctx, job, id, undo.reason)) retired += 1;
  const last = payments.at(-1);
  if (last) {
    tally.undo = { ...undo, retired, afterSeq: last.seq };
    await tx.fileJob.updateMany({ where: { id: job.id }, data: { tally: JSON.stringify(tally) } });
    return true;
  }
  const kept = (tally.counts.done ?? 0) - retired;
  const data = { fileId: job.id, fileName: job.fileName, retired, kept, comment: undo.reason };
  recordAudit(tx, { type: "file.undone", data, actor, at: now });
  await transitionFile(ctx, job, "finished", { purgeAt: addMs(now, KEEP_RESULT_MS) });
  return false;
}
