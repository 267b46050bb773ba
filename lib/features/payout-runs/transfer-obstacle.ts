import { holdOfRefund } from "@/lib/core/refunds/wait-of";
import type { Reader } from "@/lib/db/database";
import type { PayoutLine, PayoutRun, Prisma } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";
import { readDebited } from "./read-debited";

export const WITH_STANDING = {
  payment: { include: { cases: { where: { outcome: null, kind: "paid_twice" }, select: { id: true } } } },
  account: { select: { name: true, pausedAt: true } },
  proposals: { where: { outcome: null }, select: { refundVersion: true } },
} satisfies Prisma.RefundInclude;

export type Transfer = Prisma.RefundGetPayload<{ include: typeof WITH_STANDING }>;

export type TransferObstacle =
  "restored" | "held" | "debited" | "proposed" | "paused" | "no_iban" | "not_due" | "not_in_sheet";

export function hasProposal({ proposals, version }: Transfer): boolean {
  return proposals.some(({ refundVersion }) => refundVersion === version);
}

/** What can stop a transfer besides its own record. */
interface Surroundings {
  restored: boolean;
  debited: ReadonlySet<string>;
}

export async function readSurroundings(reader: Reader, refunds: readonly Transfer[]): Promise<Surroundings> {
  const { restoredAt } = await readInstallation(reader);
  return { restored: restoredAt !== null, debited: await readDebited(reader, refunds) };
}

/** Why an approved, unpaid transfer must not go to the bank now. */
export function obstacleOf(refund: Transfer, { restored, debited }: Surroundings): TransferObstacle | null {
  if (restored) return "restored";
  // A refund that it repeats may have turned out to be paid. That holds nothing else, since a provider's call is out by then.
  if (holdOfRefund(refund) || refund.payment.cases.length > 0) return "held";
  if (hasProposal(refund)) return "proposed";
  if (debited.has(refund.id)) return "debited";
  if (refund.account.pausedAt) return "paused";
  if (!refund.maskedIban) return "no_iban";
  return refund.attention === "manual" ? null : "not_due";
}

/** Why an open line stays out of the next download. A copy adds nothing, or there would be a reason to upload it. */
export function obstacleOfLine(
  run: PayoutRun,
  line: PayoutLine & { refund: Transfer },
  surroundings: Surroundings,
): TransferObstacle | null {
  return (
    obstacleOf(line.refund, surroundings) ?? (run.downloads > 0 && !line.downloadedAt ? "not_in_sheet" : null)
  );
}
