import { parseInput } from "@/lib/base/errors/app-error";
import type { ReasonLabels } from "@/lib/platform/audit/events/setup";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { editReasons, findReason, reasonLabelsSchema, requireOwnLabels } from "./edit-reasons";

/** Earlier refunds show the new labels too: they hold the code. */
export function renameReason(
  desk: Desk,
  { actor, code, ...input }: { actor: Actor; code: string } & ReasonLabels,
): Promise<void> {
  return editReasons(desk, actor, async ({ tx, now }, reasons) => {
    const labels = parseInput(reasonLabelsSchema, input);
    const { labelEn, labelTr } = findReason(reasons, code);
    if (labels.labelEn === labelEn && labels.labelTr === labelTr) return;
    const others = reasons.filter((other) => other.code !== code);
    requireOwnLabels(others, labels);
    await tx.reason.update({ where: { code }, data: labels });
    const data = { code, ...labels, before: { labelEn, labelTr } };
    recordAudit(tx, { type: "reason.renamed", data, actor, at: now });
  });
}
