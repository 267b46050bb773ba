import type { AppError } from "@/lib/base/errors/app-error";
import type { PartnerCredential } from "@/lib/features/partners/find-credential";
import { logRequest } from "@/lib/features/request-log/log-request";
import type { ProtocolName } from "@/lib/features/request-log/protocol-names";
import { requireWithinRateLimit } from "@/lib/features/request-log/rate-limit";
import { type AnsweredRequest, MAX_LOGGED_BODY_LENGTH } from "@/lib/features/request-log/request-row";
import { currentDesk } from "@/lib/platform/context/current-desk";
import type { Desk } from "@/lib/platform/context/desk";
import { toAppError } from "@/lib/platform/context/to-app-error";
import { readBody } from "@/lib/platform/http/read-body";
import { CLIENT_ADDRESS_HEADER, REQUEST_ID_HEADER } from "@/lib/platform/http/request-headers";
import { textOf } from "@/lib/platform/http/text-response";
import { type PartnerActor, partnerActor } from "@/lib/platform/permissions/actor";

/** Names the refund that an answer is about, in protocols whose bodies have no place for it. */
const REFUND_ID_HEADER = "x-refund-id";

/** What handling a request has found out, for the request log. */
export type Trace = Pick<
  AnsweredRequest,
  "credential" | "claimedApiKey" | "payment" | "refund" | "refusalCode"
>;

export interface Incoming {
  desk: Desk;
  request: Request;
  requestId: string;
  /** The raw bytes. Empty if they could not be read. */
  body: Buffer;
  trace: Trace;
}

export interface PartnerCall<Params = Record<string, string>> extends Incoming {
  actor: PartnerActor;
  credential: PartnerCredential;
  params: Params;
}

/** How a protocol knows its caller, and how it says no. */
export interface Protocol {
  name: ProtocolName;
  /** The bodies hold credentials, and stay out of the request log. */
  secretBodies?: boolean;
  authenticate(incoming: Incoming): Promise<PartnerCredential>;
  refuse(refusal: AppError, incoming: Incoming): Response;
}

export type RouteHandler<Params = Record<string, string>> = (
  request: Request,
  context: { params: Promise<Params> },
) => Promise<Response>;

type Handler<Params> = (call: PartnerCall<Params>) => Promise<Response>;

/** A body that is left half read would block the caller's next request on the same connection. */
function discardRest({ body }: Request, response: Response): void {
  if (body?.locked) response.headers.set("connection", "close");
  else void body?.pipeTo(new WritableStream()).catch(() => undefined);
}

async function respond<Params>(
  protocol: Protocol,
  handle: Handler<Params>,
  incoming: Incoming,
  params: Params,
): Promise<Response> {
  const { desk, request, requestId, trace } = incoming;
  try {
    incoming.body = await readBody(request);
    const credential = await protocol.authenticate(incoming);
    trace.credential = credential;
    requireWithinRateLimit(desk, credential.id);
    const actor = partnerActor(credential.partner, credential.apiKey);
    return await handle({ ...incoming, actor, credential, params });
  } catch (error) {
    const refusal = toAppError(desk, error, requestId);
    trace.refusalCode = refusal.code;
    const response = protocol.refuse(refusal, incoming);
    if (refusal.code === "body_too_large") discardRest(request, response);
    const { retryAfterSeconds } = refusal.data;
    if (typeof retryAfterSeconds === "number") response.headers.set("retry-after", String(retryAfterSeconds));
    return response;
  }
}

/** Enough for one character more than the log keeps, so that it can tell that there was more. */
const LOGGED_BYTES = 3 * (MAX_LOGGED_BODY_LENGTH + 1);

/** The one way in for partners, in every protocol: authenticated, rate-limited and logged. */
export function partnerRoute<Params>(protocol: Protocol, handle: Handler<Params>): RouteHandler<Params> {
  return async (request, context) => {
    const desk = currentDesk();
    const receivedAt = desk.clock.now();
    const { method, url, headers } = request;
    const requestId = headers.get(REQUEST_ID_HEADER) ?? "";
    const params = await context.params;
    const trace: Trace = { payment: (params as { payment?: string } | undefined)?.payment };
    const incoming: Incoming = { desk, request, requestId, body: Buffer.alloc(0), trace };

    const response = await respond(protocol, handle, incoming, params);
    if (trace.refund) response.headers.set(REFUND_ID_HEADER, trace.refund.id);
    logRequest(desk, {
      ...trace,
      id: requestId,
      receivedAt,
      protocol: protocol.name,
      method,
      url,
      headers,
      durationMs: desk.clock.now().getTime() - receivedAt.getTime(),
      address: headers.get(CLIENT_ADDRESS_HEADER) ?? "",
      requestBody: protocol.secretBodies ? "" : incoming.body.toString("utf8", 0, LOGGED_BYTES),
      httpStatus: response.status,
      responseBody:
        protocol.secretBodies && response.ok ? "" : (await textOf(response)).slice(0, LOGGED_BYTES),
    });
    return response;
  };
}
