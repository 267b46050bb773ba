import { z } from "zod";
import { parseOrRefuse } from "@/lib/base/errors/refusal";
import type { RefundRecord } from "@/lib/db/models";
import { makeChange } from "@/lib/platform/context/change";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { askIfReferenceIsUsed, bankReferenceSchema, enteredReferenceShape } from "./bank-reference";
import { lockRefund } from "./refund-record";
import { stateConflict } from "./state-conflict";
import { transitionRefund } from "./transition-refund";

export const manualPaymentSchema = z.object({
  refundId: z.string(),
  ...enteredReferenceShape,
  bankReference: bankReferenceSchema,
});

/** Records that finance has paid a refund of a manual account, by bank transfer or in a provider's panel. */
export async function recordManualRefund(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof manualPaymentSchema>,
): Promise<RefundRecord> {
  requirePermission(actor, "refund.resolve");
  const { refundId, bankReference } = parseOrRefuse(manualPaymentSchema, input);
  return makeChange(desk, actor, async (change) => {
    const refund = await lockRefund(change.tx, actor, refundId);
    if (refund.attention !== "manual") throw await stateConflict(change.tx, refund);
    const details = { code: null, message: null, method: refund.method, bankReference };
    const paid = await transitionRefund(change, refund, {
      event: "succeeded",
      details,
      fields: { bankReference },
    });
    await askIfReferenceIsUsed(change, paid, input);
    return paid;
  });
}
