import { z } from "zod";
import { readLimits } from "@/lib/core/refunds/limits";
import { needsDecisionOf } from "@/lib/features/approval-queue/queue-rows";
import { countAttention } from "@/lib/features/attention/count-attention";
import { readModesInUse } from "@/lib/features/modes/choose-mode";
import { listStaleRuns } from "@/lib/features/payout-runs/list-runs";
import { listStaleSyncs } from "@/lib/features/sync/stale-syncs";
import { readShop } from "@/lib/features/first-run/read-shop";
import { findStuckMail } from "@/lib/features/mail/mail-health";
import { canMail } from "@/lib/features/mail/queue-mail";
import type { Desk } from "@/lib/platform/context/desk";
import { deskInMode } from "@/lib/platform/context/desk-in-mode";
import { readInstallation } from "@/lib/platform/context/installation";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { can } from "@/lib/platform/permissions/permissions";
import { defineQuery } from "./define-query";

async function countWork(
  { db, clock }: Desk,
  actor: UserActor,
): Promise<Record<"approvals" | "attention", number>> {
  const approvals = can(actor, "refund.decide")
    ? await db.read.refund.count({ where: needsDecisionOf(actor, await readLimits(db.read)) })
    : 0;
  const attention = can(actor, "refund.resolve")
    ? (await countAttention(db.read)) +
      (await listStaleSyncs(db.read, clock.now())).length +
      (await listStaleRuns(db.read, clock.now())).length
    : 0;
  return { approvals, attention };
}

export const navigation = {
  /** Every page polls this, so it also tells the time and notices a changed role or an ended sign-in. */
  status: defineQuery({
    permission: "read",
    input: z.object({}),
    isShared: true,
    async run(desk, { actor, mode }) {
      const { db, clock } = desk;
      const hasBothModes = (await readModesInUse(db.read)).length > 1;
      const { restoredAt } = await readInstallation(db.read);
      const mixedPartner = can(actor, "partner.manage")
        ? await db.read.partner.findFirst({
            where: { mixed: true, grants: { some: { account: { test: false } } } },
            select: { id: true, name: true },
            orderBy: { name: "asc" },
          })
        : null;
      const isOneShop = (await readShop(db.read)) !== null;
      return {
        actor,
        now: clock.now(),
        restoredAt,
        mixedPartner,
        canMail: canMail(desk),
        isMailStuck: can(actor, "settings.manage") && (await findStuckMail(desk)) !== null,
        isOneShop,
        hasBothModes,
        counts: await countWork(deskInMode(desk, mode), actor),
        /** In test mode: the real work that waits meanwhile. */
        liveCounts: mode === "test" && hasBothModes ? await countWork(deskInMode(desk, "live"), actor) : null,
      };
    },
  }),
};
