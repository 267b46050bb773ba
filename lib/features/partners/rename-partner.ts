import { z } from "zod";
import { parseOrRefuse } from "@/lib/base/errors/refusal";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { partnerNameSchema, requireFreeName } from "./partner-name";

export const renamingSchema = z.strictObject({ partnerId: z.uuid(), name: partnerNameSchema });

export async function renamePartner(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof renamingSchema>,
): Promise<void> {
  requirePermission(actor, "partner.manage");
  const { partnerId, name } = parseOrRefuse(renamingSchema, input);
  await makeChange(desk, actor, async (change) => {
    const { tx, now } = change;
    const { name: previousName } = await lockPartner(change, partnerId);
    if (name === previousName) return;
    await requireFreeName(tx, name);
    await tx.partner.update({ where: { id: partnerId }, data: { name } });
    recordAudit(tx, { type: "partner.renamed", data: { partnerId, name, previousName }, actor, at: now });
  });
}
