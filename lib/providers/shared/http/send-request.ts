import { type ClientRequest, type IncomingMessage, request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { BlockedAddress, guardedLookup } from "@/lib/features/webhooks/guarded-lookup";
import { blockedAddressOf } from "@/lib/features/webhooks/outbound-address";
import type { Desk } from "@/lib/platform/context/desk";

/** Together they stay below a call's deadline, so that a connector still learns on which side of sending it was. */
export const CONNECT_TIMEOUT_MS = 10 * SECOND_MS;
export const ANSWER_TIMEOUT_MS = 30 * SECOND_MS;
export const MAX_ANSWER_BYTES = 1024 * 1024;

export interface HttpRequest {
  method: "GET" | "POST";
  url: URL;
  headers: Record<string, string>;
  body: string;
  maxAnswerBytes?: number;
}

export type HttpResult =
  | { kind: "answered"; status: number; retryAfter: string | undefined; body: Buffer }
  /** "never_left": not one byte of the request was written. "lost": it may have arrived. */
  | { kind: "never_left" | "lost"; code: string; message: string };

class Interruption extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const ADDRESS_NOT_ALLOWED = "address_not_allowed";

async function readAnswer(response: IncomingMessage, maxBytes = MAX_ANSWER_BYTES): Promise<HttpResult> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > maxBytes)
      throw new Interruption("answer_too_large", `The provider's answer is over ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  const { statusCode: status = 0, headers } = response;
  return { kind: "answered", status, retryAfter: headers["retry-after"], body: Buffer.concat(chunks) };
}

function failureOf(error: unknown, written: boolean): HttpResult {
  const kind = written ? "lost" : "never_left";
  if (error instanceof Interruption) return { kind, code: error.code, message: error.message };
  if (error instanceof BlockedAddress)
    return {
      kind,
      code: ADDRESS_NOT_ALLOWED,
      message: `${error.message}, and is not in OUTBOUND_ALLOWED_RANGES.`,
    };
  const cause = (error as NodeJS.ErrnoException).code ?? "network error";
  return written
    ? {
        kind,
        code: "connection_lost",
        message: `The connection ended before the provider had answered (${cause}).`,
      }
    : { kind, code: "unreachable", message: `No connection to the provider could be made (${cause}).` };
}

function open(
  { method, url, headers, body }: HttpRequest,
  ranges: readonly string[],
  { resolve, ca }: Desk["network"] = {},
): ClientRequest {
  const length = method === "POST" ? { "content-length": Buffer.byteLength(body) } : {};
  return (url.protocol === "https:" ? httpsRequest : httpRequest)(url, {
    method,
    headers: { ...headers, ...length },
    // A connection of its own: when a reused one breaks, nothing tells whether the request was read.
    agent: false,
    lookup: guardedLookup(ranges, resolve),
    ca,
  });
}

/**
 * Makes one request, once, and follows no redirect. It writes nothing until the connection stands, TLS included, so
 * "never_left" is a fact and not a reading of error codes.
 */
export function sendRequest(
  { clock, settings, network }: Pick<Desk, "clock" | "settings" | "network">,
  request: HttpRequest,
  signal: AbortSignal,
): Promise<HttpResult> {
  const timedOut = (what: string): Interruption =>
    new Interruption("timeout", `The provider did not ${what} in time.`);
  const blocked = blockedAddressOf(request.url, settings.OUTBOUND_ALLOWED_RANGES);
  if (blocked) return Promise.resolve(failureOf(new BlockedAddress(blocked), false));
  if (signal.aborted) return Promise.resolve(failureOf(timedOut("answer"), false));

  return new Promise((resolve) => {
    const outgoing = open(request, settings.OUTBOUND_ALLOWED_RANGES, network);
    let written = false;
    const finish = (result: HttpResult): void => {
      cancelTimer();
      signal.removeEventListener("abort", giveUp);
      outgoing.destroy();
      resolve(result);
    };
    const fail = (error: unknown): void => finish(failureOf(error, written));
    const giveUp = (): void => fail(timedOut(written ? "answer" : "accept the connection"));
    let cancelTimer = clock.setTimer(CONNECT_TIMEOUT_MS, giveUp);
    signal.addEventListener("abort", giveUp);

    outgoing.on("error", fail);
    outgoing.once(
      "response",
      (response) => void readAnswer(response, request.maxAnswerBytes).then(finish, fail),
    );
    outgoing.once("socket", (socket) =>
      socket.once(request.url.protocol === "https:" ? "secureConnect" : "connect", () => {
        if (outgoing.destroyed) return;
        written = true;
        cancelTimer();
        cancelTimer = clock.setTimer(ANSWER_TIMEOUT_MS, giveUp);
        outgoing.end(request.body);
      }),
    );
  });
}
