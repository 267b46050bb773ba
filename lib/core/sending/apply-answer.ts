import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { type RefundFields, updateRefund } from "@/lib/core/refunds/update-refund";
import type { AttemptKind, RefundRecord } from "@/lib/db/models";
import type { Change } from "@/lib/platform/context/change";
import type { Answer } from "./answer";
import { MAX_SENDS, nextLookUpAt, nextSendAt, SENDS_BEFORE_ATTENTION } from "./schedule";
import { senderIsDone } from "./sender-is-done";
import { splitOffUnpaid } from "./split-refund";

/** An answer about the send `attemptId`, from that send itself, a look-up or a verified callback. */
export interface Report {
  kind: AttemptKind;
  attemptId: string;
  answer: Answer;
  /** When the call that brought the answer began. Now, if left out. */
  startedAt?: Date;
}

function verdictOf({ code, message }: Answer): { code: string | null; message: string | null } {
  return { code: code ?? null, message: message ?? null };
}

/** An id that the provider gave earlier stays when a later answer lacks it. */
function resultOf(answer: Answer): RefundFields {
  return {
    resultCode: answer.code ?? null,
    resultMessage: answer.message ?? null,
    providerRefundId: answer.providerRefundId ?? undefined,
    authCode: answer.authCode ?? undefined,
    bankReference: answer.bankReference ?? undefined,
  };
}

function fail(change: Change, refund: RefundRecord, answer: Answer): Promise<RefundRecord> {
  return transitionRefund(change, refund, {
    event: "failed",
    details: verdictOf(answer),
    fields: resultOf(answer),
  });
}

async function succeed(
  change: Change,
  refund: RefundRecord,
  answer: Extract<Answer, { outcome: "succeeded" }>,
): Promise<RefundRecord> {
  const { resultCode, resultMessage } = resultOf(answer);
  const itemIds = answer.unpaidItemIds ?? [];
  const paid = await splitOffUnpaid(change, refund, { itemIds, result: { resultCode, resultMessage } });
  // After a split, the code and message tell why the other lines were refused.
  const own = paid === refund ? answer : { ...answer, code: null, message: null };
  const details = {
    ...verdictOf(own),
    method: paid.method,
    bankReference: own.bankReference ?? paid.bankReference,
  };
  return transitionRefund(change, paid, { event: "succeeded", details, fields: resultOf(own) });
}

async function sendLater(
  change: Change,
  refund: RefundRecord,
  answer: Extract<Answer, { outcome: "not_sent" }>,
): Promise<RefundRecord> {
  if (refund.sendCount >= MAX_SENDS) return fail(change, refund, answer);
  const calendar = await change.tx.providerAccount.findUniqueOrThrow({
    where: { id: refund.providerAccountId },
  });
  const nextActionAt = nextSendAt(answer, { sendsDone: refund.sendCount, calendar, now: change.now });
  const waitingFor = answer.cause === "day_end" ? "day_end" : "retry";
  const stuck =
    answer.cause === "settings" || (waitingFor === "retry" && refund.sendCount >= SENDS_BEFORE_ATTENTION);
  return transitionRefund(change, refund, {
    event: "deferred",
    details: { ...verdictOf(answer), waitingFor, until: nextActionAt.toISOString() },
    fields: { ...resultOf(answer), waitingFor, nextActionAt, attention: stuck ? "not_sent" : null },
  });
}

function loseTrack(
  change: Change,
  refund: RefundRecord,
  answer: Answer,
  fields: RefundFields,
): Promise<RefundRecord> {
  const all: RefundFields = { ...resultOf(answer), attention: "unknown", ...fields };
  return refund.status === "unknown"
    ? updateRefund(change, refund, all)
    : transitionRefund(change, refund, { event: "lost", details: verdictOf(answer), fields: all });
}

/** For an answer that settles nothing: plans the next look-up, or hands the refund to a person after the last. */
function keepAsking(change: Change, refund: RefundRecord, { kind, answer }: Report): Promise<RefundRecord> {
  const hasEnded = answer.outcome === "unknown" && answer.isVerdict === true;
  // The send or look-up that is under way keeps its lease.
  if (kind === "callback" && hasEnded)
    return loseTrack(change, refund, answer, { nextActionAt: refund.nextActionAt });
  if (kind === "callback")
    return updateRefund(change, refund, { providerRefundId: answer.providerRefundId ?? undefined });
  const lookUpCount = refund.lookUpCount + (kind === "look_up" ? 1 : 0);
  const fields = { lookUpCount, nextActionAt: nextLookUpAt(lookUpCount, change.now) };
  // One failed poll does not undo a provider's "pending".
  const accepted = refund.status === "processing" && (answer.outcome === "pending" || kind === "look_up");
  if (!accepted || hasEnded || !fields.nextActionAt) return loseTrack(change, refund, answer, fields);
  return updateRefund(
    change,
    refund,
    answer.outcome === "pending" ? { ...resultOf(answer), ...fields } : fields,
  );
}

/** "Not found" proves nothing if the provider was asked while a sender may still have been at work. */
function provesUnpaid({ tx, now }: Change, { kind, attemptId, startedAt = now }: Report): Promise<boolean> {
  return senderIsDone(tx, attemptId, kind === "look_up" ? startedAt : now);
}

const FREEING: readonly Answer["outcome"][] = ["declined", "not_sent"];

const OTHER_SETTINGS: Answer = {
  outcome: "unknown",
  code: "settings_changed",
  message:
    'The account\'s address or keys have changed since this refund was sent, so its "not paid" is no proof.',
};

/** Whoever answers at another address, or to other keys, may never have seen the send. */
async function hasOtherSettings(
  { tx }: Change,
  { providerAccountId }: RefundRecord,
  attemptId: string,
): Promise<boolean> {
  const account = await tx.providerAccount.findUniqueOrThrow({ where: { id: providerAccountId } });
  return (
    account.settingsVersion !==
    (await tx.attempt.findUniqueOrThrow({ where: { id: attemptId } })).settingsVersion
  );
}

/** An answer that comes too late changes no status. If it contradicts the record, a person is called. */
async function weighLateAnswer(
  change: Change,
  refund: RefundRecord,
  { attemptId, answer }: Report,
): Promise<RefundRecord> {
  const recordedAsPaid = refund.status === "succeeded" && refund.attemptId === attemptId;
  const contradicts =
    answer.outcome === "mismatch" || answer.outcome === (recordedAsPaid ? "declined" : "succeeded");
  if (!contradicts || refund.attention === "mismatch") return refund;
  auditRefund(change, refund, "refund.disputed", verdictOf(answer));
  const fields: RefundFields = { attention: "mismatch", nextActionAt: null };
  if (refund.status === "processing") return loseTrack(change, refund, answer, fields);
  return updateRefund(change, refund, { ...fields, waitingFor: refund.waitingFor && "earlier_refund" });
}

/** Draws the consequence of a provider's answer for a locked refund. */
export async function applyAnswer(
  change: Change,
  refund: RefundRecord,
  report: Report,
): Promise<RefundRecord> {
  const { kind, attemptId, answer } = report;
  if (refund.attemptId !== attemptId || !OUTSTANDING_STATUSES.includes(refund.status)) {
    return weighLateAnswer(change, refund, report);
  }
  // Money may have moved in a way that we did not ask for, so no later answer can settle it.
  if (refund.attention === "mismatch") return updateRefund(change, refund, { nextActionAt: null });

  if (
    kind !== "send" &&
    FREEING.includes(answer.outcome) &&
    (await hasOtherSettings(change, refund, attemptId))
  ) {
    const lookUpCount = refund.lookUpCount + 1;
    return loseTrack(change, refund, OTHER_SETTINGS, {
      lookUpCount,
      nextActionAt: nextLookUpAt(lookUpCount, change.now),
    });
  }

  switch (answer.outcome) {
    case "succeeded":
      return succeed(change, refund, answer);
    case "declined":
      return fail(change, refund, answer);
    case "mismatch":
      return loseTrack(change, refund, answer, { attention: "mismatch", nextActionAt: null });
    case "not_sent":
      if (kind === "send" && refund.status === "processing") return sendLater(change, refund, answer);
      return (await provesUnpaid(change, report))
        ? fail(change, refund, answer)
        : keepAsking(change, refund, report);
    case "pending":
      if (answer.byHand) return updateRefund(change, refund, { attention: "manual", nextActionAt: null });
      return keepAsking(change, refund, report);
    case "unknown":
      return keepAsking(change, refund, report);
  }
}
