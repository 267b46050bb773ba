import { z } from "zod";
import type { ReasonLabels } from "@/lib/audit/events/setup";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import type { Reason } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { invalidField, Refusal } from "@/lib/refusal/refusal";
import { foldText } from "@/lib/text/fold-text";
import { maskedLine } from "@/lib/text/schemas";

const MAX_LABEL_LENGTH = 80;

export const reasonLabelsSchema = z.strictObject({
  labelEn: maskedLine(MAX_LABEL_LENGTH),
  labelTr: maskedLine(MAX_LABEL_LENGTH),
});

/** Runs `edit` on the locked list of reasons, archived ones included. */
export async function editReasons(
  desk: Desk,
  actor: Actor,
  edit: (change: Change, reasons: Reason[]) => Promise<void>,
): Promise<void> {
  requirePermission(actor, "settings.manage");
  await makeChange(desk, actor, async (change) => {
    await change.tx.lock({ name: "reasons" });
    await edit(change, await change.tx.reason.findMany({ orderBy: { position: "asc" } }));
  });
}

export function findReason(reasons: readonly Reason[], code: string): Reason {
  const reason = reasons.find((candidate) => candidate.code === code);
  if (!reason) throw new Refusal("not_found", "There is no such reason.");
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
