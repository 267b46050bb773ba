import { findLineInDoubt } from "@/lib/core/outside-refunds/line-in-doubt";
import { amountProviderSaid } from "@/lib/core/outside-refunds/provider-said";
import { canPropose, isDisputed, isSendOut } from "@/lib/core/outside-refunds/refund-standing";
import { findLatePayment, findRepeat } from "@/lib/core/outside-refunds/request-again";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { canRetryNow } from "@/lib/core/sending/bring-call-forward";
import type { Reader } from "@/lib/db/database";
import {
  type Line,
  type Payment,
  type Proposal,
  ProposalKind,
  type Refund,
  type RefundRecord,
} from "@/lib/db/models";
import { type AttachmentView, readAttachments } from "@/lib/features/attachments/read-attachments";
import { type PayoutView, readPayoutViews } from "@/lib/features/refund-views/read-payout-views";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { can, requirePermission } from "@/lib/platform/permissions/permissions";
import { type CaseSummary, summaryOf, WITH_SUMMARY } from "./case-summary";
import { planReopening } from "./decide-debt";
import { findOpenProposal } from "./open-proposal";
import { readAttempts } from "./read-attempts";
import { type DebtView, readDebt } from "./read-debt";

type DebtAction = "pay_debt" | "close_debt" | "reopen_debt";

export type CaseAction =
  | "look_up"
  | "send_now"
  | "paid"
  | "record_paid"
  | "accept"
  | "again"
  | "transfer"
  | DebtAction
  | ProposalKind;

/** All that a person needs to resolve a refund, and what this person may do about it. */
export interface RefundCase
  extends CaseSummary, Pick<Refund, "method" | "nextActionAt" | "providerRefundId" | "resultMessage"> {
  sale: Pick<Payment, "amount" | "refunded" | "paidAt" | "cardMaskedPan" | "orderId">;
  accountId: string;
  paused: boolean;
  sentAt: Date | null;
  sendIsOut: boolean;
  doubt: { open: LineView; paid: LineView[] } | null;
  proposal:
    | (Pick<Proposal, "id" | "kind" | "evidence" | "amount" | "createdAt"> & {
        by: string;
        own: boolean;
        holds: boolean;
        attachments: AttachmentView[];
      })
    | null;
  /** The numbers of the refund that repeats this one, and of the entry for a payment that came to light later. */
  repeatedAs: string | null;
  paidAs: string | null;
  debt: DebtView | null;
  payout: PayoutView | null;
  payoutVersion: number;
  /** Of a disputed refund: what the provider says it paid. */
  providerSaid: bigint | null;
  attempts: Awaited<ReturnType<typeof readAttempts>>;
  actions: CaseAction[];
}

interface LineView {
  name: string;
  isShipping: boolean;
  reference: string;
  amount: bigint;
}

function viewOf({ item, amount }: Line): LineView {
  const { name, isShipping } = item;
  return { name, isShipping, reference: item.providerReference ?? item.reference, amount };
}

async function settlingActions(
  reader: Reader,
  refund: RefundRecord,
  hasProposal: boolean,
): Promise<CaseAction[]> {
  const actions: CaseAction[] = [];
  if (await canRetryNow(reader, refund)) actions.push(refund.status === "scheduled" ? "send_now" : "look_up");
  if (refund.status === "unknown") actions.push("paid");
  if (refund.attention === "manual" && refund.payoutRun === null) actions.push("record_paid");
  if (isDisputed(refund)) actions.push("accept");
  else {
    if (refund.owedAmount > 0n) actions.push("pay_debt", "close_debt");
    if (refund.debt === "review" || (await planReopening(reader, refund))) actions.push("reopen_debt");
  }
  return hasProposal
    ? actions
    : [...actions, ...Object.values(ProposalKind).filter((kind) => canPropose(refund, kind))];
}

export async function readCase(
  { db: { read }, clock, secrets }: Desk,
  { actor, refundId }: { actor: UserActor; refundId: string },
): Promise<RefundCase> {
  requirePermission(actor, "read");
  const refund = await findRefund(read, actor, refundId);
  const { id, method, nextActionAt, providerRefundId, resultMessage, attemptId, providerAccountId } = refund;
  const { amount, refunded, paidAt, cardMaskedPan, orderId } = refund.payment;
  const [shown, send, doubt, open, repeat, latePayment] = await Promise.all([
    read.refund.findUniqueOrThrow({ where: { id }, select: WITH_SUMMARY }),
    attemptId ? read.attempt.findUnique({ where: { id: attemptId }, select: { startedAt: true } }) : null,
    findLineInDoubt(read, refund),
    findOpenProposal(read, refund),
    findRepeat(read, refund),
    findLatePayment(read, refund),
  ]);

  const actions = can(actor, "refund.resolve")
    ? await settlingActions(read, refund, open?.holds ?? false)
    : [];
  const isUnpaid = refund.debt ? refund.owedAmount > 0n : !repeat;
  const isFree = refund.status === "failed" && !refund.attention && isUnpaid && !latePayment;
  if (isFree && can(actor, "refund.request")) actions.unshift("again", "transfer");
  // A manual account's attempt only hands the refund to finance: no provider was called.
  const manual = shown.account.connector === "manual";
  return {
    ...summaryOf({ ...refund, ...shown }, await readInstallation(read)),
    method,
    nextActionAt,
    providerRefundId,
    resultMessage,
    actions,
    accountId: providerAccountId,
    sale: { amount, refunded, paidAt, cardMaskedPan, orderId },
    paused: shown.account.pausedAt !== null,
    sentAt: manual ? null : (send?.startedAt ?? null),
    sendIsOut: await isSendOut(read, refund, clock.now()),
    doubt: doubt && { open: viewOf(doubt.open), paid: doubt.paid.map(viewOf) },
    proposal: open && {
      id: open.id,
      kind: open.kind,
      evidence: open.evidence,
      amount: open.amount,
      createdAt: open.createdAt,
      holds: open.holds,
      attachments: await readAttachments(read, { findingId: open.id }),
      by: open.proposedBy.name,
      own: open.proposedById === actor.id,
    },
    payout: (await readPayoutViews(read, { actor, secrets }, [refund])).get(id) ?? null,
    payoutVersion: refund.payoutVersion,
    debt: await readDebt(read, refund),
    repeatedAs: repeat && refund.owedAmount === 0n ? refundNumber(repeat) : null,
    providerSaid: refund.attention === "mismatch" ? await amountProviderSaid(read, refund) : null,
    paidAs: latePayment && refundNumber(latePayment),
    attempts: manual ? { latest: [], count: 0 } : await readAttempts(read, actor, id),
  };
}
