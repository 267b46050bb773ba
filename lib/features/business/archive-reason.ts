import { AppError } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { editReasons, findReason, reasonFacts } from "./edit-reasons";

/** Takes a reason off the refund form, or puts it back. Refunds, rules and reports keep it. */
export function archiveReason(
  desk: Desk,
  { actor, code, archived }: { actor: Actor; code: string; archived: boolean },
): Promise<void> {
  return editReasons(desk, actor, async ({ tx, now }, reasons) => {
    const reason = findReason(reasons, code);
    if (reason.archived === archived) return;
    if (archived && reasons.every((other) => other === reason || other.archived)) {
      throw new AppError("invalid_request", "At least one reason must stay in use.");
    }
    await tx.reason.update({ where: { code }, data: { archived } });
    const type = archived ? "reason.archived" : "reason.restored";
    recordAudit(tx, { type, data: reasonFacts(reason), actor, at: now });
  });
}
