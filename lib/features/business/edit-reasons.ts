import { z } from "zod";
import { invalidField, AppError } from "@/lib/base/errors/app-error";
import { foldText } from "@/lib/base/text/fold-text";
import { maskedLine } from "@/lib/base/text/schemas";
import type { Reason } from "@/lib/db/models";
import type { ReasonLabels } from "@/lib/platform/audit/events/setup";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

const MAX_LABEL_LENGTH = 80;

export const reasonLabelsSchema = z.strictObject({
  labelEn: maskedLine(MAX_LABEL_LENGTH),
  labelTr: maskedLine(MAX_LABEL_LENGTH),
});

/** Runs `edit` on the locked list of reasons, archived ones included. */
export async function editReasons(
  desk: Desk,
  actor: Actor,
  edit: (ctx: WriteContext, reasons: Reason[]) => Promise<void>,
): Promise<void> {
  requirePermission(actor, "settings.manage");
  await runWrite(desk, actor, async (ctx) => {
    await ctx.tx.lock({ name: "reasons" });
    await edit(ctx, await ctx.tx.reason.findMany({ orderBy: { position: "asc" } }));
  });
}

export function findReason(reasons: readonly Reason[], code: string): Reason {
  const reason = reasons.find((candidate) => candidate.code === code);
  if (!reason) throw new AppError("not_found", "There is no such reason.");
  return reason;
}

/** Two reasons that read alike could not be told apart in a list or a file. */
export function requireOwnLabels(others: readonly Reason[], labels: ReasonLabels): void {
  for (const field of ["labelEn", "labelTr"] as const) {
    if (others.some((other) => foldText(other[field]) === foldText(labels[field]))) {
      throw invalidField(field, "Another reason has this label");
    }
  }
}

export function reasonFacts({ code, labelEn, labelTr }: Reason): ReasonLabels & { code: string } {
  return { code, labelEn, labelTr };
}
