import type { ProviderAccount, Refund, WaitReason } from "@/lib/db/models";

/** What keeps a scheduled refund from being sent. `until` is null when no clock will end the wait. */
export interface Wait {
  reason: WaitReason | "account_paused" | "restore" | "dispute";
  until: Date | null;
}

export function waitOf(
  refund: Pick<Refund, "status" | "waitingFor" | "nextActionAt" | "attention">,
  { account, restored }: { account: Pick<ProviderAccount, "pausedAt">; restored: boolean },
): Wait | null {
  if (refund.status !== "scheduled") return null;
  if (restored) return { reason: "restore", until: null };
  if (account.pausedAt) return { reason: "account_paused", until: null };
  if (refund.attention === "mismatch") return { reason: "dispute", until: null };
  return { reason: refund.waitingFor ?? "turn", until: refund.nextActionAt };
}
