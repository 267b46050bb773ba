import { STATUS_CODES } from "node:http";
import type { AppError } from "@/lib/base/errors/app-error";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { textResponse } from "./text-response";

/** An RFC 9457 problem document. Programs tell problems apart by `code`. */
export function problemResponse({ code, message, data }: AppError, requestId: string | null): Response {
  const status = HTTP_STATUS_OF_ERROR[code];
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
