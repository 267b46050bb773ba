import { z } from "zod";
import { writeJson } from "@/lib/base/text/parse-json";
import { baseUrlSchema, keySchema } from "@/lib/core/sending/settings-fields";
import { type Codes, sortCode, type Unpaid } from "@/lib/core/sending/sort-code";
import { randomToken } from "@/lib/platform/context/secrets";
import type { ProviderRequest } from "@/lib/providers/shared/http/client";
import type { HttpCall, HttpConnection } from "@/lib/providers/shared/http/http-connector";
import { unreadable } from "@/lib/providers/shared/http/sort-result";
import { IYZICO_CODES as CODES, iyzicoEnvelopeSchema } from "./wire";
import { IYZICO_RANDOM_HEADER, iyzicoAuthorization } from "./wire-signatures";

export const settingsSchema = z.object({ baseUrl: baseUrlSchema, apiKey: keySchema, secretKey: keySchema });

export type Settings = z.output<typeof settingsSchema>;
export type Call = HttpCall<Settings>;
type Result<Value> = { value: Value; failure?: undefined } | { failure: Unpaid; status: number | null };

type SignedRequest = Pick<ProviderRequest, "path" | "notes" | "waitMs"> &
  ({ fields: object } | { query: Record<string, string> });

const KNOWN_CODES: Codes = {
  notPaid: [
    ...[CODES.badRequest, CODES.paymentNotFound, CODES.detailNotFound, CODES.itemNotFound],
    ...[CODES.exceedsRemaining, CODES.notForMarketplaces],
    ...[CODES.doNotHonour, CODES.invalidTransaction, CODES.invalidAmount, CODES.declined],
    // Another Refund Desk's refusals.
    ...["90001", "90002", "90003", "90004", "90005", "90006"],
  ],
  sendAgain: {
    [CODES.badSignature]: "settings",
    [CODES.unknownApiKey]: "settings",
    [CODES.noRandomKey]: "settings",
    [CODES.noAuthorization]: "settings",
    [CODES.rateLimited]: "rate_limit",
    [CODES.requiresDayEnd]: "day_end",
  },
};
const UNSURE_GROUP = /UNKNOWN|TIMEOUT|COMMUNICATION|SYSTEM_ERROR/;

/** Sorts the error of an answer or of a report's row. */
export function sortError(
  error: Record<"errorCode" | "errorMessage" | "errorGroup", string | null>,
  source: "refusal" | "record",
): Unpaid {
  const { errorCode: code, errorMessage: message, errorGroup } = error;
  if (UNSURE_GROUP.test(errorGroup ?? "")) return { outcome: "unknown", code, message };
  return sortCode(KNOWN_CODES, { code, message }, source);
}

/** Signs and makes a request. iyzico says success or failure in the body, under any HTTP status. */
export async function callIyzico<Schema extends z.ZodType>(
  { client, settings }: Pick<HttpConnection<Settings>, "client" | "settings">,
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
    // iyzico's specification asks for the content type on a GET too.
    headers: { authorization, "content-type": "application/json", [IYZICO_RANDOM_HEADER]: randomKey },
    method: "fields" in content ? "POST" : "GET",
    path: "query" in content ? `${path}?${new URLSearchParams(content.query).toString()}` : path,
  });
  if (reply.failure) return reply;
  const { status } = reply;
  const envelope = iyzicoEnvelopeSchema.safeParse(reply.json).data;
  if (envelope?.status === "failure") return { status, failure: sortError(envelope, "refusal") };
  const value = reply.ok && envelope?.status === "success" ? schema.safeParse(reply.json).data : undefined;
  return value ? { value } : { status, failure: unreadable(reply) };
}
