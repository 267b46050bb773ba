import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { text as readText } from "node:stream/consumers";
import { stringify } from "lossless-json";
import type { Clock } from "@/lib/base/calendar/clock";
import { listenOnLoopback } from "@/tests/support/listen-on-loopback";
import type { Dialect, Response, Seen, Webhook } from "./dialect";
import { iyzico } from "./iyzico";
import { type Entry, Ledger, type Sale } from "./ledger";
import { netahsilat } from "./netahsilat";
import { paynet } from "./paynet";
import { payporter } from "./payporter";
import { paytalya } from "./paytalya";

const DIALECTS = { paytalya, payporter, iyzico, paynet, netahsilat };

export type Provider = keyof typeof DIALECTS;
export const PROVIDERS = Object.keys(DIALECTS) as Provider[];

/** What goes differently with one request that asks for money. */
export interface Fault {
  /** What the provider does. By default it pays, or queues the request if it reviews them. */
  does?: "pay" | "decline" | "keep_pending" | "nothing" | "rate_limit" | "day_end";
  /** It enters this many kuruş more than it was asked for, and answers accordingly. */
  addsKurus?: number;
  /** It calls back before it answers. */
  callsBackFirst?: boolean;
  /** The answer waits for this. */
  waitsFor?: Promise<unknown>;
  /** What the caller gets instead of the provider's answer. "timeout" is the provider's own code for one. */
  answers?:
    "drop" | "html_502" | "timeout" | ((body: Record<string, unknown>, response: ServerResponse) => void);
}

/** An `answers` that sends the provider's own answer with some fields changed. */
export function changed(fields: object, status = 200): Fault["answers"] {
  return (body, response) => write(response, [status, { ...body, ...fields }]);
}

const BAD_GATEWAY = "<html><head><title>502 Bad Gateway</title></head><body>Bad Gateway</body></html>";

async function readRequest(incoming: IncomingMessage): Promise<Seen> {
  const { pathname: path, searchParams: query } = new URL(incoming.url ?? "", "http://127.0.0.1");
  const text = await readText(incoming);
  const json = JSON.parse(text || "{}") as Seen["json"];
  return { method: incoming.method ?? "", path, query, headers: incoming.headers, text, json };
}

function write(response: ServerResponse, [status, body]: Response): void {
  response.writeHead(status, { "content-type": "application/json" }).end(stringify(body));
}

export async function deliver({ url, headers: signed, body }: Required<Webhook>): Promise<number> {
  const headers = { "content-type": "application/json", ...signed };
  const response = await fetch(url, { method: "POST", headers, body });
  await response.arrayBuffer();
  return response.status;
}

/** A provider on loopback, with its own ledger. */
export class StandIn {
  readonly ledger: Ledger;
  readonly dialect: Dialect;
  readonly requests: Seen[] = [];
  /** The requests that asked for money, whatever became of them. */
  readonly orders: Seen[] = [];
  /** Where webhooks go that name no URL of their own. */
  webhookUrl: string | undefined;
  /** Answers in place of the provider when it returns true. */
  intercept: ((request: Seen, response: ServerResponse) => boolean) | undefined;
  /** Changes the answer to a request that asks for no money. */
  rewrite: ((request: Seen, answer: Response) => Response) | undefined;
  readonly #faults: Fault[] = [];
  readonly #server = createServer((incoming, response) => {
    this.#handle(incoming, response).catch((error: unknown) =>
      write(response, [500, { message: String(error) }]),
    );
  });
  #port = 0;

  constructor(provider: Provider, clock: Clock) {
    this.ledger = new Ledger(clock);
    this.dialect = DIALECTS[provider](this.ledger);
  }

  get url(): string {
    return `http://127.0.0.1:${this.#port}`;
  }

  /** The settings of a provider account that leads here. */
  get settings(): Record<string, string> {
    return { baseUrl: this.url, ...this.dialect.settings };
  }

  addSale(fields: Pick<Sale, "id" | "amount" | "paidAt"> & Partial<Sale>): Sale {
    const sale = { currency: "TRY", orderId: `order-${fields.id}`, items: [], ...fields };
    this.ledger.sales.set(sale.id, sale);
    return sale;
  }

  /**
   * Adds sales a second apart from `paidAt` on, or evenly from then to `until`. They have ids from 20000001, orders
   * from ORD-1001, and one, two or three items in turn.
   */
  addSales(count: number, { paidAt, until }: { paidAt: Date; until?: Date }): Sale[] {
    const stepMs = until ? (until.getTime() - paidAt.getTime()) / count : 1000;
    const first = this.ledger.sales.size + 1;
    return Array.from({ length: count }, (_, index) => {
      const number = first + index;
      const id = String(20_000_000 + number);
      const items = Array.from({ length: 1 + ((number - 1) % 3) }, (_, line) => ({
        id: `${id}${line + 1}`,
        amount: 49_90 + (number % 40) * 10_00 + line * 25_00,
      }));
      return this.addSale({
        id,
        orderId: `ORD-${1000 + number}`,
        amount: items.reduce((total, { amount }) => total + amount, 0),
        paidAt: new Date(paidAt.getTime() + Math.floor((index * stepMs) / 1000) * 1000),
        items,
      });
    });
  }

  /** Pays a refund as the provider's own panel would, and tells nobody. Without an amount, all that remains. */
  refundInPanel(saleId: string, { amount, itemId }: { amount?: number; itemId?: string } = {}): Entry {
    const entry = this.ledger.enter({ saleId, amount, itemId }, "paid");
    if (typeof entry === "string") throw new Error(`The panel refused the refund: ${entry}`);
    return entry;
  }

  /** One fault for each of the next requests that ask for money. `{}` lets one pass. */
  expect(...faults: Fault[]): void {
    this.#faults.push(...faults);
  }

  /** Gives its verdict on all that is pending, and tells nobody. */
  finish(status: "paid" | "declined"): void {
    for (const entry of this.ledger.entries) if (entry.status === "pending") entry.status = status;
  }

  webhookOf(entry: Entry | undefined = this.ledger.entries.at(-1)): Required<Webhook> | null {
    const webhook = entry && this.dialect.webhookOf?.(entry);
    const url = webhook?.url ?? this.webhookUrl;
    return webhook && url ? { ...webhook, url } : null;
  }

  /** Reports an entry, by default the latest. Gives the receiver's status, or null if this provider has no webhook. */
  async callBack(entry?: Entry): Promise<number | null> {
    const webhook = this.webhookOf(entry);
    return webhook && deliver(webhook);
  }

  /** Reports a sale. Gives the receiver's status, or null if this provider has no such webhook. */
  async announce(sale: Sale): Promise<number | null> {
    const webhook = this.dialect.saleWebhookOf?.(sale);
    return webhook && this.webhookUrl ? deliver({ ...webhook, url: this.webhookUrl }) : null;
  }

  /** After `close` it comes back on the same port. */
  async listen(): Promise<void> {
    this.#port = await listenOnLoopback(this.#server, this.#port);
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
  }

  async #handle(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const request = await readRequest(incoming);
    this.requests.push(request);
    if (this.intercept?.(request, response)) return;
    const routed = this.dialect.route(request);
    if (Array.isArray(routed)) return write(response, this.rewrite?.(request, routed) ?? routed);

    this.orders.push(request);
    const fault = this.#faults.shift() ?? {};
    const { does = this.dialect.reviews?.(routed.order) ? "keep_pending" : "pay", answers } = fault;
    const outcome =
      does === "pay" || does === "decline" || does === "keep_pending"
        ? this.ledger.enter(
            routed.order,
            ({ pay: "paid", decline: "declined", keep_pending: "pending" } as const)[does],
          )
        : does === "nothing"
          ? "timeout"
          : does;
    if (typeof outcome !== "string") outcome.amount += fault.addsKurus ?? 0;
    const answer = routed.respond(answers === "timeout" ? "timeout" : outcome);
    if (fault.callsBackFirst) await this.callBack();
    await fault.waitsFor;

    if (answers === "drop") response.destroy();
    else if (answers === "html_502")
      response.writeHead(502, { "content-type": "text/html" }).end(BAD_GATEWAY);
    else if (typeof answers === "function") answers(answer[1] as Record<string, unknown>, response);
    else write(response, answer);
  }
}

/** The desk that calls it needs OUTBOUND_ALLOWED_RANGES=127.0.0.1. */
export async function startStandIn(provider: Provider, clock: Clock): Promise<StandIn> {
  const standIn = new StandIn(provider, clock);
  await standIn.listen();
  return standIn;
}
