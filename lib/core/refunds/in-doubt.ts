import type { Refund } from "@/lib/db/models";

export const OPEN_PROPOSALS = { where: { outcome: null }, select: { refundVersion: true } } as const;

export type RefundWithProposals = Pick<Refund, "status" | "attention" | "version"> & {
  proposals: { refundVersion: number }[];
};

/** It stands as succeeded, but the provider or a colleague says otherwise. */
export function isPaidInDoubt({ status, attention, version, proposals }: RefundWithProposals): boolean {
  const isUnderCorrection = proposals.some(({ refundVersion }) => refundVersion === version);
  return status === "succeeded" && (attention === "mismatch" || isUnderCorrection);
}
