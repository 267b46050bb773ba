import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { seal } from "@/lib/platform/context/secrets";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import {
  type EndpointFields,
  endpointFieldsSchema,
  type EndpointFormat,
  endpointFormatSchema,
} from "./endpoint-input";
import { endpointFacts } from "./endpoint-record";
import { MAX_ENDPOINTS } from "./limits";
import { newEndpointSecret } from "./standard-signature";

export interface NewEndpoint extends EndpointFields {
  partnerId: string;
  format: EndpointFormat;
}

/** The endpoint gets the events from now on. This is the one time that its secret is seen. */
export async function addEndpoint(
  desk: Desk,
  { actor, partnerId, format: givenFormat, ...given }: { actor: Actor } & NewEndpoint,
): Promise<{ id: string; secret: string }> {
  requirePermission(actor, "partner.manage");
  const format = parseInput(endpointFormatSchema, givenFormat);
  const fields = parseInput(endpointFieldsSchema(desk.settings), given);
  const secret = newEndpointSecret();
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const partner = await lockPartner(ctx, partnerId);
    if ((await tx.webhookEndpoint.count({ where: { partnerId, removedAt: null } })) >= MAX_ENDPOINTS) {
      throw new AppError(
        "invalid_request",
        "This partner has as many endpoints as it can. Remove one first.",
      );
    }
    const endpoint = await tx.webhookEndpoint.create({
      data: {
        ...fields,
        id: newId(),
        partnerId,
        format,
        sealedSecret: seal(desk.secrets, secret),
        createdAt: now,
      },
    });
    const data = { ...endpointFacts({ ...endpoint, partner }), format };
    recordAudit(tx, { type: "endpoint.created", data, actor, at: now });
    return { id: endpoint.id, secret };
  });
}
