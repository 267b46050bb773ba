import { LRUCache } from "lru-cache";
import { z } from "zod";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { fingerprintOf } from "@/lib/base/text/hash";
import { writeJson } from "@/lib/base/text/parse-json";
import { baseUrlSchema, keySchema } from "@/lib/core/sending/settings-fields";
import type { ProviderRequest } from "@/lib/providers/shared/http/client";
import type { HttpConnection } from "@/lib/providers/shared/http/http-connector";
import { beforeSending, type Failure, type Reply, unreadable } from "@/lib/providers/shared/http/sort-result";
import { NETAHSILAT_PATHS, netahsilatAnswerSchema, netahsilatTokenAnswerSchema } from "./wire";

export const settingsSchema = z.object({
  baseUrl: baseUrlSchema,
  /** Only if tokens come from another host. */
  authBaseUrl: baseUrlSchema.optional(),
  apiKey: keySchema,
  secretKey: keySchema,
});

export type Settings = z.output<typeof settingsSchema>;

type Caller = Omit<HttpConnection<Settings>, "signal">;

interface Token {
  value: string;
  renewAt: number;
}

type TokenReply = { token: Token; failure?: undefined } | { failure: Failure; status: number | null };

const RENEW_EARLY_MS = 5 * MINUTE_MS;
/** For a token whose expiry cannot be read. A 401 renews it sooner. */
const ASSUMED_LIFE_MS = 30 * MINUTE_MS;

/** Only a cache: each process gets its own tokens, and changed settings never meet an old one. */
const tokens = new LRUCache<string, Token>({ max: 1000 });

export async function fetchToken({ desk, client, settings }: Caller): Promise<TokenReply> {
  const { apiKey, secretKey, authBaseUrl: baseUrl } = settings;
  const body = writeJson({ apiKey, secretKey });
  const reply = await client.request({ method: "POST", baseUrl, path: NETAHSILAT_PATHS.token, body });
  if (reply.failure) return reply;
  const { status } = reply;
  const issued = reply.ok ? netahsilatTokenAnswerSchema.safeParse(reply.json).data : undefined;
  if (issued && /^[\x21-\x7e]+$/.test(issued.token)) {
    const expiresAt = Date.parse(issued.expiry ?? "") || desk.clock.now().getTime() + ASSUMED_LIFE_MS;
    return { token: { value: issued.token, renewAt: expiresAt - RENEW_EARLY_MS } };
  }
  const message = status !== 404 && netahsilatAnswerSchema.safeParse(reply.json).data?.message;
  if (!message) return { status, failure: unreadable(reply) };
  return { status, failure: { outcome: "not_sent", cause: "settings", code: "token_refused", message } };
}

/** Makes a request with a valid token. After a 401, which says that nothing was done, it tries once with a new one. */
export async function requestWithToken(connection: Caller, request: ProviderRequest): Promise<Reply> {
  const { desk, client, settings } = connection;
  const key = fingerprintOf([settings]);
  const requestWith = ({ value }: Token): Promise<Reply> => {
    client.addSecret(value);
    return client.request({ ...request, headers: { authorization: `Bearer ${value}` } });
  };
  const kept = tokens.get(key);
  if (kept && kept.renewAt > desk.clock.now().getTime()) {
    const reply = await requestWith(kept);
    if (reply.status !== 401) return reply;
  }
  const fresh = await fetchToken(connection);
  if (fresh.failure) return { status: fresh.status, failure: beforeSending(fresh.failure) };
  tokens.set(key, fresh.token);
  return requestWith(fresh.token);
}
