import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import type { Desk } from "@/lib/platform/context/desk";
import { randomToken } from "@/lib/platform/context/secrets";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { readFamily } from "./read-family";

const SALT_BYTES = 8;

/** Ends a refund's link and gives it a new one. The links of its family open the same page, so they end too. */
export async function revokeStatusLink(
  desk: Desk,
  { actor, refundId }: { actor: Actor; refundId: string },
): Promise<void> {
  requirePermission(actor, "refund.request");
  await runWrite(desk, actor, async (ctx) => {
    const { tx } = ctx;
    for (const refund of await readFamily(tx, await lockRefund(tx, actor, refundId))) {
      // Random, where a counter would bring a revoked link back after a restore and one more revocation.
      const data = { statusLinkSalt: randomToken(SALT_BYTES) };
      await tx.refund.updateMany({ where: { number: refund.number }, data });
      auditRefund(ctx, refund, "refund.link_revoked", {});
    }
  });
}
