import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { ATTACHMENTS_PATH } from "@/lib/base/files/attachment-limits";
import { isServedSecurely, sessionCookie } from "@/lib/entry/dashboard/session-cookie";
import type { Desk } from "@/lib/platform/context/desk";
import { PATH_HEADER } from "@/lib/platform/http/request-headers";

const POLICY_HEADER = "content-security-policy";
const DATA_POLICY = "default-src 'none'; frame-ancestors 'none'";
/** An attachment that is opened in a tab of its own gets no script and no origin. The browser centres it by a style. */
const ATTACHMENT_POLICY = `${DATA_POLICY}; style-src 'unsafe-inline'; sandbox`;

function pagePolicy(nonce: string): string {
  // React's development build evaluates code to show the server's stack traces in the browser.
  const evaluation = process.env.NODE_ENV === "development" ? " 'unsafe-eval'" : "";
  return [
    "default-src 'none'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${evaluation}`,
    // Bars, charts and dialogs set styles inline. No style can load or send anything to another host.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self'",
    "manifest-src 'self'",
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Partners' calls carry their own credentials, which another site cannot borrow as it can a cookie. */
function isFromStaff(desk: Desk, { url = "", headers }: IncomingMessage): boolean {
  return (
    /^\/api\/(auth|dashboard)\//.test(url) ||
    "next-action" in headers ||
    (headers.cookie?.includes(sessionCookie(desk).name) ?? false)
  );
}

function isOurOrigin(desk: Desk, { headers }: IncomingMessage): boolean {
  const { origin, host } = headers;
  // Browsers name the origin of every change. What names none is no browser, and has no cookie to be tricked out of.
  if (origin === undefined) return [undefined, "same-origin", "none"].includes(headers["sec-fetch-site"]);
  if (origin === desk.settings.PUBLIC_URL) return true;
  // One machine has several names, such as localhost and 127.0.0.1.
  return !isServedSecurely(desk) && [`http://${host}`, `https://${host}`].includes(origin);
}

/** Sets the security headers. Returns false when it has refused the request as another site's. */
export function guardBrowser(desk: Desk, request: IncomingMessage, response: ServerResponse): boolean {
  const { method, url = "/", headers } = request;
  const isRead = method === "GET" || method === "HEAD";
  const isPage = isRead && !url.startsWith("/api/") && !url.startsWith("/_next/static/");
  const dataPolicy = url.startsWith(ATTACHMENTS_PATH) ? ATTACHMENT_POLICY : DATA_POLICY;
  const policy = isPage ? pagePolicy(randomUUID().replaceAll("-", "")) : dataPolicy;

  // Next.js takes the nonce for its scripts from the request's copy.
  headers[POLICY_HEADER] = policy;
  headers[PATH_HEADER] = url;
  response.setHeader(POLICY_HEADER, policy);
  response.setHeader("x-content-type-options", "nosniff");
  if (isServedSecurely(desk)) response.setHeader("strict-transport-security", "max-age=31536000");
  if (isRead) response.setHeader("cross-origin-resource-policy", "same-origin");
  if (isPage) {
    response.setHeader("x-frame-options", "DENY");
    response.setHeader("referrer-policy", "same-origin");
    response.setHeader("cross-origin-opener-policy", "same-origin");
    response.setHeader("permissions-policy", "camera=(), geolocation=(), microphone=(), payment=(), usb=()");
  }

  if (isRead || !isFromStaff(desk, request)) return true;
  if (!isOurOrigin(desk, request)) {
    response.writeHead(403, { "content-type": "text/plain; charset=utf-8" });
    response.end(
      "This request came from another site. If it is yours, set PUBLIC_URL to the address in the browser.",
    );
    return false;
  }
  // Next.js repeats the check against this header, which a proxy may have left out or a caller made up.
  if (headers.origin && URL.canParse(headers.origin))
    headers["x-forwarded-host"] = new URL(headers.origin).host;
  return true;
}
