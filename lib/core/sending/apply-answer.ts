import { auditRefund } from "@/lib/core/refunds/audit-refund";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { type RefundFields, updateRefund } from "@/lib/core/refunds/update-refund";
import type { AttemptKind, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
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

function fail(ctx: WriteContext, refund: RefundRecord, answer: Answer): Promise<RefundRecord> {
  return transitionRefund(ctx, refund, {
    event: "failed",
    details: verdictOf(answer),
    fields: resultOf(answer),
  });
}

async function succeed(
  ctx: WriteContext,
  refund: RefundRecord,
  answer: Extract<Answer, { outcome: "succeeded" }>,
): Promise<RefundRecord> {
  const { resultCode, resultMessage } = resultOf(answer);
  const itemIds = answer.unpaidItemIds ?? [];
  const paid = await splitOffUnpaid(ctx, refund, { itemIds, result: { resultCode, resultMessage } });
  // After a split, the code and message tell why the other lines were refused.
  const own = paid === refund ? answer : { ...answer, code: null, message: null };
  const details = {
    ...verdictOf(own),
    method: paid.method,
    bankReference: own.bankReference ?? paid.bankReference,
  };
  return transitionRefund(ctx, paid, { event: "succeeded", details, fields: resultOf(own) });
}

async function sendLater(
  ctx: WriteContext,
  refund: RefundRecord,
  answer: Extract<Answer, { outcome: "not_sent" }>,
): Promise<RefundRecord> {
  if (refund.sendCount >= MAX_SENDS) return fail(ctx, refund, answer);
  const calendar = await ctx.tx.providerAccount.findUniqueOrThrow({
    where: { id: refund.providerAccountId },
  });
  const nextActionAt = nextSendAt(answer, { sendsDone: refund.sendCount, calendar, now: ctx.now });
  const waitingFor = answer.cause === "day_end" ? "day_end" : "retry";
  const stuck =
    answer.cause === "settings" || (waitingFor === "retry" && refund.sendCount >= SENDS_BEFORE_ATTENTION);
  return transitionRefund(ctx, refund, {
    event: "deferred",
    details: { ...verdictOf(answer), waitingFor, until: nextActionAt.toISOString() },
    fields: { ...resultOf(answer), waitingFor, nextActionAt, attention: stuck ? "not_sent" : null },
  });
}

function loseTrack(
  ctx: WriteContext,
  refund: RefundRecord,
  answer: Answer,
  fields: RefundFields,
): Promise<RefundRecord> {
  const all: RefundFields = { ...resultOf(answer), attention: "unknown", ...fields };
  return refund.status === "unknown"
    ? updateRefund(ctx, refund, all)
    : transitionRefund(ctx, refund, { event: "lost", details: verdictOf(answer), fields: all });
}

/** For an answer that resolves nothing: plans the next look-up, or hands the refund to a person after the last. */
function keepAsking(
  ctx: WriteContext,
  refund: RefundRecord,
  { kind, answer }: Report,
): Promise<RefundRecord> {
  const hasEnded = answer.outcome === "unknown" && answer.isVerdict === true;
  // The send or look-up that is under way keeps its lease.
  if (kind === "callback" && hasEnded)
    return loseTrack(ctx, refund, answer, { nextActionAt: refund.nextActionAt });
  if (kind === "callback")
    return updateRefund(ctx, refund, { providerRefundId: answer.providerRefundId ?? undefined });
  const lookUpCount = refund.lookUpCount + (kind === "look_up" ? 1 : 0);
  const fields = { lookUpCount, nextActionAt: nextLookUpAt(lookUpCount, ctx.now) };
  // One failed poll does not undo a provider's "pending".
  const accepted = refund.status === "processing" && (answer.outcome === "pending" || kind === "look_up");
  if (!accepted || hasEnded || !fields.nextActionAt) return loseTrack(ctx, refund, answer, fields);
  return updateRefund(
    ctx,
    refund,
    answer.outcome === "pending" ? { ...resultOf(answer), ...fields } : fields,
  );
}

/** "Not found" proves nothing if the provider was asked while a sender may still have been at work. */
function provesUnpaid(
  { tx, now }: WriteContext,
  { kind, attemptId, startedAt = now }: Report,
): Promise<boolean> {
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
  { tx }: WriteContext,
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
  ctx: WriteContext,
  refund: RefundRecord,
  { attemptId, answer }: Report,
): Promise<RefundRecord> {
  const recordedAsPaid = refund.status === "succeeded" && refund.attemptId === attemptId;
  const contradicts =
    answer.outcome === "mismatch" || answer.outcome === (recordedAsPaid ? "declined" : "succeeded");
  if (!contradicts || refund.attention === "mismatch") return refund;
  auditRefund(ctx, refund, "refund.disputed", verdictOf(answer));
  const fields: RefundFields = { attention: "mismatch", nextActionAt: null };
  if (refund.status === "processing") return loseTrack(ctx, refund, answer, fields);
  return updateRefund(ctx, refund, { ...fields, waitingFor: refund.waitingFor && "earlier_refund" });
}

/** Draws the consequence of a provider's answer for a locked refund. */
export async function applyAnswer(
  ctx: WriteContext,
  refund: RefundRecord,
  report: Report,
): Promise<RefundRecord> {
  const { kind, attemptId, answer } = report;
  if (refund.attemptId !== attemptId || !OUTSTANDING_STATUSES.includes(refund.status)) {
    return weighLateAnswer(ctx, refund, report);
  }
  // Money may have moved in a way that we did not ask for, so no later answer can resolve it.
  if (refund.attention === "mismatch") return updateRefund(ctx, refund, { nextActionAt: null });

  if (
    kind !== "send" &&
    FREEING.includes(answer.outcome) &&
    (await hasOtherSettings(ctx, refund, attemptId))
  ) {
    const lookUpCount = refund.lookUpCount + 1;
    return loseTrack(ctx, refund, OTHER_SETTINGS, {
      lookUpCount,
      nextActionAt: nextLookUpAt(lookUpCount, ctx.now),
    });
  }

  switch (answer.outcome) {
    case "succeeded":
      return succeed(ctx, refund, answer);
    case "declined":
      return fail(ctx, refund, answer);
    case "mismatch":
      return loseTrack(ctx, refund, answer, { attention: "mismatch", nextActionAt: null });
    case "not_sent":
      if (kind === "send" && refund.status === "processing") return sendLater(ctx, refund, answer);
      return (await provesUnpaid(ctx, report)) ? fail(ctx, refund, answer) : keepAsking(ctx, refund, report);
    case "pending":
      if (answer.byHand) return updateRefund(ctx, refund, { attention: "manual", nextActionAt: null });
      return keepAsking(ctx, refund, report);
    case "unknown":
      return keepAsking(ctx, refund, report);
  }
}
