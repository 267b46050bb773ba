import { z } from "zod";
import { AppError } from "@/lib/base/errors/app-error";
import { sum } from "@/lib/base/money/spread";
import { readRunNumber, runNumber } from "@/lib/base/text/run-number";
import { lockPaymentsOf } from "@/lib/core/refunds/refund-record";
import type { Reader } from "@/lib/db/database";
import type { PayoutLine, PayoutRun, Refund } from "@/lib/db/models";
import type { AuditEvents } from "@/lib/platform/audit/audit-event";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { MAX_TRANSFERS_PER_RUN } from "./limits";
import { type Transfer, WITH_STANDING } from "./transfer-obstacle";

export const runSchema = z.strictObject({ run: z.string().max(64) });

export const refundIdsSchema = z
  .array(z.uuid())
  .min(1)
  .max(MAX_TRANSFERS_PER_RUN)
  .overwrite((ids) => [...new Set(ids)]);

export type RunLine = PayoutLine & { refund: Transfer };
export type RunRecord = PayoutRun & { lines: RunLine[] };

export async function findRun(reader: Reader, key: string): Promise<RunRecord> {
  const number = readRunNumber(key);
  const run = number === null ? null : await reader.payoutRun.findUnique({ where: { number } });
  if (!run) throw new AppError("not_found", "No payout run has this number.");
  const lines = await reader.payoutLine.findMany({
    where: { runNumber: run.number },
    include: { refund: { include: WITH_STANDING } },
  });
  return { ...run, lines: lines.sort((a, b) => a.refund.number - b.refund.number) };
}

/** A run with its open lines alone, once no other write can change them. Their payments' locks guard the run too. */
export async function lockOpenRun({ tx }: WriteContext, key: string): Promise<RunRecord> {
  const isOpen = ({ outcome }: RunLine): boolean => outcome === null;
  await lockPaymentsOf(
    tx,
    (await findRun(tx, key)).lines.filter(isOpen).map(({ refund }) => refund),
  );
  const run = await findRun(tx, key);
  const lines = run.lines.filter(isOpen);
  if (lines.length === 0) throw runChanged();
  return { ...run, lines };
}

/** Refuses unless every one of these refunds is still open in the run. */
export function chosenLines({ lines }: RunRecord, refundIds: readonly string[]): RunLine[] {
  const chosen = lines.filter(({ refundId }) => refundIds.includes(refundId));
  if (chosen.length !== refundIds.length) throw runChanged();
  return chosen;
}

export function runChanged(): AppError {
  return new AppError("changed_meanwhile", "This payout run has changed meanwhile. Look at it again.");
}

export function factsOfRun(
  { number, currency }: PayoutRun,
  refunds: readonly Pick<Refund, "amount">[],
): AuditEvents["payout_run.created"] {
  const amount = Number(sum(refunds.map((refund) => refund.amount)));
  return { run: runNumber(number), count: refunds.length, amount, currency };
}
