import { z } from "zod";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import type { NoAnswer } from "@/lib/core/sending/answer";
import { looseText } from "@/lib/providers/shared/wire-values";
import { ADDRESS_NOT_ALLOWED, type HttpResult } from "./send-request";

export type Failure = NoAnswer;

/** A JSON object with a 2xx status, or with a 4xx that only the provider's own codes can explain. */
export interface Readable {
  failure?: undefined;
  status: number;
  ok: boolean;
  json: object;
}

/** `status` is null when no answer came. */
export type Reply = Readable | { failure: Failure; status: number | null };

const wordsSchema = z.object({
  message: looseText,
  errorMessage: looseText,
  error: z.object({ message: looseText }).optional().catch(undefined),
});

function describe(status: number, json: unknown): { code: string; message: string } {
  const words = wordsSchema.safeParse(json).data;
  const said = words?.error?.message ?? words?.errorMessage ?? words?.message;
  const rest = said ? `: ${said}` : words ? "." : " and no readable JSON.";
  return { code: `http_${status}`, message: `The provider answered with HTTP ${status}${rest}` };
}

function retryAfterMsOf(header: string | undefined, now: Date): number {
  const ms = /^\d+$/.test(header ?? "")
    ? Number(header) * SECOND_MS
    : Date.parse(header ?? "") - now.getTime();
  return ms > 0 ? ms : 0;
}

/** What HTTP alone says about a request that moves money. */
export function sortResult(result: HttpResult, json: unknown, now: Date): Reply {
  if (result.kind !== "answered") {
    const { kind, code, message } = result;
    const cause = code === ADDRESS_NOT_ALLOWED ? "settings" : "unreachable";
    const failure: Failure = kind === "lost" ? { outcome: "unknown" } : { outcome: "not_sent", cause };
    return { status: null, failure: { ...failure, code, message } };
  }
  const { status } = result;
  const said = describe(status, json);
  if (status === 401 || status === 403)
    return { status, failure: { outcome: "not_sent", cause: "settings", ...said } };
  if (status === 429) {
    const retryAfterMs = retryAfterMsOf(result.retryAfter, now);
    return { status, failure: { outcome: "not_sent", cause: "rate_limit", retryAfterMs, ...said } };
  }
  const ok = status >= 200 && status < 300;
  // 408 and 499 are how gateways say that they gave up waiting.
  const refused = status >= 400 && status < 499 && status !== 408;
  if ((ok || refused) && typeof json === "object" && json !== null) return { status, ok, json };
  return { status, failure: { outcome: "unknown", ...said } };
}

/** For an answer that is JSON, but not in the provider's form. */
export function unreadable({ status }: { status: number | null }): Failure {
  const message = `The provider's answer (HTTP ${status}) is not in the form that it documents.`;
  return { outcome: "unknown", code: "unreadable_answer", message };
}

/** The failure of a request that only prepares the refund: whatever happened to it, the refund has not left. */
export function beforeSending(failure: Failure): Failure {
  return failure.outcome === "not_sent" ? failure : { ...failure, outcome: "not_sent", cause: "unreachable" };
}
