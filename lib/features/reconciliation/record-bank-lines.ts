import { recordPaidIn } from "@/lib/core/refunds/record-manual-refund";
import { findRefund, lockPaymentsOf } from "@/lib/core/refunds/refund-record";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { FileJob } from "@/lib/db/models";
import { resultOf, storedRow, tallyOf } from "@/lib/features/imports/file-job";
import { refundOfRow } from "@/lib/features/imports/refund-of-row";
import { countRow, type Tally } from "@/lib/features/imports/tally";
import { readInstallation } from "@/lib/platform/context/installation";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { BANK_REFUND, bankLineOf, judgeDebit } from "./match-bank-lines";

/**
 * Records as paid what the preview of a locked bank statement showed, and remembers which line paid each refund.
 * A refund may have changed since the preview, so its line is judged again. Gives the new tally.
 */
export async function recordBankLines(ctx: WriteContext, job: FileJob): Promise<Tally> {
  const { tx, actor, now } = ctx;
  requirePermission(actor, "refund.resolve");
  const today = { now, timeZone: (await readInstallation(tx)).timeZone };
  const tally = tallyOf(job);
  const stored = await tx.fileRow.findMany({
    where: { jobId: job.id, outcome: { in: ["ready", "matched"] } },
  });
  const debits = stored.map(resultOf).filter(({ facts }) => facts.refund && !facts.isReturn);
  const known = await findInSlices(debits, (rows) =>
    tx.bankLine.findMany({ where: { refundId: { in: rows.map(({ facts }) => facts.refund?.id ?? "") } } }),
  );
  const knownIds = new Set(known.map(({ refundId }) => refundId));
  const rows = debits.filter(
    ({ outcome, facts }) => outcome === "ready" || !knownIds.has(facts.refund?.id ?? ""),
  );
  await lockPaymentsOf(
    tx,
    rows.map(({ facts }) => ({ paymentId: facts.paymentId ?? "" })),
  );

  for (const row of rows) {
    const { position, facts } = row;
    const refundId = facts.refund?.id ?? "";
    const line = bankLineOf(facts, today.timeZone);
    if (row.outcome === "ready") {
      countRow(tally, row, -1);
      judgeDebit(
        row,
        await tx.refund.findUniqueOrThrow({ where: { id: refundId }, select: BANK_REFUND }),
        today,
      );
      if (row.outcome === "ready") {
        const payment = {
          paidOn: line.date,
          bankReference: line.receipt,
          evidence: `${job.fileName}:${facts.line}`,
        };
        const paid = await recordPaidIn(ctx, await findRefund(tx, actor, refundId), payment);
        row.outcome = "matched";
        Object.assign(facts, { refund: refundOfRow(paid), recordedPaid: true });
      }
      countRow(tally, row);
      await tx.fileRow.updateMany({
        where: { jobId: job.id, position },
        data: storedRow(job.id, position, row),
      });
    }
    if (row.outcome === "matched")
      await tx.bankLine.upsert({ where: { refundId }, create: { refundId, ...line }, update: {} });
  }
  await tx.fileJob.updateMany({ where: { id: job.id }, data: { tally: JSON.stringify(tally) } });
  return tally;
}
