import { readStored } from "@/lib/base/text/stored-json";
import { type ApproverList, listApprovers } from "@/lib/core/approvals/approvers";
import { type PaymentSummary, paymentSummary } from "@/lib/core/payments/payment-summary";
import { chooseMethod } from "@/lib/core/refunds/choose-method";
import { readLimits } from "@/lib/core/refunds/limits";
import type { RuleJson } from "@/lib/core/refunds/match-rule";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { storedRuleSchema } from "@/lib/core/refunds/rule-schema";
import type { Reader } from "@/lib/db/database";
import type { Line, Refund } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { Secrets } from "@/lib/platform/context/secrets";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type PayoutView, readPayoutViews } from "./read-payout-views";
import { type People, readPeople } from "./read-people";
import { readTimeline, type Timeline } from "./read-timeline";
import { actionsOn, type RefundActions } from "./refund-actions";
import {
  refundSummarizer,
  type RefundSummary,
  type RefundWithRelations,
  SUMMARY_RELATIONS,
} from "./summarize-refunds";

type OwnFields =
  | ("note" | "requestedAmount" | "returnedAt" | "approvedAt" | "batchId" | "passedDailyLimit")
  | ("providerRefundId" | "resultCode" | "authCode");

export interface RefundView extends RefundSummary, Pick<Refund, OwnFields> {
  payment: PaymentSummary;
  partnerName: string;
  accountName: string;
  /** Finance pays refunds of this account by hand. */
  manual: boolean;
  lines: Line[];
  rule: RuleJson | null;
  /** The number of the refund that this one repeats or was split from, and of those that came from it. */
  parent: string | null;
  children: string[];
  actions: RefundActions;
  people: People;
  payout: PayoutView | null;
  approvers: ApproverList | null;
}

/** `readRefundView` within a larger read. It also gives the row that the view was made from. */
export async function viewRefund(
  reader: Reader,
  { actor, key, now, secrets }: { actor: UserActor; key: string; now: Date; secrets: Secrets },
): Promise<{ view: RefundView; refund: RefundWithRelations }> {
  const { id, lines } = await findRefund(reader, actor, key);
  const number = { select: { number: true } };
  const refund = await reader.refund.findUniqueOrThrow({
    where: { id },
    include: { ...SUMMARY_RELATIONS, parent: number, children: { ...number, orderBy: { number: "asc" } } },
  });
  const { note, requestedAmount, returnedAt, approvedAt, batchId } = refund;
  const { providerRefundId, resultCode, authCode } = refund;
  const notSentYet = refund.status === "awaiting_approval" || refund.status === "scheduled";
  const view = {
    ...(await refundSummarizer(reader))(refund),
    note,
    requestedAmount,
    returnedAt,
    approvedAt,
    batchId,
    providerRefundId,
    resultCode,
    authCode,
    lines,
    // The stored method is the one expected at the request, and the day may have ended since.
    method: notSentYet && !refund.voidOnly ? chooseMethod({ ...refund, now }).method : refund.method,
    payment: paymentSummary(refund.payment),
    partnerName: refund.partner.name,
    accountName: refund.account.name,
    manual: refund.account.connector === "manual",
    rule: refund.rule ? readStored("Refund.rule", storedRuleSchema, refund.rule) : null,
    passedDailyLimit: refund.passedDailyLimit,
    parent: refund.parent && refundNumber(refund.parent),
    children: refund.children.map(refundNumber),
    payout: (await readPayoutViews(reader, { actor, secrets }, [refund])).get(id) ?? null,
    actions: actionsOn(actor, refund, await readLimits(reader)),
    approvers: await listApprovers(
      reader,
      refund,
      refund.status === "awaiting_approval" ? refund.approvalsRequired - refund.approvalsGiven : 0,
    ),
    people: (await readPeople(reader, [refund]))(refund),
  };
  return { view, refund };
}

/** All that a refund's page shows. `refund` is its id or its number. */
export async function readRefundView(
  { db, clock, secrets }: Desk,
  { actor, refund: key }: { actor: UserActor; refund: string },
): Promise<RefundView & { timeline: Timeline }> {
  requirePermission(actor, "read");
  return db.snapshot(async (reader) => {
    const { view } = await viewRefund(reader, { actor, key, secrets, now: clock.now() });
    return { ...view, timeline: await readTimeline(reader, { refundId: view.id }) };
  });
}
