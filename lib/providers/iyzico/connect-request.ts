import { z } from "zod";
import { randomToken } from "@/lib/desk/secrets";
import type { ProviderRequest } from "@/lib/providers/http/client";
import type { HttpCall, HttpConnection } from "@/lib/providers/http/http-connector";
import { type Failure, unreadable } from "@/lib/providers/http/sort-result";
import { baseUrlSchema, keySchema } from "@/lib/providers/settings-fields";
import { writeJson } from "@/lib/providers/wire-values";
import type { Answer } from "@/lib/sending/answer";
import { IYZICO_CODES as CODES, iyzicoEnvelopeSchema } from "./wire";
import { IYZICO_RANDOM_HEADER, iyzicoAuthorization } from "./wire-signatures";

export const settingsSchema = z.object({ baseUrl: baseUrlSchema, apiKey: keySchema, secretKey: keySchema });

export type Settings = z.output<typeof settingsSchema>;
export type Call = HttpCall<Settings>;
export type Refused = Failure | Extract<Answer, { outcome: "declined" }>;
type Result<Value> = { value: Value; failure?: undefined } | { failure: Refused; status: number | null };

type SignedRequest = Pick<ProviderRequest, "path" | "notes" | "waitMs"> &
  ({ fields: object } | { query: Record<string, string> });

const KEYS_REFUSED: string[] = [
  CODES.badSignature,
  CODES.unknownApiKey,
  CODES.noRandomKey,
  CODES.noAuthorization,
];
/** After these the bank may have paid. 1 is iyzico's own system error. */
const UNSURE: string[] = [
  CODES.inProgress,
  CODES.unknownError,
  CODES.communicationError,
  CODES.timeout,
  CODES.bankTimeout,
  "1",
];
const UNSURE_GROUP = /UNKNOWN|TIMEOUT|COMMUNICATION|SYSTEM_ERROR/;

/** Sorts the error of an answer or of a report's row. */
export function sortError(
  error: Record<"errorCode" | "errorMessage" | "errorGroup", string | null>,
): Refused {
  const { errorCode: code, errorMessage: message, errorGroup } = error;
  if (!code || UNSURE.includes(code) || UNSURE_GROUP.test(errorGroup ?? ""))
    return { outcome: "unknown", code, message };
  if (KEYS_REFUSED.includes(code)) return { outcome: "not_sent", cause: "settings", code, message };
  if (code === CODES.rateLimited) return { outcome: "not_sent", cause: "rate_limit", code, message };
  if (code === CODES.requiresDayEnd) return { outcome: "not_sent", cause: "day_end", code, message };
  return { outcome: "declined", code, message };
}

/** Signs and makes a request. iyzico says success or failure in the body, under any HTTP status. */
export async function callIyzico<Schema extends z.ZodType>(
  { client, settings }: HttpConnection<Settings>,
  { path, notes, waitMs, ...content }: SignedRequest,
  schema: Schema,
): Promise<Result<z.output<Schema>>> {
  const body = "fields" in content ? writeJson(content.fields) : "";
  const randomKey = randomToken(12);
  // As in iyzico's own clients, a path in the base URL is not signed.
  const authorization = iyzicoAuthorization({
    apiKey: settings.apiKey,
    secret: settings.secretKey,
    randomKey,
    path,
    body,
  });
  const reply = await client.request({
    body,
    notes,
    waitMs,
    headers: { authorization, [IYZICO_RANDOM_HEADER]: randomKey },
    method: "fields" in content ? "POST" : "GET",
    path: "query" in content ? `${path}?${new URLSearchParams(content.query).toString()}` : path,
  });
  if (reply.failure) return reply;
  const { status } = reply;
  const envelope = iyzicoEnvelopeSchema.safeParse(reply.json).data;
  if (envelope?.status === "failure") return { status, failure: sortError(envelope) };
  const value = reply.ok && envelope?.status === "success" ? schema.safeParse(reply.json).data : undefined;
  return value ? { value } : { status, failure: unreadable(reply) };
}
