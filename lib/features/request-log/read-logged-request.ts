import { stringify } from "lossless-json";
import { validate as isUuid } from "uuid";
import { z } from "zod";
import { parseJson } from "@/lib/base/text/parse-json";
import { readStored } from "@/lib/base/text/stored-json";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { ApiRequest } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export interface RequestDetail extends Omit<ApiRequest, "headers"> {
  headers: Record<string, string>;
  partner: { name: string } | null;
  refundNumber: string | null;
}

const headersSchema = z.record(z.string(), z.string());

/** Numbers keep their digits. What is not JSON stays as it came. */
function indented(body: string): string {
  try {
    return stringify(parseJson(body), null, 2) ?? body;
  } catch {
    return body;
  }
}

/** Null for a request that was never logged or has been pruned. */
export async function readLoggedRequest(
  { db }: Desk,
  { actor, id }: { actor: Actor; id: string },
): Promise<RequestDetail | null> {
  requirePermission(actor, "request.read");
  const request = isUuid(id) && (await db.read.apiRequest.findFirst({ where: { id } }));
  if (!request) return null;
  const { partnerId, refundId } = request;
  const partner = partnerId ? await db.read.partner.findUnique({ where: { id: partnerId } }) : null;
  const refund = refundId ? await db.read.refund.findUnique({ where: { id: refundId } }) : null;
  return {
    ...request,
    headers: readStored("ApiRequest.headers", headersSchema, request.headers),
    requestBody: indented(request.requestBody),
    responseBody: indented(request.responseBody),
    partner: partner && { name: partner.name },
    refundNumber: refund && refundNumber(refund),
  };
}
