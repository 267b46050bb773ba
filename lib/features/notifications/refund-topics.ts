import { addMs } from "@/lib/base/calendar/clock";
import { approversOf } from "@/lib/core/approvals/approvers";
import { exceededApprovalLimit, readLimits } from "@/lib/core/refunds/limits";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { OWED } from "@/lib/core/payments/debts";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import { readPayoutChangers } from "@/lib/core/refunds/stored-payout";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import { dueBefore } from "@/lib/db/index-friendly";
import type { Prisma } from "@/lib/db/models";
import { formatDate } from "@/lib/features/i18n/format-date";
import { oneLine } from "@/lib/features/mail/mail-content";
import type { AuditType } from "@/lib/platform/audit/audit-event";
import {
  MAX_COMMENT_LENGTH,
  MAX_NAME_LENGTH,
  MAX_TOPICS,
  MIN_AGE_FOR_DEADLINE_MS,
  NEAR_DEADLINE_MS,
  OUTCOME_LIFE_MS,
} from "./limits";
import type { Topic } from "./topic";

export interface Search {
  reader: Reader;
  now: Date;
  /** The bulk files whose rows are still being requested. Each is told of as a whole, once it has ended. */
  runningFileIds: string[];
  userNames: ReadonlyMap<string | null, string>;
}

export const REFUND_FACTS = {
  id: true,
  number: true,
  amount: true,
  currency: true,
  batchId: true,
  sandbox: true,
} satisfies Prisma.RefundSelect;

type RefundFacts = Prisma.RefundGetPayload<{ select: typeof REFUND_FACTS }>;

export function aboutRefund(refund: RefundFacts): Pick<Topic, "name" | "path" | "money" | "refund"> {
  const name = refundNumber(refund);
  return { name, path: `/refunds/${name}`, money: refund, refund };
}

/** Give it one value of an indexed column: with a list of values, a planner may walk all refunds by number. */
export function newestRefunds(
  { runningFileIds }: Search,
  where: Prisma.RefundWhereInput,
): { where: Prisma.RefundWhereInput; orderBy: { number: "desc" }; take: number } {
  const ended = { OR: [{ batchId: null }, { batchId: { notIn: runningFileIds } }] };
  return {
    where: runningFileIds.length > 0 ? { AND: [where, ended] } : where,
    orderBy: { number: "desc" },
    take: MAX_TOPICS,
  };
}

export async function findRequests(search: Search): Promise<Topic[]> {
  const { reader, userNames } = search;
  const requests = await reader.refund.findMany({
    ...newestRefunds(search, { status: "awaiting_approval" }),
    select: {
      ...REFUND_FACTS,
      requestedById: true,
      freedById: true,
      approvalsGiven: true,
      runningTotal: true,
      payoutVersion: true,
    },
  });
  const approvals = await findInSlices(
    requests.filter(({ approvalsGiven }) => approvalsGiven > 0).map(({ id }) => id),
    (ids) =>
      reader.approval.findMany({ where: { refundId: { in: ids } }, orderBy: { payoutVersion: "asc" } }),
  );
  // A rule asks for two at most, so only a waiting request's latest approval counts.
  const approverOf = new Map(approvals.map(({ refundId, userId }) => [refundId, userId]));
  // A changed IBAN is to be approved anew, and not by whoever changed it.
  const changersOf = new Map<string, string[]>();
  for (const request of requests.filter(({ payoutVersion }) => payoutVersion > 0))
    changersOf.set(request.id, await readPayoutChangers(reader, request));
  const limits = (await readLimits(reader)).filter(({ kind }) => kind === "approver");
  const approvers =
    limits.length > 0 ? await approversOf(reader, { requestedById: null, freedById: null }) : [];
  return requests.reverse().map((request) => {
    const barredIds = [
      request.requestedById,
      request.freedById,
      approverOf.get(request.id) ?? null,
      ...(changersOf.get(request.id) ?? []),
    ];
    const others = approvers.map(({ id }) => id).filter((id) => !barredIds.includes(id));
    const limitedIds = others.filter((id) => exceededApprovalLimit(limits, id, request) !== null);
    // If limits leave nobody, all are told, so that it does not wait unseen. Once one is raised, it is news again.
    const isAboveAll = others.length > 0 && limitedIds.length === others.length;
    return {
      ...aboutRefund(request),
      key: `approval ${request.number} ${request.payoutVersion} ${request.approvalsGiven}${isAboveAll ? " above all" : ""}`,
      section: "approval",
      path: `/approvals?open=${refundNumber(request)}`,
      barredIds: isAboveAll ? barredIds : [...barredIds, ...limitedIds],
      describe({ t }) {
        if (isAboveAll) return t("notifications.topics.aboveAllLimits");
        if (request.approvalsGiven > 0) return t("notifications.topics.secondApproval");
        const name = userNames.get(request.requestedById);
        return name
          ? t("notifications.topics.requestedBy", { name: oneLine(name, MAX_NAME_LENGTH) })
          : t("notifications.topics.requested");
      },
    };
  });
}

export async function findDeadlines(search: Search): Promise<Topic[]> {
  const { reader, now } = search;
  const found = [];
  for (const unpaid of [...OPEN_STATUSES.map((status) => ({ status })), OWED]) {
    const refunds = await reader.refund.findMany({
      ...newestRefunds(search, { ...unpaid, ...dueBefore(addMs(now, NEAR_DEADLINE_MS)) }),
      select: { ...REFUND_FACTS, createdAt: true, dueAt: true },
    });
    found.push(...refunds);
  }
  return found
    .filter(({ createdAt, dueAt }) => {
      const [ageMs, leftMs] = [now.getTime() - createdAt.getTime(), dueAt.getTime() - now.getTime()];
      return ageMs >= Math.max(MIN_AGE_FOR_DEADLINE_MS, leftMs);
    })
    .sort((a, b) => a.dueAt.getTime() - b.dueAt.getTime())
    .map((refund) => ({
      ...aboutRefund(refund),
      key: `deadline ${refund.number}`,
      section: "deadline",
      describe: ({ t, locale, timeZone }) =>
        t(`notifications.topics.${refund.dueAt < now ? "pastDue" : "due"}`, {
          date: formatDate(refund.dueAt, { style: "datetime", locale, timeZone }),
        }),
    }));
}

const ENDED_UNPAID: AuditType[] = ["refund.rejected", "refund.failed", "refund.corrected", "refund.split"];

/** Recent rejections and failures. The audit log's indexes lead to them without a look at any paid refund. */
export async function findOutcomes(search: Search): Promise<Topic[]> {
  const { reader, now, runningFileIds, userNames } = search;
  const first = await reader.auditEvent.findFirst({
    where: { at: { gte: addMs(now, -OUTCOME_LIFE_MS) } },
    orderBy: { at: "asc" },
    select: { seq: true },
  });
  if (!first) return [];
  const endings = new Map<string, { at: Date; actorId: string | null }>();
  for (const type of ENDED_UNPAID) {
    const events = await reader.auditEvent.findMany({
      where: { type, seq: { gte: first.seq } },
      select: { refundId: true, at: true, actorId: true },
      orderBy: { seq: "desc" },
      take: MAX_TOPICS,
    });
    for (const { refundId, ...ending } of events) if (refundId) endings.set(refundId, ending);
  }
  const refunds = await findInSlices([...endings.keys()], (ids) =>
    reader.refund.findMany({
      where: { id: { in: ids } },
      select: {
        ...REFUND_FACTS,
        status: true,
        debt: true,
        requestedById: true,
        approvals: { where: { decision: "rejected" }, select: { userId: true, comment: true } },
      },
    }),
  );
  return refunds
    .sort((a, b) => a.number - b.number)
    .flatMap((refund): Topic[] => {
      const { requestedById, batchId, approvals } = refund;
      const ending = endings.get(refund.id);
      const stands = refund.status === "rejected" || refund.debt === OWED.debt;
      if (!ending || !stands || !requestedById || ending.actorId === requestedById) return [];
      if (batchId && runningFileIds.includes(batchId)) return [];
      const [rejection] = approvals;
      return [
        {
          ...aboutRefund(refund),
          key: `outcome ${refund.number}`,
          section: "outcome",
          requester: { id: requestedById, at: ending.at },
          describe: ({ t }) =>
            rejection
              ? t("notifications.topics.rejected", {
                  name: oneLine(userNames.get(rejection.userId) ?? "", MAX_NAME_LENGTH),
                  reason: oneLine(rejection.comment ?? "", MAX_COMMENT_LENGTH),
                })
              : t("notifications.topics.failed"),
        },
      ];
    });
}
