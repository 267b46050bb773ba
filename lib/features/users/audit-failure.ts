import type { FailedSignIn } from "@/lib/platform/audit/events/access";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { VISITOR } from "@/lib/platform/permissions/actor";
import { countTry, lockTries, type TryLimit } from "./throttle";

/** Of each type, for each user and step, and for all unknown accounts together. The audit log is never pruned. */
const EVENTS_PER_WINDOW = 5;

interface Failure {
  user: { id: string; name: string } | null;
  step: FailedSignIn["step"];
  address?: string;
  /** Those that the try was counted against. */
  limits?: readonly TryLimit[];
}

/** Records a failed try, and the lock-out if it was the last that a limit allows. */
export function auditFailure(
  { db, clock }: Desk,
  { user, step, address, limits = [] }: Failure,
): Promise<void> {
  const data = { userId: user?.id ?? null, name: user?.name ?? null, step, address: address ?? null };
  return db.write(async (tx) => {
    const now = clock.now();
    await lockTries(tx, now);
    async function record(type: "user.sign_in_failed" | "user.locked_out"): Promise<void> {
      if ((await countTry(tx, `${type} ${step} ${user?.id ?? "unknown"}`, now)) <= EVENTS_PER_WINDOW)
        recordAudit(tx, { type, data, actor: VISITOR, at: now });
    }
    await record("user.sign_in_failed");
    const spent = limits.map(({ key, tries }) => ({ key, tries: { gte: tries } }));
    if (spent.length > 0 && (await tx.signInThrottle.count({ where: { OR: spent } })) > 0)
      await record("user.locked_out");
  });
}
