import { type Hold, holdOf } from "@/lib/core/payments/breakdown";
import type { ProviderAccount, Refund, WaitReason } from "@/lib/db/models";

/** What keeps a refund that is not held from being sent, or paid by hand. `until` is null when no clock will end the wait. */
export interface Wait {
  reason: WaitReason | "account_paused";
  until: Date | null;
}

type Holdable = Pick<Refund, "status" | "attention" | "amount"> & { payment: Parameters<typeof holdOf>[0] };

/** What holds a refund whose money has not left. One that waits to be paid by hand is among those. */
export function holdOfRefund(
  { status, attention, amount, payment }: Holdable,
  restored = false,
): Hold | null {
  const isUnpaid = status === "awaiting_approval" || status === "scheduled" || attention === "manual";
  return isUnpaid ? holdOf(payment, amount, restored) : null;
}

export function waitOf(
  refund: Holdable & Pick<Refund, "waitingFor" | "nextActionAt">,
  { account, restored }: { account: Pick<ProviderAccount, "pausedAt">; restored: boolean },
): Wait | null {
  // A held refund is stored as waiting for an earlier one, which is not why it waits.
  if (holdOfRefund(refund, restored)) return null;
  const isScheduled = refund.status === "scheduled";
  if (account.pausedAt && (isScheduled || refund.attention === "manual"))
    return { reason: "account_paused", until: null };
  if (!isScheduled) return null;
  return { reason: refund.waitingFor ?? "turn", until: refund.nextActionAt };
}
