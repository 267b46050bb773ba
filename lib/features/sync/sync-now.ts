import { AppError } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, wakeAfterCommit } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { SYNC_JOB } from "./limits";

/** Brings forward all that would be read again anyway. A wait that the provider asked for still holds. */
export function syncNow(
  desk: Desk,
  { actor, accountId }: { actor: Actor; accountId: string },
): Promise<void> {
  return runWrite(desk, actor, async (ctx) => {
    requirePermission(actor, "account.manage");
    const { tx, now } = ctx;
    const where = { providerAccountId: accountId };
    await tx.syncState.updateMany({ where, data: { returnsDueAt: null } });
    const { count } = await tx.accountSync.updateMany({ where, data: { dueAt: now } });
    if (count === 0) throw new AppError("invalid_request", "Sync is off for this account.");
    await tx.syncDay.updateMany({ where: { ...where, dueAt: { gt: now } }, data: { dueAt: now } });
    wakeAfterCommit(ctx, SYNC_JOB);
  });
}
