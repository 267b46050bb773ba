import { z } from "zod";
import { isTimeZone } from "@/lib/base/calendar/business-day";
import { parseInput } from "@/lib/base/errors/app-error";
import { startRecount } from "@/lib/features/reports/recount-totals";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

/** A setting that is left out stays as it is, so two admins undo nothing of each other's. */
export const businessChangeSchema = z.strictObject({
  timeZone: z.string().max(64).refine(isTimeZone, "Must be a time zone, such as Europe/Istanbul").optional(),
  refundDueDays: z.int().min(1).max(365).optional(),
});

export async function changeBusiness(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof businessChangeSchema>,
): Promise<void> {
  requirePermission(actor, "settings.manage");
  const given = parseInput(businessChangeSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    await tx.lock({ name: "business settings" });
    const before = await readInstallation(tx);
    const { timeZone = before.timeZone, refundDueDays = before.refundDueDays } = given;
    await tx.installation.update({ where: { id: INSTALLATION_ID }, data: { timeZone, refundDueDays } });
    if (refundDueDays !== before.refundDueDays) {
      const data = { from: before.refundDueDays, to: refundDueDays };
      recordAudit(tx, { type: "business.due_days_changed", data, actor, at: now });
    }
    if (timeZone !== before.timeZone) {
      const data = { from: before.timeZone, to: timeZone };
      recordAudit(tx, { type: "business.time_zone_changed", data, actor, at: now });
      await startRecount(ctx);
    }
  });
}
