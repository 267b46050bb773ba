import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { CLIENT_ADDRESS_HEADER, REQUEST_ID_HEADER } from "@/lib/platform/http/request-headers";

const FORWARDING_HEADERS = [
  "forwarded",
  "x-forwarded-for",
  "x-forwarded-host",
  "x-forwarded-port",
  "x-forwarded-proto",
];

/** The nearest hop that is not one of our proxies. Anything further left was written by the client itself. */
export function clientAddressOf(
  peer: string,
  forwardedFor: string,
  isTrusted: (address: string) => boolean,
): string {
  const hops = forwardedFor.split(",").map((hop) => hop.trim());
  let address = peer;
  for (let hop = hops.pop(); hop && isIP(hop) && isTrusted(address); hop = hops.pop()) address = hop;
  return address;
}

/** Gives a request its id and its client's address, and removes what only a trusted proxy may say. */
export function stampRequest(
  { headers, socket }: IncomingMessage,
  isTrusted: (address: string) => boolean,
): string {
  const peer = socket.remoteAddress ?? "";
  headers[CLIENT_ADDRESS_HEADER] = clientAddressOf(peer, String(headers["x-forwarded-for"] ?? ""), isTrusted);
  if (!isTrusted(peer)) for (const name of FORWARDING_HEADERS) delete headers[name];
  const requestId = randomUUID();
  headers[REQUEST_ID_HEADER] = requestId;
  return requestId;
}
