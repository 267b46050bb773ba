import { REFUND_JOB } from "@/lib/core/payments/release-waiting-refunds";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, wakeAfterCommit } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { lockAccount } from "./find-account";

interface PauseOptions {
  actor: Actor;
  accountId: string;
}

function setPaused(desk: Desk, { actor, accountId }: PauseOptions, paused: boolean): Promise<void> {
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    requirePermission(actor, "account.manage");
    const { name, pausedAt } = await lockAccount(tx, accountId);
    if ((pausedAt !== null) === paused) return;
    await tx.providerAccount.update({ where: { id: accountId }, data: { pausedAt: paused ? now : null } });
    recordAudit(tx, {
      type: paused ? "account.paused" : "account.resumed",
      data: { accountId, name },
      actor,
      at: now,
    });
    if (!paused) wakeAfterCommit(ctx, REFUND_JOB);
  });
}

/** Stops money from leaving through an account. Requests are still taken, and look-ups go on. */
export function pauseAccount(desk: Desk, options: PauseOptions): Promise<void> {
  return setPaused(desk, options, true);
}

export function resumeAccount(desk: Desk, options: PauseOptions): Promise<void> {
  return setPaused(desk, options, false);
}
