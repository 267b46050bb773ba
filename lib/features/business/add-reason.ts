import { z } from "zod";
import { invalidField, parseInput, AppError } from "@/lib/base/errors/app-error";
import { MAX_REASON_CODE_LENGTH, REASON_CODE } from "@/lib/core/refunds/reason-code";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { editReasons, reasonLabelsSchema, requireOwnLabels } from "./edit-reasons";

export const MAX_REASONS = 100;

export const newReasonSchema = reasonLabelsSchema.extend({
  /** What partners send and rules match. It never changes. */
  code: z
    .string()
    .trim()
    .max(MAX_REASON_CODE_LENGTH)
    .regex(REASON_CODE, "Use only the letters a to z and underscores"),
});

export function addReason(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof newReasonSchema>,
): Promise<void> {
  return editReasons(desk, actor, async ({ tx, now }, reasons) => {
    const data = parseInput(newReasonSchema, input);
    if (reasons.length >= MAX_REASONS) {
      throw new AppError("invalid_request", "There are as many reasons as there can be.", {
        limit: MAX_REASONS,
      });
    }
    requireOwnLabels(reasons, data);
    if (reasons.some(({ code }) => code === data.code))
      throw invalidField("code", "Another reason has this code");
    await tx.reason.create({ data: { ...data, position: (reasons.at(-1)?.position ?? -1) + 1 } });
    recordAudit(tx, { type: "reason.created", data, actor, at: now });
  });
}
