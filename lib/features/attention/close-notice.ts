import { z } from "zod";
import { parseOrRefuse, Refusal } from "@/lib/base/errors/refusal";
import { evidenceSchema } from "@/lib/core/outside-refunds/evidence";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export const closeNoticeSchema = z.object({ noticeId: z.uuid(), evidence: evidenceSchema });

/** Ends a provider's notice about a sale that we lack. It holds no money, so one person is enough. */
export async function closeNotice(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof closeNoticeSchema>,
): Promise<void> {
  requirePermission(actor, "refund.resolve");
  const { noticeId: id, evidence } = parseOrRefuse(closeNoticeSchema, input);
  await makeChange(desk, actor, async ({ tx, now }) => {
    const { count } = await tx.providerNotice.updateMany({
      where: { id, isOpen: true },
      data: { isOpen: false },
    });
    if (count === 0) throw new Refusal("changed_meanwhile", "This notice has been dealt with already.");
    const { account, reference } = await tx.providerNotice.findUniqueOrThrow({
      where: { id },
      include: { account: true },
    });
    const data = { accountId: account.id, name: account.name, reference, evidence };
    recordAudit(tx, { type: "account.notice_closed", data, actor, at: now });
  });
}
