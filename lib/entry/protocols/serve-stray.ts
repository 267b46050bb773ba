import { AppError } from "@/lib/base/errors/app-error";
import { PROTOCOL_SECTIONS } from "@/lib/entry/api/openapi/protocol-sections";
import type { Protocol } from "@/lib/features/partner-requests/partner-route";
import type { Desk } from "@/lib/platform/context/desk";
import { refuseInIyzico } from "@/lib/providers/iyzico/serve-envelope";
import { errorResponse } from "@/lib/providers/netahsilat/serve-json";
import { PAYNET } from "@/lib/providers/paynet/serve";
import { PAYPORTER } from "@/lib/providers/payporter/serve";
import { PAYTALYA } from "@/lib/providers/paytalya/serve";

/** Whose paths begin how. The first match counts. */
const OWNERS: [RegExp, Pick<Protocol, "refuse">][] = [
  [/^\/(payment|v2)(\/|$)/, { refuse: refuseInIyzico }],
  [/^\/v1\/transaction(\/|$)/, PAYNET],
  [/^\/v1(\/|$)/, PAYTALYA],
  [/^\/api\/payment(\/|$)/, PAYPORTER],
  [/^\/(pws|auth\/api)(\/|$)/, { refuse: errorResponse }],
];

const ROUTES = PROTOCOL_SECTIONS.flatMap(({ operations }) => operations).map(({ route }) => {
  const [method = "", path = ""] = route.split(" ");
  return { method, pattern: new RegExp(`^${path.replace(/\{\w+\}/g, "[^/]+")}/?$`) };
});

/** A protocol's own error for a path or a method that it lacks, where Next.js would give a page or nothing. Else null. */
export function refuseStrayCall(
  desk: Desk,
  { method, target, requestId }: { method: string; target: string; requestId: string },
): Response | null {
  const [path = ""] = target.split("?");
  const owner = OWNERS.find(([start]) => start.test(path))?.[1];
  if (!owner) return null;
  const methods = ROUTES.filter(({ pattern }) => pattern.test(path)).map((route) => route.method);
  if (methods.includes(method === "HEAD" ? "GET" : method)) return null;
  const allow = methods.join(", ");
  const refusal = allow
    ? new AppError("method_not_allowed", `This path takes only ${allow}.`)
    : new AppError("not_found", "No such path is served. /api/v1/openapi.json lists those that are.");
  const request = new Request(new URL(target, "http://localhost"));
  const response = owner.refuse(refusal, { desk, request, requestId, body: Buffer.alloc(0), trace: {} });
  if (allow) response.headers.set("allow", allow);
  return response;
}
