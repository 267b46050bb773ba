import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { addressMatcher } from "@/lib/base/text/address-ranges";
import { refuseStrayCall } from "@/lib/entry/protocols/serve-stray";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import type { Desk } from "@/lib/platform/context/desk";
import { STATUS_PATH } from "@/lib/platform/http/customer-page-path";
import { REQUEST_ID_HEADER } from "@/lib/platform/http/request-headers";
import { guardBrowser } from "./guard-browser";
import { guardCustomerPage } from "./guard-customer-page";
import { repairPath } from "./repair-path";
import { stampRequest } from "./stamp-request";

export type RequestHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface Address {
  port: number;
  host: string;
}

export interface RunningServer {
  url: string;
  /** Takes no new request, and waits for those under way. */
  close(): Promise<void>;
}

/** Longer than the wait for a refund's verdict. */
const CLOSE_GRACE_MS = 25 * SECOND_MS;
/** Longer than a usual proxy keeps a connection, so that it never writes to one that we have just closed. */
const KEEP_ALIVE_MS = 65 * SECOND_MS;
/** Also one that a mail program has cut short. */
const STATUS_TOKEN = new RegExp(`^(${STATUS_PATH}).+`, "i");

async function route(
  desk: Desk,
  request: IncomingMessage,
  response: ServerResponse,
  { requestId, handle }: { requestId: string; handle: RequestHandler },
): Promise<void> {
  const stray = refuseStrayCall(desk, {
    method: request.method ?? "",
    target: request.url ?? "/",
    requestId,
  });
  if (!stray) return handle(request, response);
  response.writeHead(stray.status, Object.fromEntries(stray.headers)).end(await stray.text());
}

export async function listen(
  desk: () => Desk,
  { port, host }: Address,
  handle: RequestHandler,
): Promise<RunningServer> {
  const isTrusted = addressMatcher(desk().settings.TRUSTED_PROXIES);
  const underWay = new Set<ServerResponse>();
  let onQuiet = (): void => {};

  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    request.url = repairPath(request.url ?? "/");
    const { log } = desk();
    const startedAt = performance.now();
    const requestId = stampRequest(request, isTrusted);
    // The query and the later parts of a path can hold one-time links and callback secrets.
    const path = request.url
      ?.split("?")[0]
      ?.replace(STATUS_TOKEN, "$1[secret]")
      .replace(/[\w-]{40,}/g, "[secret]")
      .slice(0, 200);
    response.setHeader(REQUEST_ID_HEADER, requestId);
    underWay.add(response);
    response.once("close", () => {
      underWay.delete(response);
      if (underWay.size === 0) onQuiet();
      const ms = Math.round(performance.now() - startedAt);
      log.info({ requestId, method: request.method, path, status: response.statusCode, ms }, "Request");
    });
    if (!guardBrowser(desk(), request, response) || !guardCustomerPage(desk(), request, response)) return;
    route(desk(), request, response, { requestId, handle }).catch((error: unknown) => {
      log.error({ err: error, requestId }, "A request failed");
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    });
  });
  // `closeAllConnections` would leave out a websocket, such as the one for hot reload.
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  server.listen(port, host);
  await once(server, "listening");

  const shownHost =
    host === "0.0.0.0" || host === "::" ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      onQuiet = () => sockets.forEach((socket) => socket.destroy());
      if (underWay.size === 0) onQuiet();
      const timer = setTimeout(onQuiet, CLOSE_GRACE_MS);
      await closed;
      clearTimeout(timer);
      await flushRequestLog(desk());
    },
  };
}
