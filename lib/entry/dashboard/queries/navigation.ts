import { z } from "zod";
import { needsDecisionOf } from "@/lib/features/approval-queue/queue-rows";
import { countAttention } from "@/lib/features/attention/count-attention";
import { listStaleSyncs } from "@/lib/features/sync/stale-syncs";
import { readShop } from "@/lib/features/first-run/read-shop";
import { findStuckMail } from "@/lib/features/mail/mail-health";
import { canMail } from "@/lib/features/mail/queue-mail";
import { readInstallation } from "@/lib/platform/context/installation";
import { can } from "@/lib/platform/permissions/permissions";
import { defineQuery } from "./define-query";

export const navigation = {
  /** Every page polls this, so it also tells the time and notices a changed role or an ended sign-in. */
  status: defineQuery({
    permission: "read",
    input: z.object({}),
    async run(desk, { actor }) {
      const { db, clock } = desk;
      const approvals = can(actor, "refund.decide")
        ? await db.read.refund.count({ where: needsDecisionOf(actor) })
        : 0;
      const attention = can(actor, "refund.resolve")
        ? (await countAttention(db.read)) + (await listStaleSyncs(db.read, clock.now())).length
        : 0;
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
        counts: { approvals, attention },
      };
    },
  }),
};
