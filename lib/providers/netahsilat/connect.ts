import type { z } from "zod";
import { writeMoney } from "@/lib/base/money/decimal";
import { writeJson } from "@/lib/base/text/parse-json";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { Answer } from "@/lib/core/sending/answer";
import type { SaleReading } from "@/lib/core/sending/check-sale";
import {
  amountOf,
  currencyOf,
  mismatch,
  otherCurrency,
  refuseUnlessWhole,
} from "@/lib/core/sending/judge-answer";
import { notesOf } from "@/lib/core/sending/send-notes";
import {
  BANK_REFUSALS,
  type Codes,
  DAY_END_CODES,
  DESK_REFUSALS,
  HTTP_REFUSALS,
  sortCode,
} from "@/lib/core/sending/sort-code";
import {
  type HttpCall,
  httpConnector,
  type HttpSaleRequest,
} from "@/lib/providers/shared/http/http-connector";
import { testResultOf } from "@/lib/providers/shared/http/probe";
import {
  beforeSending,
  type Failure,
  type Readable,
  unreadable,
} from "@/lib/providers/shared/http/sort-result";
import { jsonDecimal } from "@/lib/providers/shared/wire-values";
import { netahsilatSales } from "./connect-sales";
import { fetchToken, requestWithToken, type Settings, settingsSchema } from "./connect-token";
import {
  NETAHSILAT_PATHS,
  NETAHSILAT_STATUS,
  netahsilatAnswerSchema,
  netahsilatTransactionAnswerSchema,
  type netahsilatTransactionSchema,
} from "./wire";

type Call = HttpCall<Settings>;
type Sale = z.output<typeof netahsilatTransactionSchema>;
type Read = { sale: Sale; failure?: undefined } | { failure: Failure; notFound?: boolean };

const KNOWN_CODES: Codes = {
  // The last two are another Refund Desk's.
  notPaid: [...BANK_REFUSALS, ...HTTP_REFUSALS, ...DESK_REFUSALS, "declined", "not_sent"],
  sendAgain: DAY_END_CODES,
};

const FAILED = String(NETAHSILAT_STATUS.failed);
const PENDING = String(NETAHSILAT_STATUS.pending);

async function readTransaction(call: HttpSaleRequest<Settings>): Promise<Read> {
  const path = `${NETAHSILAT_PATHS.transaction}?referenceNumber=${encodeURIComponent(call.reference)}`;
  const reply = await requestWithToken(call, { method: "GET", path });
  if (reply.failure) return reply;
  const answer = netahsilatTransactionAnswerSchema.safeParse(reply.json).data;
  if (reply.ok && answer?.data) return { sale: answer.data };
  if (!answer?.statusCode) return { failure: unreadable(reply) };
  const failure: Failure = { outcome: "unknown", code: `http_${answer.statusCode}`, message: answer.message };
  return { failure, notFound: answer.statusCode === "404" };
}

/** `currency` is what a Refund Desk of release 0.1.0 serves. */
function currencyOfSale({ currencyType, currency }: Sale): string | null {
  return currencyOf(currencyType ?? currency);
}

/** Netahsilat documents no field for the amount that was paid, only for what is left. */
async function readSale(request: HttpSaleRequest<Settings>): Promise<SaleReading> {
  const read = await readTransaction(request);
  if (read.failure) return read.notFound ? { outcome: "missing" } : read.failure;
  const currency = currencyOfSale(read.sale);
  const remaining = amountOf(read.sale.lastAmount, currency ?? request.refund.currency);
  if (remaining === null) return unreadable({ status: 200 });
  return {
    outcome: "read",
    sale: { currency, remaining, isUnpaid: read.sale.transactionStatusId === FAILED },
  };
}

function hasPending({ transactionStatusId, pendingRefundAmount }: Sale, currency: string): boolean {
  return transactionStatusId === PENDING || (amountOf(pendingRefundAmount, currency) ?? 0n) > 0n;
}

/** Netahsilat never names what it refunded, only what is left. */
function checkWhatIsLeft({ refund }: Call, before: bigint, lastAmount: string): Answer | null {
  const expected = { amount: before - refund.amount, currency: refund.currency };
  if (amountOf(lastAmount, refund.currency) === expected.amount) return null;
  const message = `Netahsilat has ${lastAmount} left of the payment, where this refund would leave ${writeMoney(expected.amount, expected.currency)}.`;
  return mismatch("amount", message);
}

function answerOf(call: Call, reply: Readable, before: bigint): Answer {
  const answer = netahsilatAnswerSchema.safeParse(reply.json).data;
  if (!answer) return unreadable(reply);
  const { data, statusCode } = answer;
  const said = {
    code: data?.errorCode ?? (reply.ok ? null : `http_${reply.status}`),
    message: data?.errorMessage || answer.message,
  };
  if (data?.transactionStatusId === PENDING) return { outcome: "pending", ...said };
  if (data?.isSuccess === true) {
    if (!reply.ok || data.transactionStatusId === FAILED || data.lastAmount === null)
      return unreadable(reply);
    return checkWhatIsLeft(call, before, data.lastAmount) ?? { outcome: "succeeded", ...said };
  }
  // The envelope can carry a server's error under another HTTP status.
  if (Number(statusCode) >= 500) return { outcome: "unknown", ...said };
  return data?.isSuccess === false || (!reply.ok && statusCode !== null)
    ? sortCode(KNOWN_CODES, said, "refusal")
    : unreadable(reply);
}

async function send(call: Call): Promise<Answer> {
  const { refund, reference } = call;
  const { payment, currency } = refund;
  const read = await readTransaction(call);
  if (read.failure)
    return read.notFound ? { ...read.failure, outcome: "declined" } : beforeSending(read.failure);
  // The request names no currency, so the same number could be other money.
  const theirs = currencyOfSale(read.sale) ?? currency;
  if (theirs !== currency) return otherCurrency(refund, theirs);
  const remaining = amountOf(read.sale.lastAmount, currency);
  if (refund.method === "void") {
    if (remaining === null) return beforeSending(unreadable({ status: 200 }));
    const obstacle = refuseUnlessWhole(refund, { remaining, currency });
    if (obstacle) return obstacle;
  }

  const named = { referenceCode: reference, reason: refundNumber(refund) };
  const reply = await requestWithToken(call, {
    method: "POST",
    ...(refund.method === "void"
      ? { path: NETAHSILAT_PATHS.cancel, body: writeJson(named) }
      : // Its table of fields says refundAmount. Only `amount` is known to be read, and without it all is refunded.
        {
          path: NETAHSILAT_PATHS.refund,
          body: writeJson({ amount: jsonDecimal(refund.amount, currency), ...named }),
        }),
    // While another refund is pending, a fall of the balance could be that one's.
    notes:
      remaining === null || hasPending(read.sale, currency)
        ? {}
        : { balance: { remaining: String(remaining), refunded: String(payment.refunded) } },
  });
  return reply.failure ?? answerOf(call, reply, remaining ?? payment.amount - payment.refunded);
}

/** A refund has no id at Netahsilat. It is paid when what is left of the payment has fallen by its amount. */
async function lookUp(call: Call): Promise<Answer> {
  const unsure = (message: string): Answer => ({ outcome: "unknown", code: "not_found", message });
  const { payment, currency } = call.refund;
  const { balance } = notesOf(call.attempt);
  if (!balance) return unsure("What Netahsilat had left of the payment before this refund is not known.");
  if (balance.refunded !== String(payment.refunded))
    return unsure(
      "Another refund of the payment has changed since, so its balance says nothing of this one.",
    );
  const read = await readTransaction(call);
  if (read.failure) return read.failure;
  const { lastAmount, transactionStatusId } = read.sale;
  if (lastAmount === null || transactionStatusId === FAILED) return unreadable({ status: 200 });
  if (hasPending(read.sale, currency))
    return { outcome: "pending", message: "Netahsilat has not settled it yet." };
  const before = BigInt(balance.remaining);
  if (amountOf(lastAmount, currency) === before)
    return unsure(
      "The payment's balance at Netahsilat has not changed. That does not prove that it will not.",
    );
  return checkWhatIsLeft(call, before, lastAmount) ?? { outcome: "succeeded" };
}

export const netahsilatConnector = httpConnector<Settings>({
  settingsSchema,
  defaultCallsPerMinute: null,
  callbacks: null,
  send,
  lookUp,
  readSale,
  sales: netahsilatSales,
  async testConnection(connection) {
    const reply = await fetchToken(connection);
    return reply.failure ? testResultOf(reply) : { result: "credentials_accepted", detail: null };
  },
});
