import { type PartnerActor, partnerActor } from "@/lib/auth/actor";
import { currentDesk } from "@/lib/desk/current-desk";
import type { Desk } from "@/lib/desk/desk";
import { refusalOf } from "@/lib/desk/refusal-of";
import type { PartnerCredential } from "@/lib/partners/find-credential";
import type { Refusal } from "@/lib/refusal/refusal";
import { REQUEST_ID_HEADER } from "@/lib/server/request-headers";
import { readBody } from "./read-body";

export interface Incoming {
  desk: Desk;
  request: Request;
  requestId: string;
  /** The raw bytes. Empty if they could not be read. */
  body: Buffer;
}

export interface PartnerCall<Params = Record<string, string>> extends Incoming {
  actor: PartnerActor;
  credential: PartnerCredential;
  params: Params;
}

/** How a protocol knows its caller, and how it says no. */
export interface Protocol {
  name: string;
  authenticate(incoming: Incoming): Promise<PartnerCredential>;
  refuse(refusal: Refusal, incoming: Incoming): Response;
}

export type RouteHandler<Params = Record<string, string>> = (
  request: Request,
  context: { params: Promise<Params> },
) => Promise<Response>;

/** The one way in for partners, in every protocol. */
export function partnerRoute<Params>(
  protocol: Protocol,
  handle: (call: PartnerCall<Params>) => Promise<Response>,
): RouteHandler<Params> {
  return async (request, context) => {
    const desk = currentDesk();
    const requestId = request.headers.get(REQUEST_ID_HEADER) ?? "";
    const incoming: Incoming = { desk, request, requestId, body: Buffer.alloc(0) };
    try {
      incoming.body = await readBody(request);
      const credential = await protocol.authenticate(incoming);
      const actor = partnerActor(credential.partner);
      return await handle({ ...incoming, actor, credential, params: await context.params });
    } catch (error) {
      return protocol.refuse(refusalOf(desk, error, requestId), incoming);
    }
  };
}
