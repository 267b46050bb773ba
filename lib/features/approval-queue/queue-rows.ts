import type { Limit } from "@/lib/core/refunds/limit-schema";
import { approvalLimitsOf, readLimits } from "@/lib/core/refunds/limits";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Prisma } from "@/lib/db/models";
import { type People, readPeople } from "@/lib/features/refund-views/read-people";
import { actionsOn, type RefundActions } from "@/lib/features/refund-views/refund-actions";
import {
  refundSummarizer,
  type RefundSummary,
  SUMMARY_RELATIONS,
} from "@/lib/features/refund-views/summarize-refunds";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { findWarnings, type Warning } from "./find-warnings";
import { readRelatedRefunds } from "./related-refunds";

export interface QueueRow extends RefundSummary {
  /** The digits of the refund's number. */
  key: number;
  actions: RefundActions;
  people: People;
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
    AND: { OR: [{ freedById: null }, { freedById: { not: id } }] },
    approvals: { none: { userId: id } },
  };
}

/** The requests that this user made, made possible or has approved, or that are above their limit, and that now wait for someone else. */
export function needsOthersThan({ id }: UserActor, limits: readonly Limit[]): Prisma.RefundWhereInput {
  return {
    status: "awaiting_approval",
    OR: [
      ...aboveLimitsOf(id, limits),
      { requestedById: id },
      { freedById: id },
      { approvals: { some: { userId: id } } },
    ],
  };
}

/** The rows of these refunds, in this order, whatever has become of them. */
export async function readQueueRows(
  reader: Reader,
  { actor, keys, now }: { actor: UserActor; keys: readonly number[]; now: Date },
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
  const refundOfKey = new Map(refunds.map((refund) => [refund.number, refund]));
  return keys
    .flatMap((key) => refundOfKey.get(key) ?? [])
    .map((refund) => ({ refund, people: peopleOf(refund) }))
    .map(({ refund, people }) => ({
      ...summarize(refund),
      key: refund.number,
      actions: actionsOn(actor, refund, limits),
      people,
      warnings: findWarnings(refund, { related: relatedTo(refund.payment), people, actor, now }),
    }));
}
