import { tidyForeignText } from "@/lib/base/text/schemas";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { PROVIDER } from "@/lib/platform/permissions/actor";
import type { Answer } from "./answer";
import { applyAnswer, type Report } from "./apply-answer";
import { saveFinishedAttempt } from "./save-finished-attempt";

const MAX_ID_LENGTH = 128;
const MAX_MESSAGE_LENGTH = 500;
const MAX_EXCHANGES = 20;
const MAX_EXCHANGE_LENGTH = 4000;

export function tidyAnswer(answer: Answer): Answer {
  // An id is kept digit for digit: a bank's reference can look like a card number.
  const id = (text?: string | null): string | null =>
    text?.slice(0, MAX_ID_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, "") || null;
  return {
    ...answer,
    code: id(answer.code),
    message: tidyForeignText(answer.message ?? "", MAX_MESSAGE_LENGTH) || null,
    providerRefundId: id(answer.providerRefundId),
    authCode: id(answer.authCode),
    bankReference: id(answer.bankReference),
    transcript: answer.transcript?.slice(-MAX_EXCHANGES).map(({ request, response }) => ({
      request: tidyForeignText(request, MAX_EXCHANGE_LENGTH),
      response: tidyForeignText(response, MAX_EXCHANGE_LENGTH),
    })),
  };
}

/** What the provider names beyond the refund. All that it paid for an earlier send comes on top of the current one. */
function surplusOf(refund: RefundRecord, { attemptId, answer }: Report): bigint | undefined {
  if (answer.outcome === "mismatch") return answer.surplus;
  return answer.outcome === "succeeded" && attemptId !== refund.attemptId ? refund.amount : undefined;
}

/** Keeps a provider's answer and acts on it. Safe for answers that repeat, cross or come late. */
export function recordAnswer(
  desk: Desk,
  { refundId, ...given }: Report & { refundId: string },
): Promise<RefundRecord> {
  const report = { ...given, answer: tidyAnswer(given.answer) };
  return runWrite(desk, PROVIDER, async (ctx) => {
    const refund = await lockRefund(ctx.tx, PROVIDER, refundId);
    await saveFinishedAttempt(ctx, refund, { ...report, surplus: surplusOf(refund, report) });
    const applied = await applyAnswer(ctx, refund, report);
    // A finished refund is looked up only once, when a notice has disputed it.
    const isDone = report.kind === "look_up" && applied.settledAt && applied.nextActionAt;
    return isDone ? updateRefund(ctx, applied, { nextActionAt: null }) : applied;
  });
}
