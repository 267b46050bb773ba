import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { runNumber } from "@/lib/base/text/run-number";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { chosenLines, factsOfRun, lockOpenRun, type RunLine, runSchema } from "./run-record";

export const takeOutSchema = runSchema.extend({ refundId: z.uuid() });

/** A line that was in a sheet leaves its run only as paid, or as not paid by the word of two people. */
async function freeLines(ctx: WriteContext, lines: readonly RunLine[]): Promise<void> {
  const { tx, actor } = ctx;
  for (const line of lines) {
    if (line.downloadedAt)
      throw new AppError("changed_meanwhile", "The sheet has been downloaded, so the bank may have paid it.");
    const { refundId } = line;
    await tx.payoutLine.updateMany({
      where: { runNumber: line.runNumber, refundId },
      data: { outcome: "taken_out" },
    });
    const refund = await updateRefund(ctx, await findRefund(tx, actor, refundId), { payoutRun: null });
    auditRefund(ctx, refund, "refund.taken_from_run", { run: runNumber(line.runNumber) });
  }
}

/** Lets a transfer that was never in a sheet wait for another run. */
export async function takeOutOfRun(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof takeOutSchema>,
): Promise<void> {
  requirePermission(actor, "refund.resolve");
  const { run, refundId } = parseInput(takeOutSchema, input);
  await runWrite(desk, actor, async (ctx) =>
    freeLines(ctx, chosenLines(await lockOpenRun(ctx, run), [refundId])),
  );
}

/** Takes every open line out of a run that was never downloaded. */
export async function cancelRun(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof runSchema>,
): Promise<void> {
  requirePermission(actor, "refund.resolve");
  const { run: key } = parseInput(runSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const run = await lockOpenRun(ctx, key);
    await freeLines(ctx, run.lines);
    const data = factsOfRun(
      run,
      run.lines.map(({ refund }) => refund),
    );
    recordAudit(ctx.tx, { type: "payout_run.cancelled", data, actor, at: ctx.now });
  });
}
