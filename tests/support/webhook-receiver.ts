import { EventEmitter, once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { listenOnLoopback } from "./listen-on-loopback";

export interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
}

export interface Receiver {
  url: string;
  received: Received[];
  /** Replace it to answer otherwise than 200, or not at all. */
  answer: (response: ServerResponse, request: Received) => void;
  /** Resolves with the first request that matches, whether it has come already or is yet to come. */
  waitFor(matches?: (request: Received) => boolean): Promise<Received>;
  close(): Promise<void>;
}

/** The setting that lets deliveries reach a receiver. */
export const ALLOW_LOOPBACK = { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" };

/** A partner's server on loopback, which keeps what is posted to it. */
export async function startReceiver(): Promise<Receiver> {
  const arrivals = new EventEmitter();
  const server = createServer((incoming, response) => {
    text(incoming).then(
      (body) => {
        const request = { path: incoming.url ?? "", headers: incoming.headers as Received["headers"], body };
        receiver.received.push(request);
        receiver.answer(response, request);
        arrivals.emit("request");
      },
      () => response.destroy(),
    );
  });
  const port = await listenOnLoopback(server);
  const receiver: Receiver = {
    url: `http://127.0.0.1:${port}`,
    received: [],
    answer: (response) => response.end("ok"),
    async waitFor(matches = () => true) {
      for (;;) {
        const found = receiver.received.find(matches);
        if (found) return found;
        await once(arrivals, "request");
      }
    },
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
  return receiver;
}
