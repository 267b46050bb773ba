import { v4 as uuidv4 } from "uuid";
import { z } from "zod";
import { writeJson } from "@/lib/base/text/parse-json";
import type { Answer } from "@/lib/core/sending/answer";
import type { SaleReading } from "@/lib/core/sending/check-sale";
import { saleMoneyOf } from "@/lib/core/sending/judge-answer";
import { baseUrlSchema, keySchema } from "@/lib/core/sending/settings-fields";
import { sortCode } from "@/lib/core/sending/sort-code";
import {
  type HttpCall,
  httpConnector,
  type HttpSaleRequest,
} from "@/lib/providers/shared/http/http-connector";
import { probe } from "@/lib/providers/shared/http/probe";
import { type Reply, unreadable } from "@/lib/providers/shared/http/sort-result";
import { jsonDecimal } from "@/lib/providers/shared/wire-values";
import { answerOf, KNOWN_CODES } from "./connect-answer";
import { findSale } from "./connect-find";
import { receiveWebhook } from "./connect-webhook";
import { PAYPORTER_HEADERS, PAYPORTER_PATHS, payporterErrorSchema, payporterPaymentSchema } from "./wire";

const settingsSchema = z.object({
  baseUrl: baseUrlSchema,
  apiKey: keySchema,
  apiSecret: keySchema,
  webhookSecret: keySchema.optional(),
});

type Settings = z.output<typeof settingsSchema>;
type Call = HttpCall<Settings>;

function headersOf({ apiKey, apiSecret }: Settings): Record<string, string> {
  return { [PAYPORTER_HEADERS.apiKey]: apiKey, [PAYPORTER_HEADERS.secret]: apiSecret };
}

function read({ client, settings }: HttpSaleRequest<Settings>, id: string): Promise<Reply> {
  return client.request({ method: "GET", path: PAYPORTER_PATHS.payment(id), headers: headersOf(settings) });
}

/** PayPorter tells neither a sale's items nor its refunds, except that a cancelled one has nothing left. */
async function readSale(request: HttpSaleRequest<Settings>): Promise<SaleReading> {
  const reply = await read(request, request.reference);
  if (reply.failure) return reply.failure;
  if (reply.status === 404 && payporterErrorSchema.safeParse(reply.json).success)
    return { outcome: "missing" };
  const record = reply.ok ? payporterPaymentSchema.safeParse(reply.json).data : undefined;
  const money = record && saleMoneyOf(request.refund, { decimal: record.amount, currency: record.currency });
  if (!record || !money) return unreadable(reply);
  const isReversal = record.transactionType === "REFUND" || record.transactionType === "CANCEL";
  if (isReversal) return { outcome: "missing" };
  if (record.status === "CANCELLED") return { outcome: "read", sale: { ...money, refunded: money.amount } };
  return {
    outcome: "read",
    sale: { ...money, isUnpaid: ["FAILED", "REJECTED", "PENDING"].includes(record.status) },
  };
}

async function send(call: Call): Promise<Answer> {
  const { client, settings, refund, reference } = call;
  const { amount, currency } = refund;
  const request =
    refund.method === "void"
      ? { path: PAYPORTER_PATHS.cancel(reference) }
      : {
          path: PAYPORTER_PATHS.refund(reference),
          body: writeJson({ amount: jsonDecimal(amount, currency), currency }),
        };
  const reply = await client.request({ method: "POST", headers: headersOf(settings), ...request });
  if (reply.failure) return reply.failure;
  if (!reply.ok) {
    const error = payporterErrorSchema.safeParse(reply.json).data;
    return error
      ? sortCode(
          KNOWN_CODES,
          { code: error.code ?? `http_${reply.status}`, message: error.message },
          "refusal",
        )
      : unreadable(reply);
  }
  const record = payporterPaymentSchema.safeParse(reply.json).data;
  return record?.paymentId ? answerOf(refund, record) : unreadable(reply);
}

async function lookUp(call: Call): Promise<Answer> {
  const id = call.refund.providerRefundId;
  if (!id) {
    const message =
      "PayPorter cannot be asked about a refund whose answer was lost. Its webhook may still tell.";
    return { outcome: "unknown", code: "no_look_up", message };
  }
  const reply = await read(call, id);
  if (reply.failure) return reply.failure;
  const error = !reply.ok && payporterErrorSchema.safeParse(reply.json).data;
  if (error) return { outcome: "unknown", code: `http_${reply.status}`, message: error.message };
  const record = reply.ok ? payporterPaymentSchema.safeParse(reply.json).data : undefined;
  return record?.paymentId === id ? answerOf(call.refund, record) : unreadable(reply);
}

export const payporterConnector = httpConnector<Settings>({
  settingsSchema,
  defaultCallsPerMinute: null,
  callbacks: { url: "per_account", receive: receiveWebhook },
  send,
  lookUp,
  readSale,
  sales: { findsOnlyById: true, find: (request) => findSale(request, headersOf(request.settings)) },
  testConnection: ({ client, settings }) =>
    probe(
      client,
      { method: "GET", path: PAYPORTER_PATHS.payment(uuidv4()), headers: headersOf(settings) },
      ({ json }) => payporterErrorSchema.safeParse(json).success,
    ),
});
