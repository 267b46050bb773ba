import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { editReasons, findReason, reasonFacts } from "./edit-reasons";

/** Makes a reason number `place`, counted from 1, among those in use. */
export function moveReason(
  desk: Desk,
  { actor, code, place }: { actor: Actor; code: string; place: number },
): Promise<void> {
  return editReasons(desk, actor, async ({ tx, now }, reasons) => {
    const inUse = reasons.filter(({ archived }) => !archived);
    const reason = findReason(inUse, code);
    parseInput(z.object({ place: z.int().min(1).max(inUse.length) }), { place });
    if (inUse[place - 1] === reason) return;
    const order = inUse.filter((other) => other !== reason).toSpliced(place - 1, 0, reason);
    for (const [position, each] of [...order, ...reasons.filter(({ archived }) => archived)].entries()) {
      if (each.position !== position)
        await tx.reason.update({ where: { code: each.code }, data: { position } });
    }
    recordAudit(tx, { type: "reason.moved", data: { ...reasonFacts(reason), place }, actor, at: now });
  });
}
