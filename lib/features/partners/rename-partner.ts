import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { partnerNameSchema, requireFreeName } from "./partner-name";

export const renamingSchema = z.strictObject({ partnerId: z.uuid(), name: partnerNameSchema });

export async function renamePartner(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof renamingSchema>,
): Promise<void> {
  requirePermission(actor, "partner.manage");
  const { partnerId, name } = parseInput(renamingSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const { name: previousName } = await lockPartner(ctx, partnerId);
    if (name === previousName) return;
    await requireFreeName(tx, name);
    await tx.partner.update({ where: { id: partnerId }, data: { name } });
    recordAudit(tx, { type: "partner.renamed", data: { partnerId, name, previousName }, actor, at: now });
  });
}
