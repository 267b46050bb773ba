import type { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { authenticateBearer } from "@/lib/features/partner-requests/bearer";
import {
  type Incoming,
  type PartnerCall,
  partnerRoute,
  type Protocol,
  type RouteHandler,
} from "@/lib/features/partner-requests/partner-route";
import { problemResponse } from "@/lib/platform/http/problem";
import { textResponse } from "@/lib/platform/http/text-response";
import { parseApiJson } from "./parse-api-json";

const OUR_PROTOCOL: Protocol = {
  name: "api",
  authenticate: authenticateBearer,
  refuse: (refusal, { requestId }) => problemResponse(refusal, requestId),
};

/** A route of /api/v1. */
export function apiRoute<Params>(
  handle: (call: PartnerCall<Params>) => Promise<Response>,
): RouteHandler<Params> {
  return partnerRoute(OUR_PROTOCOL, handle);
}

export function jsonResponse(value: unknown, status = 200): Response {
  return textResponse(JSON.stringify(value), {
    status,
    headers: { "content-type": "application/json", "cache-control": "no-store" },
  });
}

/** But for rates, our API has only whole numbers. `30.00` is refused, since its writer may have meant 3000. */
export function jsonBodyOf({ body }: Incoming): unknown {
  return parseApiJson(body);
}

export function queryOf<Schema extends z.ZodType>({ request }: Incoming, schema: Schema): z.output<Schema> {
  const query = new URL(request.url).searchParams;
  const repeated = [...query.keys()].find((name) => query.getAll(name).length > 1);
  if (repeated !== undefined) throw invalidField(repeated.slice(0, 50), "Must be given once");
  return parseInput(schema, Object.fromEntries(query));
}
