import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { maskedLine } from "@/lib/base/text/schemas";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

/** Leaves room for " (test)" within a partner's name. */
export const businessNameSchema = z.strictObject({ name: maskedLine(70) });

export async function nameBusiness(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof businessNameSchema>,
): Promise<void> {
  requirePermission(actor, "settings.manage");
  const { name } = parseInput(businessNameSchema, input);
  await runWrite(desk, actor, async ({ tx, now }) => {
    await tx.lock({ name: "business settings" });
    if ((await readInstallation(tx)).businessName === name) return;
    await tx.installation.update({ where: { id: INSTALLATION_ID }, data: { businessName: name } });
    recordAudit(tx, { type: "business.named", data: { name }, actor, at: now });
  });
}
