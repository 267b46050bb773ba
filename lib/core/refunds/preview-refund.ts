import { parseInput } from "@/lib/base/errors/app-error";
import { type Hold, holdOf, refundableOf } from "@/lib/core/payments/breakdown";
import { findPayment } from "@/lib/core/payments/find-payment";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { planRefund, type RefundPlan } from "./plan-refund";
import { earliestDueAt, planTakeovers } from "./plan-takeovers";
import { inputOfForm, type RefundForm, refundFormSchema } from "./refund-form";
import { refundNumber } from "./refund-number";
import { COUNTED_STATUSES } from "./refund-states";

export interface RefundPreview extends Omit<RefundPlan, "rule" | "lines" | "freed"> {
  currency: string;
  freedById: string | null;
  /** The numbers of the owed refunds that it would take over. */
  replaces: string[];
  refundableAfter: bigint;
  hold: Hold | null;
  /** Finance pays refunds of this account by hand. */
  manual: boolean;
  /** The number of a refund of this payment that has the same amount. */
  sameAmountAs: string | null;
}

/** What would happen if the form were sent now. Refuses what the request would refuse, and changes nothing. */
export async function previewRefund(
  { db, clock }: Desk,
  { actor, ...fields }: { actor: UserActor } & RefundForm,
): Promise<RefundPreview> {
  requirePermission(actor, "refund.request");
  const form = parseInput(refundFormSchema, fields);
  return db.snapshot(async (reader) => {
    const payment = await findPayment(reader, actor, form.paymentId);
    const input = await inputOfForm(reader, payment, form, clock.now());
    const { transferFrom } = form;
    const plan = await planRefund(reader, {
      requester: actor,
      payment,
      input,
      transferFrom,
      source: "dashboard",
      now: clock.now(),
    });
    const { amount, method, heldUntil, voidUntil, approvalsRequired, dueAt, paused, lines, freed } = plan;
    const { connector } = await reader.providerAccount.findUniqueOrThrow({
      where: { id: transferFrom ?? payment.providerAccountId },
    });
    const twin = (await readRefundsOf(reader, payment.id)).findLast(
      (one) => one.amount === amount && COUNTED_STATUSES.includes(one.status),
    );
    const takeovers = await planTakeovers(reader, { payment, amount, lines });
    return {
      freedById: freed?.freedById ?? null,
      replaces: takeovers.map(({ debt }) => refundNumber(debt)),
      amount,
      method,
      heldUntil,
      voidUntil,
      runningTotal: plan.runningTotal,
      approvalsRequired,
      passedDailyLimit: plan.passedDailyLimit,
      currency: payment.currency,
      dueAt: earliestDueAt(dueAt, takeovers),
      paused,
      refundableAfter: refundableOf(payment) - amount,
      hold: holdOf(payment, amount),
      manual: connector === "manual",
      sameAmountAs: twin ? refundNumber(twin) : null,
    };
  });
}
