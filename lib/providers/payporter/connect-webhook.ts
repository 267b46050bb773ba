import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { parseJson } from "@/lib/base/text/parse-json";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { idOf, notVerified, recordCallbackVerdict } from "@/lib/core/sending/act-on-callback";
import type { Answer } from "@/lib/core/sending/answer";
import type { Callback } from "@/lib/core/sending/connector";
import { amountOf, couldBeOfSend, currencyOf, moneyMismatch } from "@/lib/core/sending/judge-answer";
import { type Notice, recordProviderNotice } from "@/lib/core/sending/record-provider-notice";
import type { Reader } from "@/lib/db/database";
import type { Payment, Prisma, Refund } from "@/lib/db/models";
import { recordAnnouncedSale } from "@/lib/providers/shared/announced-sale";
import { isSameSignature } from "@/lib/providers/shared/wire-values";
import { answerOf, type Transaction } from "./connect-answer";
import { readRecord } from "./connect-find";
import { PAYPORTER_WEBHOOK_HEADERS, payporterPaymentSchema, payporterWebhookSignature } from "./wire";

type Webhook = Callback<{ webhookSecret?: string }>;
type Candidate = Refund & { payment: Payment };

const MAX_AGE_MS = 5 * MINUTE_MS;

const WITHOUT_ANSWER: Prisma.RefundWhereInput = {
  attempts: { some: { kind: "send", OR: [{ outcome: "unknown" }, { outcome: null }] } },
};

function verify({ desk, settings: { webhookSecret }, headers, body }: Webhook): void {
  const time = headers.get(PAYPORTER_WEBHOOK_HEADERS.time) ?? "";
  const isFresh = /^\d+$/.test(time) && Math.abs(desk.clock.now().getTime() - Number(time)) <= MAX_AGE_MS;
  const signature = headers.get(PAYPORTER_WEBHOOK_HEADERS.signature);
  if (!webhookSecret || !isFresh) throw notVerified();
  if (!isSameSignature(signature, payporterWebhookSignature(webhookSecret, time, body))) throw notVerified();
}

/** The account's refunds without an id from PayPorter, on the record's sale. A webhook may name only the order. */
function namelessOn(providerAccountId: string, record: Transaction): Prisma.RefundWhereInput | null {
  const [providerReference, orderId] = [idOf(record.parentPaymentId), idOf(record.orderId)];
  const payment = providerReference ? { providerAccountId, providerReference } : orderId && { orderId };
  return payment ? { providerAccountId, providerRefundId: null, payment } : null;
}

/** One that a person resolved as not paid is among them: if it was paid after all, that must come out. */
async function findCandidates(
  reader: Reader,
  nameless: Prisma.RefundWhereInput,
  record: Transaction,
): Promise<Candidate[]> {
  const method = record.transactionType === "CANCEL" ? "void" : "credit";
  const refunds = await reader.refund.findMany({
    where: { ...nameless, ...WITHOUT_ANSWER, method, status: { in: [...OUTSTANDING_STATUSES, "failed"] } },
    include: { payment: true },
  });
  return refunds.filter(
    (refund) => !moneyMismatch(refund, { decimal: record.amount, currency: record.currency }),
  );
}

/** PayPorter has no look-up for a refund whose answer was lost, so its webhook is the only way to find one. False if it does not. */
async function claimLostRefund(webhook: Webhook, record: Transaction): Promise<boolean> {
  const { read } = webhook.desk.db;
  const nameless = namelessOn(webhook.account.id, record);
  if (!nameless || record.amount === null) return false;
  let isClaimed = false;
  for (const refund of await findCandidates(read, nameless, record)) {
    const send = await read.attempt.findUniqueOrThrow({ where: { id: refund.attemptId ?? "" } });
    if (refund.status === "processing" && !send.finishedAt)
      throw new AppError(
        "refund_in_progress",
        "The answer to our request has not come yet. Send this again later.",
      );
    const lookAlike = await read.refund.findFirst({
      where: {
        ...nameless,
        amount: refund.amount,
        id: { not: refund.id },
        OR: [{ source: "outside" }, WITHOUT_ANSWER],
      },
      select: { id: true },
    });
    const message = `PayPorter reports ${record.paymentId} of the same amount as ${record.status}, but it may be another refund.`;
    const unsure: Answer = { outcome: "unknown", code: "unmatched_webhook", message };
    const isOurs = !lookAlike && couldBeOfSend(record.paymentDate, send);
    await recordCallbackVerdict(webhook, send, isOurs ? answerOf(refund, record) : unsure);
    isClaimed ||= isOurs;
  }
  return isClaimed;
}

function noticeOf({ paymentId, parentPaymentId, orderId, status, amount, currency }: Transaction): Notice {
  const code = currencyOf(currency);
  const minor = code === null ? null : amountOf(amount, code);
  return {
    key: `${paymentId} ${status}`,
    reference: parentPaymentId,
    orderId,
    paid: status === "SUCCESS" || (status === "PENDING_APPROVAL" ? null : false),
    money: code === null || minor === null ? undefined : { amount: minor, currency: code },
  };
}

export async function receiveWebhook(webhook: Webhook): Promise<void> {
  verify(webhook);
  const record = parseInput(payporterPaymentSchema, parseJson(webhook.body));
  if (record.transactionType !== "REFUND" && record.transactionType !== "CANCEL")
    return recordAnnouncedSale(webhook, () => readRecord(webhook, record));
  const providerRefundId = idOf(record.paymentId);
  if (!providerRefundId) return recordProviderNotice(webhook, noticeOf(record));
  const { read } = webhook.desk.db;
  const known = await read.refund.findFirst({
    where: { providerRefundId, providerAccountId: webhook.account.id },
    include: { payment: true },
  });
  if (!known?.attemptId) {
    if (!(await claimLostRefund(webhook, record))) await recordProviderNotice(webhook, noticeOf(record));
    return;
  }
  const send = await read.attempt.findUniqueOrThrow({ where: { id: known.attemptId } });
  await recordCallbackVerdict(webhook, send, answerOf(known, record));
}
