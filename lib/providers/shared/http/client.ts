import { isAppError } from "@/lib/base/errors/app-error";
import { hideSecrets, redactBody } from "@/lib/base/text/hide-secrets";
import { parseJson } from "@/lib/base/text/parse-json";
import type { Exchange } from "@/lib/core/sending/answer";
import type { Connection, ConnectorCall } from "@/lib/core/sending/connector";
import type { NextRequest } from "@/lib/core/sending/extend-call";
import type { FetchRequest } from "@/lib/core/sending/sale-source";
import { type HttpRequest, sendRequest } from "./send-request";
import { type Reply, sortResult } from "./sort-result";

export interface HttpSettings {
  baseUrl: string;
}

export interface ProviderRequest extends Omit<NextRequest, "isFirst"> {
  method: HttpRequest["method"];
  /** With its query, if any. */
  path: string;
  baseUrl?: string;
  headers?: Record<string, string>;
  /** JSON. */
  body?: string;
  /** The answer lists other payments, so the transcript leaves it out. */
  listsOthers?: boolean;
}

/** The requests of one call to a provider, with their record. */
export interface Client {
  request(request: ProviderRequest): Promise<Reply>;
  /** Keeps a value that was made or received during the call out of the record. */
  addSecret: (secret: string) => void;
  redact: (text: string) => string;
  transcript(): Exchange[];
}

const CLAIM_LOST: Reply = {
  status: null,
  failure: {
    outcome: "not_sent",
    code: "interrupted",
    message: "The worker stalled and did not make the request.",
  },
};

function jsonOf(body: Uint8Array | string): unknown {
  try {
    return parseJson(body);
  } catch (error) {
    if (isAppError(error)) return undefined;
    throw error;
  }
}

/** A provider chooses the size of its pages, so a list may be longer than any other answer. */
export const MAX_LIST_BYTES = 8 * 1024 * 1024;

function secretsOf(settings: HttpSettings): Pick<Client, "addSecret" | "redact"> {
  const secrets = Object.entries(settings).flatMap(([name, value]: [string, unknown]) =>
    typeof value === "string" && !name.endsWith("Url") ? [value] : [],
  );
  return {
    addSecret: (secret) => void (secrets.includes(secret) || secrets.push(secret)),
    redact: (text) => hideSecrets(text, secrets),
  };
}

function httpRequestOf(
  settings: HttpSettings,
  { method, path, baseUrl = settings.baseUrl, body = "", headers: given }: ProviderRequest,
): HttpRequest {
  const type: Record<string, string> = method === "POST" ? { "content-type": "application/json" } : {};
  const headers = { accept: "application/json", "user-agent": "refund-desk", ...type, ...given };
  return { method, url: new URL(baseUrl + path), headers, body };
}

export function createClient({
  desk,
  settings,
  signal,
  nextRequest,
}: Connection<HttpSettings> & Partial<Pick<ConnectorCall<unknown>, "nextRequest">>): Client {
  const { addSecret, redact } = secretsOf(settings);
  const exchanges: Exchange[] = [];

  return {
    redact,
    addSecret,
    transcript: () =>
      exchanges.map(({ request, response }) => ({ request: redact(request), response: redact(response) })),

    async request(request) {
      const { method, path, body = "", notes, waitMs } = request;
      const isFirst = exchanges.length === 0;
      if (nextRequest && (notes || !isFirst) && !(await nextRequest({ notes, waitMs, isFirst })))
        return CLAIM_LOST;

      const result = await sendRequest(desk, httpRequestOf(settings, request), signal);
      const json = result.kind === "answered" ? jsonOf(result.body) : undefined;
      const response =
        result.kind === "answered"
          ? `${result.status} ${request.listsOthers ? "(a list, not kept)" : redactBody(result.body.toString(), json)}`
          : result.message;
      exchanges.push({ request: `${method} ${path} ${redactBody(body, jsonOf(body))}`, response });
      return sortResult(result, json, desk.clock.now());
    },
  };
}

/** For reading sales. Each request waits for its turn, and none is recorded. */
export function createFetchClient({ desk, settings, awaitTurn }: FetchRequest<HttpSettings>): Client {
  return {
    ...secretsOf(settings),
    transcript: () => [],
    async request(request) {
      const outgoing = { ...httpRequestOf(settings, request), maxAnswerBytes: MAX_LIST_BYTES };
      const result = await sendRequest(desk, outgoing, await awaitTurn());
      return sortResult(
        result,
        result.kind === "answered" ? jsonOf(result.body) : undefined,
        desk.clock.now(),
      );
    },
  };
}
