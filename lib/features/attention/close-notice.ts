import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { evidenceSchema } from "@/lib/core/outside-refunds/evidence";
import { attachmentsShape, linkAttachments } from "@/lib/core/refunds/link-attachments";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export const closeNoticeSchema = z.object({
  noticeId: z.uuid(),
  evidence: evidenceSchema,
  ...attachmentsShape,
});

/** Ends a provider's notice about a sale that we lack. It holds no money, so one person is enough. */
export async function closeNotice(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof closeNoticeSchema>,
): Promise<void> {
  requirePermission(actor, "refund.resolve");
  const { noticeId: id, evidence } = parseInput(closeNoticeSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const { count } = await tx.providerNotice.updateMany({
      where: { id, isOpen: true },
      data: { isOpen: false },
    });
    if (count === 0) throw new AppError("changed_meanwhile", "This notice has been dealt with already.");
    const { account, reference } = await tx.providerNotice.findUniqueOrThrow({
      where: { id },
      include: { account: true },
    });
    const data = { accountId: account.id, name: account.name, reference, evidence };
    recordAudit(tx, { type: "account.notice_closed", data, actor, at: now });
    await linkAttachments(ctx, input, { purpose: "evidence" });
  });
}
