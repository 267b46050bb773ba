import { STATUS_CODES } from "node:http";
import { STATUS_OF_REFUSAL } from "@/lib/base/errors/codes";
import type { Refusal } from "@/lib/base/errors/refusal";
import { textResponse } from "./text-response";

/** An RFC 9457 problem document. Programs tell problems apart by `code`. */
export function problemResponse({ code, message, data }: Refusal, requestId: string | null): Response {
  const status = STATUS_OF_REFUSAL[code];
  const headers = new Headers({ "content-type": "application/problem+json", "cache-control": "no-store" });
  if (status === 401) headers.set("www-authenticate", "Bearer");
  const problem = {
    ...data,
    type: "about:blank",
    title: STATUS_CODES[status],
    status,
    code,
    detail: message,
    requestId,
  };
  return textResponse(JSON.stringify(problem), { status, headers });
}
