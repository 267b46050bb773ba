import { z } from "zod";
import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { parseOrRefuse } from "@/lib/refusal/refusal";
import { lockPartner } from "./find-partner";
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
