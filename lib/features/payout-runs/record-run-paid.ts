import type { z } from "zod";
import { dateSchema } from "@/lib/base/calendar/schemas";
import { parseInput } from "@/lib/base/errors/app-error";
import { askIfReferenceIsUsed, enteredReferenceShape } from "@/lib/core/refunds/bank-reference";
import { recordPaidIn } from "@/lib/core/refunds/record-manual-refund";
import { findRefund } from "@/lib/core/refunds/refund-record";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { chosenLines, lockOpenRun, refundIdsSchema, runSchema } from "./run-record";

export const runPaymentSchema = runSchema.extend({
  refundIds: refundIdsSchema,
  paidOn: dateSchema,
  ...enteredReferenceShape,
});

/** Records that the bank has paid these lines of a run, all of them or none. Money that has left is recorded even if held. */
export async function recordRunPaid(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof runPaymentSchema>,
): Promise<void> {
  requirePermission(actor, "refund.resolve");
  const {
    run,
    refundIds,
    paidOn,
    bankReference = null,
    sharedReference,
  } = parseInput(runPaymentSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const lines = chosenLines(await lockOpenRun(ctx, run), refundIds);
    for (const line of lines) {
      const refund = await findRefund(ctx.tx, actor, line.refundId);
      const paid = await recordPaidIn(ctx, refund, { paidOn, bankReference });
      // The others share the reference on purpose.
      if (line === lines[0]) await askIfReferenceIsUsed(ctx, paid, { bankReference, sharedReference });
    }
  });
}
