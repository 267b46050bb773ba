import { z } from "zod";
import { AppError, invalidField, parseInput } from "@/lib/base/errors/app-error";
import { maskIban } from "@/lib/base/iban/format-iban";
import type { Refund, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { payoutSchema } from "./payout-input";
import { requireManualAccount } from "./plan-refund";
import { lockRefund } from "./refund-record";
import { stateConflict } from "./state-conflict";
import { readPayout, requireSeenPayout, storePayout } from "./stored-payout";
import { transitionRefund } from "./transition-refund";

export const payoutChangeSchema = z.strictObject({
  refundId: z.string(),
  payout: payoutSchema,
  /** The one that the user saw. */
  payoutVersion: z.int32().min(0),
});

/** Whether a refund of a manual account is known to be unpaid. */
export function isPayoutOpen({
  status,
  attention,
  payoutRun,
}: Pick<Refund, "status" | "attention" | "payoutRun">): boolean {
  if (status === "processing") return attention === "manual" && payoutRun === null;
  return (status === "awaiting_approval" || status === "scheduled") && attention !== "mismatch";
}

/** Every reason for which a locked refund's IBAN cannot change. */
async function requireChangeable({ tx }: WriteContext, refund: RefundRecord): Promise<void> {
  requireManualAccount(
    await tx.providerAccount.findUniqueOrThrow({ where: { id: refund.providerAccountId } }),
  );
  if (!isPayoutOpen(refund)) throw await stateConflict(tx, refund);
  // Its colleague's confirmation would otherwise be lost, with the doubt whether it was paid.
  if (
    await tx.proposal.findFirst({
      where: { refundId: refund.id, refundVersion: refund.version, outcome: null },
    })
  )
    throw new AppError("changed_meanwhile", "A proposal about this refund is open. Decide on it first.");
}

/** Adds or changes a refund's IBAN. It keeps its id, deadline and reservation, and needs all its approvals anew. */
export async function changePayout(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof payoutChangeSchema>,
): Promise<RefundRecord> {
  requirePermission(actor, "refund.request");
  const { refundId, payout, payoutVersion } = parseInput(payoutChangeSchema, input);
  return runWrite(desk, actor, async (ctx) => {
    const refund = await lockRefund(ctx.tx, actor, refundId);
    await requireChangeable(ctx, refund);
    requireSeenPayout(refund, payoutVersion);
    const old = await readPayout(ctx.tx, desk.secrets, refund);
    if (old?.iban === payout.iban && old.holderName === payout.holderName)
      throw invalidField("payout.iban", "The refund already has this IBAN and holder");
    const maskedIban = maskIban(payout.iban);
    const approvalsRequired = Math.max(refund.approvalsRequired, 1);
    const changed = await transitionRefund(ctx, refund, {
      event: "payout_changed",
      details: { from: refund.maskedIban, to: maskedIban, required: approvalsRequired },
      fields: {
        maskedIban,
        payoutVersion: payoutVersion + 1,
        approvalsRequired,
        approvalsGiven: 0,
        firstApproverId: null,
        approvedAt: null,
        // A cancel that reached finance in time must not lapse at day-end for being approved anew.
        voidOnly: refund.voidOnly && refund.sendCount === 0,
      },
    });
    await storePayout(ctx, changed, payout);
    return changed;
  });
}
