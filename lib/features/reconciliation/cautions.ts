import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Caution, RowResult } from "@/lib/features/imports/file-row";
import type { OurRefund } from "./our-refunds";
import type { Period } from "./read-statement-row";

/** A line that was not compared, although the provider may have paid it. */
export function isSetAside({ outcome, facts }: RowResult): boolean {
  if (facts.isChargeback) return false;
  return outcome === "failed" || facts.skipped === "pending" || facts.skipped === "other_period";
}

/** Why a refund that the statement seems to lack may have been paid all the same. */
export function cautionForMissing(
  { refund, from }: OurRefund,
  setAside: readonly RowResult[],
  period: Period,
): Caution | undefined {
  const line = setAside.find(({ facts }) => (facts.amount ?? refund.amount) === refund.amount)?.facts.line;
  if (line) return { kind: "set_aside", line };
  return from < period.start.getTime() ? { kind: "begun_earlier" } : undefined;
}

/** Notes on one payment's lines that have no refund of ours what a person should know before recording them. */
export function cautionUnpaired(lines: readonly RowResult[], refunds: readonly OurRefund[]): void {
  const paired = lines.filter(({ facts }) => facts.refund);
  const pairedIds = new Set(paired.map(({ facts }) => facts.refund?.id));
  const open = refunds.find(
    ({ refund }) => OPEN_STATUSES.includes(refund.status) && !pairedIds.has(refund.id),
  );
  const lineOfId = new Map(paired.map(({ facts }) => [facts.providerRefundId, facts.line]));
  for (const { outcome, facts } of lines) {
    if (outcome !== "only_provider" || facts.refund) continue;
    const line = facts.providerRefundId && lineOfId.get(facts.providerRefundId);
    if (line) facts.caution = { kind: "same_id", line };
    else {
      lineOfId.set(facts.providerRefundId, facts.line);
      if (open) facts.caution = { kind: "other_request", number: open.refund.number };
    }
  }
}
