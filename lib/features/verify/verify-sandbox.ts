import { writeMoney } from "@/lib/base/money/decimal";
import { sum } from "@/lib/base/money/spread";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Refund } from "@/lib/db/models";

/** Starts the id of each ledger entry that was made in the simulated bank's panel, and so is for no refund of ours. */
export const PANEL_ENTRY = "panel-";

/** The amounts that the bank may have paid for a refund, given what we have recorded. */
function acceptableTotals({ status, source, amount }: Refund, wasCorrected: boolean): bigint[] {
  if (source === "outside") return [0n];
  if (OUTSTANDING_STATUSES.includes(status) || wasCorrected) return [0n, amount];
  return [status === "succeeded" ? amount : 0n];
}

/** The simulated bank's ledger is restored with the rest, and has no entry for what people say that it paid. */
async function wasPaidUnseen(reader: Reader, { id: refundId }: Refund): Promise<boolean> {
  if (await reader.auditEvent.findFirst({ where: { refundId, type: "refund.found_paid" } })) return true;
  const marked = await reader.auditEvent.findFirst({
    where: { refundId, type: "refund.succeeded", actorType: "user" },
  });
  if (!marked) return false;
  const last = await reader.auditEvent.findFirst({
    where: { type: { in: ["installation.restored", "sending.resumed"] }, seq: { lt: marked.seq } },
    orderBy: { seq: "desc" },
  });
  return last?.type === "installation.restored";
}

/** Compares refunds of sandbox accounts with the simulated bank's own ledger. */
export async function verifySandbox(
  reader: Reader,
  refunds: readonly Refund[],
): Promise<{ entries: number; differences: string[] }> {
  const entries = await findInSlices(refunds, (slice) =>
    reader.sandboxEntry.findMany({
      where: { refundId: { in: slice.map(({ id }) => id) }, paidAt: { not: null } },
    }),
  );
  const corrections = await findInSlices(
    refunds.filter(({ status }) => status === "failed"),
    (slice) => reader.auditEvent.findMany({ where: { refundId: { in: slice.map(({ id }) => id) } } }),
  );
  const differences: string[] = [];
  for (const refund of refunds) {
    const paid = sum(entries.filter(({ refundId }) => refundId === refund.id).map(({ amount }) => amount));
    const wasCorrected = corrections.some(
      ({ refundId, type }) => refundId === refund.id && type === "refund.corrected",
    );
    if (acceptableTotals(refund, wasCorrected).includes(paid)) continue;
    if (paid === 0n && (await wasPaidUnseen(reader, refund))) continue;
    const [ours, theirs] = [refund.amount, paid].map((amount) => writeMoney(amount, refund.currency));
    differences.push(
      `Refund ${refundNumber(refund)} of ${ours} is ${refund.status}, but the sandbox bank paid ${theirs}.`,
    );
  }
  return { entries: entries.length, differences };
}
