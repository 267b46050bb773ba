import type { Limit } from "@/lib/core/refunds/limit-schema";
import { approvalLimitsOf, readLimits } from "@/lib/core/refunds/limits";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Prisma } from "@/lib/db/models";
import { type PayoutView, readPayoutViews } from "@/lib/features/refund-views/read-payout-views";
import { type People, readPeople } from "@/lib/features/refund-views/read-people";
import { actionsOn, type RefundActions } from "@/lib/features/refund-views/refund-actions";
import {
  refundSummarizer,
  type RefundSummary,
  SUMMARY_RELATIONS,
} from "@/lib/features/refund-views/summarize-refunds";
import type { Secrets } from "@/lib/platform/context/secrets";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { findWarnings, type Warning } from "./find-warnings";
import { readRelatedRefunds } from "./related-refunds";

export interface QueueRow extends RefundSummary {
  /** The digits of the refund's number. */
  key: number;
  actions: RefundActions;
  people: People;
  payout: PayoutView | null;
  warnings: Warning[];
}

function aboveLimitsOf(userId: string, limits: readonly Limit[]): Prisma.RefundWhereInput[] {
  return approvalLimitsOf(limits, userId).map(({ currency, runningTotal }) => ({
    currency,
    runningTotal: { gt: runningTotal },
  }));
}

/** The requests on which this user's decision is wanted. */
export function needsDecisionOf({ id }: UserActor, limits: readonly Limit[]): Prisma.RefundWhereInput {
  return {
    status: "awaiting_approval",
    NOT: aboveLimitsOf(id, limits),
    OR: [{ requestedById: null }, { requestedById: { not: id } }],
    AND: [
      { OR: [{ freedById: null }, { freedById: { not: id } }] },
      { OR: [{ firstApproverId: null }, { firstApproverId: { not: id } }] },
      { OR: [{ payoutVersion: 0 }, { payouts: { none: { changedById: id } } }] },
    ],
  };
}

/** The requests that wait for someone else: this user made them, made them possible, has approved them or may not. */
export function needsOthersThan({ id }: UserActor, limits: readonly Limit[]): Prisma.RefundWhereInput {
  return {
    status: "awaiting_approval",
    OR: [
      ...aboveLimitsOf(id, limits),
      { requestedById: id },
      { freedById: id },
      { firstApproverId: id },
      { payoutVersion: { gt: 0 }, payouts: { some: { changedById: id } } },
    ],
  };
}

/** The rows of these refunds, in this order, whatever has become of them. */
export async function readQueueRows(
  reader: Reader,
  { actor, keys, now, secrets }: { actor: UserActor; keys: readonly number[]; now: Date; secrets: Secrets },
): Promise<QueueRow[]> {
  const refunds = await findInSlices(keys, (slice) =>
    reader.refund.findMany({ where: { number: { in: slice } }, include: SUMMARY_RELATIONS }),
  );
  const waiting = refunds.filter(({ status }) => status === "awaiting_approval");
  const relatedTo = await readRelatedRefunds(
    reader,
    waiting.map(({ payment }) => payment),
  );
  const summarize = await refundSummarizer(reader);
  const limits = await readLimits(reader);
  const peopleOf = await readPeople(reader, refunds);
  const payouts = await readPayoutViews(reader, { actor, secrets }, refunds);
  const refundOfKey = new Map(refunds.map((refund) => [refund.number, refund]));
  return keys
    .flatMap((key) => refundOfKey.get(key) ?? [])
    .map((refund) => ({ refund, people: peopleOf(refund), payout: payouts.get(refund.id) ?? null }))
    .map(({ refund, people, payout }) => ({
      ...summarize(refund),
      key: refund.number,
      actions: actionsOn(actor, refund, limits),
      people,
      payout,
      warnings: findWarnings(refund, { related: relatedTo(refund.payment), people, payout, actor, now }),
    }));
}
