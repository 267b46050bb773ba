import { validate as isUuid } from "uuid";
import { AppError } from "@/lib/base/errors/app-error";
import { readAccountSettings } from "@/lib/core/sending/account-settings";
import { notVerified } from "@/lib/core/sending/act-on-callback";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { toAppError } from "@/lib/platform/context/to-app-error";
import { problemResponse } from "@/lib/platform/http/problem";
import { readBody } from "@/lib/platform/http/read-body";
import { REQUEST_ID_HEADER } from "@/lib/platform/http/request-headers";
import { CONNECTORS } from "@/lib/providers/registry";

export const MAX_CALLBACK_BYTES = 64 * 1024;

/** The route handler for all that providers send to us. Anything but a 2xx asks them to send it again. */
export async function receiveCallback(
  request: Request,
  context: { params: Promise<{ account: string; token?: string }> },
): Promise<Response> {
  const desk = currentDesk();
  const { headers } = request;
  try {
    const body = await readBody(request, MAX_CALLBACK_BYTES);
    const { account: id, token = null } = await context.params;
    const account = isUuid(id) ? await desk.db.read.providerAccount.findUnique({ where: { id } }) : null;
    const connector = account && CONNECTORS[account.connector];
    if (!account || connector?.callbacks?.url !== (token === null ? "per_account" : "per_attempt"))
      throw new AppError("not_found", "No provider account takes callbacks here.");
    const read = readAccountSettings(desk, connector, account);
    if ("problem" in read) throw notVerified();
    await connector.callbacks.receive({ desk, account, settings: read.settings, headers, body, token });
    return Response.json({ received: true });
  } catch (error) {
    const requestId = headers.get(REQUEST_ID_HEADER);
    return problemResponse(toAppError(desk, error, requestId ?? undefined), requestId);
  }
}
