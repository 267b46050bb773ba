import { createHmac } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { LosslessNumber } from "lossless-json";
import type { Entry, Ledger, Order, Refused, Sale } from "./ledger";

export interface Seen {
  method: string;
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  text: string;
  json: Record<string, unknown>;
}

export type Response = [status: number, body: object];

/** What a provider makes of an order: an entry, a refusal, or its own word for a limit or a time-out. */
export type Outcome = Entry | Refused | "rate_limit" | "timeout";

export interface Webhook {
  /** Without one it goes to the account's URL. */
  url?: string;
  headers: Record<string, string>;
  body: string;
}

/** One provider's API, written from that provider's pages. It imports nothing of our connectors or wire schemas. */
export interface Dialect {
  /** What our account for it needs, apart from the base URL. */
  settings: Record<string, string>;
  /** Whether a request is first reviewed, rather than paid at once. */
  reviews?(order: Order): boolean;
  route(request: Seen): Response | { order: Order; respond(outcome: Outcome): Response };
  webhookOf?(entry: Entry): Webhook;
  /** Tells of a sale that has been paid. */
  saleWebhookOf?(sale: Sale): Webhook;
  /** Makes the tokens that it has issued worthless. */
  revokeTokens?(): void;
}

export type CreateDialect = (ledger: Ledger) => Dialect;

export const CARD_HOLDER = "Sample Cardholder";

export function hmac(secret: string, text: string): string {
  return createHmac("sha256", secret).update(text).digest("hex");
}

/** Lira from a request as kuruş. The small amounts of tests survive the float. */
export function kurusOf(lira: unknown): number | undefined {
  return lira === undefined ? undefined : Math.round(Number(lira) * 100);
}

export function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** An id as the ledger's `listing` has it written. */
export function wireId({ listing }: Ledger, id: string): string | LosslessNumber {
  return listing.idsAsNumbers && /^[1-9]\d*$/.test(id) ? new LosslessNumber(id) : id;
}

export const GARBLED = "n/a";
