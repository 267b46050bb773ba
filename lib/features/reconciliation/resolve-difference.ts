import { z } from "zod";
import { startOfDate } from "@/lib/base/calendar/business-day";
import { addMs } from "@/lib/base/calendar/clock";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { least } from "@/lib/base/money/spread";
import { unreadable } from "@/lib/base/spreadsheets/file-problem";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { bookMoneyOut } from "@/lib/core/outside-refunds/book-money-out";
import { bookSteps } from "@/lib/core/outside-refunds/book-steps";
import { referenceOfChargeback } from "@/lib/core/outside-refunds/pair-lines";
import { recordLatePayout } from "@/lib/core/outside-refunds/record-late-payout";
import { amountEnteredLate } from "@/lib/core/outside-refunds/request-again";
import { resolveAsPaidIn } from "@/lib/core/outside-refunds/resolve-as-paid";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { recordChargebackIn } from "@/lib/core/payments/chargebacks";
import { lockPayment } from "@/lib/core/payments/find-payment";
import { proposeOutcome, readOpenCases } from "@/lib/core/payments/payment-cases";
import { attachmentsShape, linkAttachments } from "@/lib/core/refunds/link-attachments";
import { requireRefundable } from "@/lib/core/refunds/plan-refund";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { FileJob, Payment } from "@/lib/db/models";
import { proposeResolutionIn } from "@/lib/features/attention/propose-resolution";
import { lockFile, resultReader, storedRow, tallyOf } from "@/lib/features/imports/file-job";
import type { RowResult } from "@/lib/features/imports/file-row";
import type { Tally } from "@/lib/features/imports/tally";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type DifferenceWork, differenceWorkSchema } from "./compare-lines";
import { countOpenDifferences } from "./count-open";
import { actionsFor, needsSecondPerson, type Standing, unrecordedAmount } from "./difference-actions";
import { chargebackOf, STATEMENT } from "./other-lines";
import { lockDays, outdateDays } from "@/lib/features/listed-returns/outdate-days";
import { readStandings } from "./read-standings";

const resultOf = resultReader(differenceWorkSchema);

export const resolutionSchema = z.object({
  fileId: z.uuid(),
  position: z.int32().min(0),
  action: z.enum([
    "record_outside",
    "settle_paid",
    "settle_not_paid",
    "correct",
    "record_chargeback",
    "dismiss",
  ]),
  note: freeText(MAX_NOTE_LENGTH).min(1),
  ...attachmentsShape,
});

interface Found {
  job: FileJob;
  position: number;
  row: RowResult<DifferenceWork>;
  payment: Payment;
  standing: Standing | undefined;
  note: string;
}

/** The statement's date, or the end of its period. A date without a time may lie before the sale of that day. */
async function refundedAtOf(
  { tx, now }: WriteContext,
  { job, row, payment }: Pick<Found, "job" | "row" | "payment">,
): Promise<Date | undefined> {
  const { timeZone } = await readInstallation(tx);
  const periodEnd = job.periodTo ? addMs(startOfDate(job.periodTo, timeZone, 1), -1) : now;
  const stated = row.facts.at ? new Date(row.facts.at) : periodEnd;
  const at = stated < payment.paidAt ? payment.paidAt : stated;
  return at < now ? at : undefined;
}

/** A payment that is refunded in full can still be overpaid. One that was never paid must be captured first. */
function requireSameMoney(payment: Payment, { facts }: RowResult): void {
  requireRefundable(wasPaid(payment) ? { ...payment, status: "captured" } : payment, facts.currency);
}

/**
 * To dismiss money that the provider says has left keeps it refundable, so the payment is held for a second person.
 * Returns the id of the case that holds it.
 */
async function doubtDismissal(
  ctx: WriteContext,
  { job, position, row, payment, standing, note }: Found,
): Promise<string | undefined> {
  const amount = BigInt(unrecordedAmount(row, standing));
  const isReserved = standing !== undefined && OUTSTANDING_STATUSES.includes(standing.status);
  if (amount <= 0n || isReserved || !wasPaid(payment) || row.facts.currency !== payment.currency) return;
  const { key = `${job.id} ${position}`, at, providerRefundId: id } = row.facts;
  const question = {
    kind: "ask",
    source: STATEMENT,
    key,
    at,
    id,
    amount,
    candidates: [] as string[],
  } as const;
  await bookSteps(ctx, payment, [question], { fileName: job.fileName });
  const open = (await readOpenCases(ctx.tx, payment.id, "reported_refund")).at(-1);
  if (open) await proposeOutcome(ctx, payment, open, { outcome: "mistake", evidence: note });
  return open?.id;
}

async function recordChargebackOf(ctx: WriteContext, { row, payment, note: evidence }: Found): Promise<void> {
  requireSameMoney(payment, row);
  const line = chargebackOf(row);
  // A line may hold the bank's fee too, which is no money of the customer's.
  const amount = least(BigInt(line.amount), payment.amount);
  await recordChargebackIn(ctx, payment, { reference: referenceOfChargeback(line), amount, evidence });
}

/** Returns the numbers of the refunds that it adds. */
async function recordOutside(ctx: WriteContext, found: Found): Promise<number[]> {
  const { tx, actor } = ctx;
  const { job, position, row, payment, standing, note: evidence } = found;
  const { refund, providerRefundId: bankReference } = row.facts;
  const recordedHere = new Set(tallyOf(job).recorded);
  async function recordedElsewhere(): Promise<number[]> {
    const since = (await readRefundsOf(tx, payment.id)).filter(
      ({ source, number }) => source === "outside" && number > (row.work?.lastRefundNumber ?? 0),
    );
    return since.map(({ number }) => number).filter((number) => !recordedHere.has(number));
  }
  // It may be this very refund, entered by hand or from another upload of the statement.
  if ((await recordedElsewhere()).length > 0) throw unreadable("outside_refund_meanwhile");

  const amount = unrecordedAmount(row, standing);
  const refundedAt = await refundedAtOf(ctx, found);
  const ours = refund && (await findRefund(tx, actor, refund.id));
  // What the bank paid in place of a failed refund must lower its debt, or the whole would be paid again.
  const paysDebt = ours?.status === "failed" && row.facts.currency === ours.currency && !row.facts.caution;
  if (ours && (row.outcome === "only_provider" || paysDebt)) {
    if ((await amountEnteredLate(tx, ours)) > 0n) throw unreadable("outside_refund_meanwhile");
    await recordLatePayout(ctx, ours, { amount: BigInt(amount), evidence, bankReference, refundedAt });
  } else {
    requireSameMoney(payment, row);
    const origin = { source: STATEMENT, key: row.facts.key ?? `${job.id} ${position}` };
    const earlier = await tx.reportedRefund.findMany({ where: { paymentId: payment.id, ...origin } });
    if (earlier.some(({ excess }) => excess > 0n)) throw unreadable("outside_refund_meanwhile");
    await bookMoneyOut(ctx, payment, {
      amount: BigInt(amount),
      origin,
      evidence,
      bankReference,
      refundedAt,
    });
  }
  return recordedElsewhere();
}

/** The day's count changes at once, and the worker then compares it with the books as they are now. */
async function recountDay(
  ctx: WriteContext,
  { id: fileId, providerAccountId }: FileJob,
  tally: Tally,
): Promise<void> {
  await lockDays(ctx, providerAccountId ?? "");
  const openDifferences = await countOpenDifferences(ctx.tx, fileId, tally);
  await ctx.tx.reconciledDay.updateMany({ where: { fileId }, data: { openDifferences } });
  await outdateDays(ctx, { fileId });
}

/** Acts on one difference of a confirmed statement, and notes on its row who did what. */
export async function resolveDifference(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof resolutionSchema>,
): Promise<void> {
  requirePermission(actor, "file.process");
  requirePermission(actor, "refund.resolve");
  const { fileId, position, action, note } = parseInput(resolutionSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const job = await lockFile(tx, fileId);
    const where = { jobId_position: { jobId: fileId, position } };
    const stored = job.status === "done" ? await tx.fileRow.findUnique({ where }) : null;
    if (!stored) throw new AppError("not_found", "No confirmed statement has this row.");
    const row = resultOf(stored);
    const { paymentId, refund, reference, providerRefundId: bankReference } = row.facts;
    const payment = paymentId ? await lockPayment(tx, actor, paymentId) : undefined;
    const [standing] = (await readStandings(tx, [row])).values();
    if (!actionsFor(row, standing).includes(action)) {
      throw new AppError("changed_meanwhile", "This difference has changed meanwhile. Look at it again.");
    }

    const tally = tallyOf(job);
    const finding = { refundId: refund?.id ?? "", evidence: note };
    let findingId: string | undefined;
    if (action === "dismiss" || !payment) {
      const data = { fileId, fileName: job.fileName, reference, note };
      recordAudit(tx, {
        type: "file.difference_dismissed",
        data,
        actor,
        at: now,
        paymentId,
        refundId: refund?.id,
      });
      if (payment) findingId = await doubtDismissal(ctx, { job, position, row, payment, standing, note });
    } else if (action === "record_outside") {
      const added = await recordOutside(ctx, { job, position, row, payment, standing, note });
      tally.recorded = [...(tally.recorded ?? []), ...added];
    } else if (action === "record_chargeback") {
      await recordChargebackOf(ctx, { job, position, row, payment, standing, note });
    } else if (action === "settle_paid") {
      await resolveAsPaidIn(
        ctx,
        { ...finding, bankReference },
        await refundedAtOf(ctx, { job, row, payment }),
      );
    } else {
      ({ id: findingId } = await proposeResolutionIn(ctx, {
        ...finding,
        kind: action === "correct" ? "correction" : "not_paid",
      }));
    }
    const ours = refund && (await tx.refund.findUniqueOrThrow({ where: { id: refund.id } }));
    await linkAttachments(ctx, input, { purpose: "evidence", refund: ours, paymentId, findingId });

    tally.proposed = (tally.proposed ?? []).filter((other) => other !== position);
    if (needsSecondPerson(action)) tally.proposed.push(position);
    else tally.resolved = (tally.resolved ?? 0) + 1;
    const resolution = { action, note, by: actor.name, at: now.toISOString() };
    await tx.fileRow.update({
      where,
      data: storedRow(job.id, row.position, { ...row, facts: { ...row.facts, resolution } }),
    });
    await tx.fileJob.update({ where: { id: fileId }, data: { tally: JSON.stringify(tally) } });
    if (job.isDaily) await recountDay(ctx, job, tally);
  });
}
