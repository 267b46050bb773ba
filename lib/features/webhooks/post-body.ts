import { setMaxListeners } from "node:events";
import { type IncomingMessage, request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { tidyForeignText } from "@/lib/base/text/schemas";
import type { DeliveryOutcome, WebhookAttempt } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { BlockedAddress, guardedLookup } from "./guarded-lookup";
import { ANSWER_TIMEOUT_MS, MAX_ANSWER_BYTES } from "./limits";
import { blockedAddressOf } from "./outbound-address";

const MAX_DETAIL_LENGTH = 500;

export interface Post {
  url: string;
  headers: Record<string, string>;
  body: string;
}

export type PostResult = Pick<WebhookAttempt, "outcome" | "responseStatus" | "detail">;

function openPost(
  post: Post,
  allowedRanges: readonly string[],
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const url = new URL(post.url);
  // A socket looks up only names, so an address written in the URL is checked here.
  const blocked = blockedAddressOf(url, allowedRanges);
  if (blocked) throw new BlockedAddress(blocked);
  const headers = { ...post.headers, "content-type": "application/json", "user-agent": "Refund-Desk" };
  const options = { method: "POST", headers, signal, agent: false, lookup: guardedLookup(allowedRanges) };
  return new Promise((resolve, reject) => {
    (url.protocol === "https:" ? httpsRequest : httpRequest)(url, options, resolve)
      .on("error", reject)
      // An answer of 101 closes the request with neither a response nor an error.
      .on("close", () => reject(Object.assign(new Error("The connection closed"), { code: "ECONNRESET" })))
      .end(post.body);
  });
}

async function readStart(response: IncomingMessage): Promise<string> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      start = Buffer.concat([start, chunk.subarray(0, MAX_ANSWER_BYTES - start.length)]);
      if (start.length === MAX_ANSWER_BYTES) break;
    }
  } catch {
    // The status has come, and it is the whole verdict.
  }
  return start.toString("utf8");
}

function outcomeOf(status: number): DeliveryOutcome {
  if (status >= 200 && status < 300) return "accepted";
  return status >= 300 && status < 400 ? "redirected" : "refused";
}

/** Posts to a partner's URL: never to a private address, following no redirect, within a time and a size. */
export async function postBody(
  { clock, settings }: Desk,
  post: Post,
  stopping: AbortSignal,
): Promise<PostResult> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const cancelTimer = clock.setTimer(ANSWER_TIMEOUT_MS, abort);
  // AbortSignal.any would leave a trace of every delivery on the worker's long-lived signal.
  setMaxListeners(0, stopping);
  stopping.addEventListener("abort", abort);
  try {
    stopping.throwIfAborted();
    const response = await openPost(post, settings.OUTBOUND_ALLOWED_RANGES, controller.signal);
    const responseStatus = response.statusCode ?? 0;
    const detail = tidyForeignText(await readStart(response), MAX_DETAIL_LENGTH) || null;
    return { outcome: outcomeOf(responseStatus), responseStatus, detail };
  } catch (error) {
    const unanswered = (outcome: DeliveryOutcome, detail: string | null): PostResult => ({
      outcome,
      responseStatus: null,
      detail,
    });
    if (error instanceof BlockedAddress) return unanswered("blocked", error.address);
    if (controller.signal.aborted) return unanswered("timed_out", null);
    // The code alone: a message can quote the URL, and so a token in it.
    return unanswered("unreachable", (error as NodeJS.ErrnoException).code?.toString() ?? null);
  } finally {
    cancelTimer();
    stopping.removeEventListener("abort", abort);
  }
}
