import { z } from "zod";
import { parseInput, type AppError } from "@/lib/base/errors/app-error";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { Decision, type RefundStatus } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { toAppError } from "@/lib/platform/context/to-app-error";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { approveRefund, rejectRefund } from "./decide-refund";
import { MAX_DECISIONS_PER_CALL } from "./decision-limits";

/** Enough to share a commit, and few enough to leave room for other people's writes. */
const DECISIONS_AT_ONCE = 10;

export const decisionsSchema = z
  .strictObject({
    refundIds: z.array(z.uuid()).min(1).max(MAX_DECISIONS_PER_CALL),
    decision: z.enum(Decision),
    /** By refund id, the `payoutVersion` that the approver saw. One that is left out is 0: as it was requested. */
    payoutVersions: z.record(z.uuid(), z.int32().min(0)).default({}),
    comment: freeText(MAX_NOTE_LENGTH).default(""),
  })
  .refine(({ decision, comment }) => decision === "approved" || comment !== "", {
    path: ["comment"],
    error: "Say why the refund is rejected",
  });

export type DecisionResult = { refundId: string } & (
  | { status: RefundStatus; problem?: undefined }
  | { problem: Pick<AppError, "code" | "message" | "data">; status?: undefined }
);

/** Decides each request in a write of its own, so that one refusal stops no other. */
export async function decideRefunds(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof decisionsSchema>,
): Promise<DecisionResult[]> {
  requirePermission(actor, "refund.decide");
  const { refundIds, decision, comment, payoutVersions } = parseInput(decisionsSchema, input);

  async function decide(refundId: string): Promise<DecisionResult> {
    try {
      const { status } = await (decision === "approved"
        ? approveRefund(desk, { actor, refundId, payoutVersion: payoutVersions[refundId] })
        : rejectRefund(desk, { actor, refundId, comment }));
      return { refundId, status };
    } catch (error) {
      const { code, message, data } = toAppError(desk, error);
      return { refundId, problem: { code, message, data } };
    }
  }

  const ids = [...new Set(refundIds)];
  const results: DecisionResult[] = [];
  for (let start = 0; start < ids.length; start += DECISIONS_AT_ONCE) {
    results.push(...(await Promise.all(ids.slice(start, start + DECISIONS_AT_ONCE).map(decide))));
  }
  return results;
}
