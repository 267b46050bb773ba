import { v4 as uuidv4 } from "uuid";
import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { writeDecimal } from "@/lib/base/money/decimal";
import { sum } from "@/lib/base/money/spread";
import { parseJson, writeJson } from "@/lib/base/text/parse-json";
import { notVerified } from "@/lib/core/sending/act-on-callback";
import type { Answer } from "@/lib/core/sending/answer";
import type { SaleReading } from "@/lib/core/sending/check-sale";
import type { Callback, Connector } from "@/lib/core/sending/connector";
import {
  couldBeOfSend,
  currencyOf,
  mismatch,
  moneyMismatch,
  otherCurrency,
} from "@/lib/core/sending/judge-answer";
import { recordProviderNotice } from "@/lib/core/sending/record-provider-notice";
import { notesOf } from "@/lib/core/sending/send-notes";
import { baseUrlSchema, keySchema } from "@/lib/core/sending/settings-fields";
import {
  BANK_REFUSALS,
  type Codes,
  DAY_END_CODES,
  DESK_REFUSALS,
  sortCode,
} from "@/lib/core/sending/sort-code";
import { fetchAnnouncedSale } from "@/lib/providers/shared/announced-sale";
import {
  type HttpCall,
  httpConnector,
  type HttpSaleRequest,
} from "@/lib/providers/shared/http/http-connector";
import { probe } from "@/lib/providers/shared/http/probe";
import {
  beforeSending,
  type Failure,
  type Readable,
  unreadable,
} from "@/lib/providers/shared/http/sort-result";
import { isSameSignature } from "@/lib/providers/shared/wire-values";
import { findSale, kurusOf, PAID_STATUSES } from "./connect-find";
import {
  PAYTALYA_CODES,
  PAYTALYA_PATHS,
  PAYTALYA_WEBHOOK_HEADERS,
  paytalyaErrorSchema,
  paytalyaPaymentSchema,
  paytalyaRefundSchema,
  paytalyaWebhookSchema,
  paytalyaWebhookSignature,
} from "./wire";

const settingsSchema = z.object({
  baseUrl: baseUrlSchema,
  apiKey: keySchema,
  webhookSecret: keySchema.optional(),
});

type Settings = z.output<typeof settingsSchema>;
type Call = HttpCall<Settings>;
type ProviderRefund = z.output<typeof paytalyaRefundSchema>;
type Read<Value> = { value: Value; failure?: undefined } | { failure: Failure; notFound?: boolean };

const KNOWN_CODES: Codes = {
  // A record that has no bank's code goes by its status.
  notPaid: [
    PAYTALYA_CODES.notRefundable,
    PAYTALYA_CODES.exceedsRemaining,
    "declined",
    ...BANK_REFUSALS,
    ...DESK_REFUSALS,
  ],
  sendAgain: { ...DAY_END_CODES, [PAYTALYA_CODES.inProgress]: "busy" },
};

const headersOf = ({ apiKey }: Settings): Record<string, string> => ({ authorization: `Bearer ${apiKey}` });

async function read<Schema extends z.ZodType>(
  { client, settings }: HttpSaleRequest<Settings>,
  path: string,
  schema: Schema,
): Promise<Read<z.output<Schema>>> {
  const reply = await client.request({ method: "GET", path, headers: headersOf(settings) });
  if (reply.failure) return reply;
  const value = reply.ok ? schema.safeParse(reply.json).data : undefined;
  if (value) return { value };
  const error = paytalyaErrorSchema.safeParse(reply.json).data?.error;
  if (!error) return { failure: unreadable(reply) };
  return {
    failure: { outcome: "unknown", code: error.code, message: error.message },
    notFound: reply.status === 404,
  };
}

function answerOf({ refund }: Call, found: ProviderRefund): Answer {
  const { refundId: providerRefundId, authCode, bankReference, amount } = found;
  const decimal =
    amount !== null && /^\d+$/.test(amount) ? writeDecimal(BigInt(amount), refund.currency) : null;
  const differs =
    amount !== null && decimal === null
      ? mismatch("amount", `The provider names ${amount}, which is no number of kuruş.`)
      : moneyMismatch(refund, { decimal });
  if (differs) return { ...differs, providerRefundId };
  const { status } = found;
  const said = { code: found.procReturnCode ?? status, message: found.errMsg };
  const ids = { providerRefundId, authCode, bankReference };
  if (status === "declined") return { ...sortCode(KNOWN_CODES, said, "record"), ...ids };
  const outcome = status === "approved" ? "succeeded" : status === "pending" ? "pending" : "unknown";
  return { outcome, ...said, ...ids };
}

function toAppError(reply: Readable): Answer {
  const error = paytalyaErrorSchema.safeParse(reply.json).data?.error;
  return error ? sortCode(KNOWN_CODES, error, "refusal") : unreadable(reply);
}

async function readSale(request: HttpSaleRequest<Settings>): Promise<SaleReading> {
  const found = await read(request, PAYTALYA_PATHS.payment(request.reference), paytalyaPaymentSchema);
  if (found.failure) return found.notFound ? { outcome: "missing" } : found.failure;
  const { status, currency, refunds } = found.value;
  const amount = kurusOf(found.value.amount);
  const taken = (refunds ?? []).filter((one) => one.status !== "declined").map((one) => kurusOf(one.amount));
  if (amount === null || !taken.every((part) => part !== null)) return unreadable({ status: 200 });
  const refunded = status === "voided" || status === "refunded" ? amount : sum(taken);
  const isUnpaid = !PAID_STATUSES.includes(status);
  return { outcome: "read", sale: { amount, currency: currencyOf(currency), refunded, isUnpaid } };
}

async function send(call: Call): Promise<Answer> {
  const { client, settings, refund, reference } = call;
  const before = await read(call, PAYTALYA_PATHS.payment(reference), paytalyaPaymentSchema);
  if (before.failure)
    return before.notFound ? { ...before.failure, outcome: "declined" } : beforeSending(before.failure);
  // The request names no currency, so the same number could be other money.
  const currency = currencyOf(before.value.currency) ?? refund.currency;
  if (currency !== refund.currency) return otherCurrency(refund, currency);

  const reply = await client.request({
    method: "POST",
    path: PAYTALYA_PATHS.refunds(reference),
    headers: headersOf(settings),
    // One code for all of a refund's sends, so that Paytalya's idempotency also covers a restored backup.
    body: writeJson({ amount: refund.amount, partnerRefundCode: refund.id }),
    notes: { earlierRefundIds: before.value.refunds?.flatMap(({ refundId }) => refundId ?? []) },
  });
  if (reply.failure) return reply.failure;
  if (!reply.ok) return toAppError(reply);
  const made = paytalyaRefundSchema.safeParse(reply.json).data;
  if (!made?.refundId) return unreadable(reply);
  const answer = answerOf(call, made);
  if (answer.outcome !== "succeeded" && answer.outcome !== "declined") return answer;
  // The amount and the bank's code are only in the refund's own record. An approval stands without them.
  const record = await read(call, PAYTALYA_PATHS.refund(reference, made.refundId), paytalyaRefundSchema);
  const { providerRefundId } = answer;
  if (record.failure)
    return answer.outcome === "succeeded"
      ? answer
      : { ...record.failure, outcome: "unknown", providerRefundId };
  const { status } = record.value;
  if (status !== made.status && (status === "approved" || status === "declined")) {
    const message = `Paytalya answered ${made.status}, but its record says ${status}.`;
    return { ...answer, outcome: "mismatch", message };
  }
  const confirmed = answerOf(call, { ...record.value, refundId: made.refundId });
  const isLagging = confirmed.outcome === "pending" || confirmed.outcome === "unknown";
  return answer.outcome === "succeeded" && isLagging ? answer : confirmed;
}

/** Paytalya's list does not show our code, so a lost refund is the one that the payment did not have before. */
async function findLostRefund(call: Call): Promise<Answer> {
  const notFound = (message: string): Answer => ({ outcome: "unknown", code: "not_found", message });
  const { earlierRefundIds } = notesOf(call.attempt);
  if (!earlierRefundIds)
    return notFound("The payment's earlier refunds are not known, so none can be told from them.");
  const payment = await read(call, PAYTALYA_PATHS.payment(call.reference), paytalyaPaymentSchema);
  if (payment.failure) return payment.failure;
  const ids = (payment.value.refunds ?? []).flatMap(({ refundId }) => refundId ?? []);
  const [id, ...others] = ids.filter((other) => !earlierRefundIds.includes(other));
  if (!id)
    return notFound("Paytalya lists no new refund of this payment. That does not prove that none will come.");
  if (others.length > 0) return notFound("Paytalya lists several new refunds of this payment.");
  const found = await read(call, PAYTALYA_PATHS.refund(call.reference, id), paytalyaRefundSchema);
  if (found.failure) return found.failure;
  if (found.value.amount === null || !couldBeOfSend(found.value.createdAt, call.attempt))
    return notFound(`Paytalya lists a new refund, ${id}, but its record does not tie it to this send.`);
  return answerOf(call, { ...found.value, refundId: id });
}

async function lookUp(call: Call): Promise<Answer> {
  const id = call.refund.providerRefundId;
  if (!id) return findLostRefund(call);
  const found = await read(call, PAYTALYA_PATHS.refund(call.reference, id), paytalyaRefundSchema);
  return found.failure ?? answerOf(call, { ...found.value, refundId: id });
}

/** The webhook names neither the refund nor its amount, so it resolves nothing. */
async function receive(callback: Callback<Settings>): Promise<void> {
  const { settings, headers, body } = callback;
  const { webhookSecret } = settings;
  const signature = headers.get(PAYTALYA_WEBHOOK_HEADERS.signature);
  if (!webhookSecret || !isSameSignature(signature, paytalyaWebhookSignature(webhookSecret, body)))
    throw notVerified();
  const { id, type, paymentCode } = parseInput(paytalyaWebhookSchema, parseJson(body));
  if (type === "payment.captured") return fetchAnnouncedSale(callback, paytalyaConnector, paymentCode);
  if (!type.startsWith("refund.")) return;
  const paid = type === "refund.approved" || (type === "refund.declined" ? false : null);
  await recordProviderNotice(callback, { key: id ?? body.toString(), reference: paymentCode, paid });
}

export const paytalyaConnector: Connector<Settings> = httpConnector<Settings>({
  settingsSchema,
  defaultCallsPerMinute: null,
  callbacks: { url: "per_account", receive },
  send,
  lookUp,
  readSale,
  sales: { find: (request) => findSale(request, headersOf(request.settings)) },
  testConnection: ({ client, settings }) =>
    probe(
      client,
      { method: "GET", path: PAYTALYA_PATHS.payment(uuidv4()), headers: headersOf(settings) },
      ({ json }) => paytalyaErrorSchema.safeParse(json).success,
    ),
});
