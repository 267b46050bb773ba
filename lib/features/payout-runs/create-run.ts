import { z } from "zod";
import { AppError, invalidField, parseInput } from "@/lib/base/errors/app-error";
import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { findRefund, lockPaymentsOf } from "@/lib/core/refunds/refund-record";
import { stateConflict } from "@/lib/core/refunds/state-conflict";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { factsOfRun, refundIdsSchema } from "./run-record";
import { obstacleOf, readSurroundings, WITH_STANDING } from "./transfer-obstacle";

export const newRunSchema = z.strictObject({ refundIds: refundIdsSchema });

/** Puts approved transfers into a new payout run, all of them or none, and gives its number. */
export async function createRun(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof newRunSchema>,
): Promise<{ run: string }> {
  requirePermission(actor, "refund.resolve");
  const { refundIds } = parseInput(newRunSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const where = { id: { in: refundIds } };
    await lockPaymentsOf(tx, await tx.refund.findMany({ where, select: { paymentId: true } }));
    const refunds = await tx.refund.findMany({ where, include: WITH_STANDING });
    const [first] = refunds;
    if (!first || refunds.length !== refundIds.length)
      throw new AppError("refund_not_found", "No refund has this id.");
    const { providerAccountId, currency } = first;
    const surroundings = await readSurroundings(tx, refunds);
    for (const refund of refunds) {
      if (refund.providerAccountId !== providerAccountId || refund.currency !== currency)
        throw invalidField("refundIds", "A payout run holds transfers of one account and one currency");
      if (refund.payoutRun !== null) throw await stateConflict(tx, refund);
      const obstacle = obstacleOf(refund, surroundings);
      if (obstacle) {
        const data = { number: refundNumber(refund), obstacle };
        throw new AppError("changed_meanwhile", "One of these transfers cannot be paid now.", data);
      }
    }

    const run = await tx.payoutRun.create({
      data: { providerAccountId, currency, createdByName: actor.name, createdAt: now },
    });
    await tx.payoutLine.createMany({
      data: refundIds.map((refundId) => ({ runNumber: run.number, refundId })),
    });
    const data = factsOfRun(run, refunds);
    recordAudit(tx, { type: "payout_run.created", data, actor, at: now });
    for (const id of refundIds) {
      const refund = await updateRefund(ctx, await findRefund(tx, actor, id), { payoutRun: run.number });
      auditRefund(ctx, refund, "refund.put_in_run", { run: data.run });
    }
    return { run: data.run };
  });
}
