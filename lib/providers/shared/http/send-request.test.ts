import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { createManualClock } from "@/lib/base/calendar/manual-clock";
import { baseUrlSchema } from "@/lib/core/sending/settings-fields";
import { listenOnLoopback } from "@/tests/support/listen-on-loopback";
import { ANSWER_TIMEOUT_MS, CONNECT_TIMEOUT_MS, sendRequest } from "./send-request";
import { sortResult } from "./sort-result";

/** A bare TCP server that keeps what each connection sends it. */
async function setUp(onData, ranges = ["127.0.0.1"]) {
  const received: string[] = [];
  const server = createServer((socket) => {
    const index = received.push("") - 1;
    onTestFinished(() => void socket.destroy());
    socket.on("error", () => {});
    socket.on("data", (data) => {
      received[index] += data.toString("latin1");
      onData(socket);
    });
  });
  const port = await listenOnLoopback(server);
  onTestFinished(() => void server.close());
  const clock = createManualClock("2026-06-15T09:00:00Z");
  const desk = { clock, settings: { OUTBOUND_ALLOWED_RANGES: ranges } };
  const send = (origin = "http://127.0.0.1", signal = new AbortController().signal) =>
    sendRequest(
      desk,
      {
        method: "POST",
        url: new URL(`${origin}:${port}/refund`),
        headers: {},
        body: "money",
      },
      signal,
    );
  return { received, clock, send };
}

test("each request has a connection of its own, even if the server offers to keep one", async () => {
  const { received, send } = await setUp((socket) =>
    socket.write("HTTP/1.1 200 OK\r\nconnection: keep-alive\r\ncontent-length: 2\r\n\r\n{}"),
  );
  expect([(await send()).kind, (await send()).kind]).toEqual(["answered", "answered"]);
  expect(received).toHaveLength(2);
});

test("a connection that is reset after the request is lost, and not tried again", async () => {
  const { received, send } = await setUp((socket) => socket.resetAndDestroy());
  expect(await send()).toMatchObject({ kind: "lost", code: "connection_lost" });
  expect(received).toHaveLength(1);
});

test("a failed TLS handshake never lets the request leave", async () => {
  const { send } = await setUp((socket) => socket.end("HTTP/1.1 400 Bad Request\r\n\r\n"));
  expect(await send("https://127.0.0.1")).toMatchObject({ kind: "never_left", code: "unreachable" });
});

test.each([
  ["https", CONNECT_TIMEOUT_MS, "never_left"],
  ["http", ANSWER_TIMEOUT_MS, "lost"],
])("a server that is silent to %s for %i ms means %s", async (scheme, ms, kind) => {
  const { received, clock, send } = await setUp(() => {});
  const sending = send(`${scheme}://127.0.0.1`);
  await expect.poll(() => received[0]).toBeTruthy();
  clock.advance(ms);
  expect(await sending).toMatchObject({ kind, code: "timeout" });
});

test("nothing leaves after the deadline", async () => {
  const { received, send } = await setUp(() => {});
  expect((await send(undefined, AbortSignal.abort())).kind).toBe("never_left");
  expect(received).toEqual([]);
});

test.each(["127.0.0.1", "localhost"])(
  "our own server at %s is not called unless its range is allowed",
  async (host) => {
    const { received, send } = await setUp(() => {}, []);
    expect(await send(`http://${host}`)).toMatchObject({ kind: "never_left", code: "address_not_allowed" });
    expect(received).toEqual([]);
  },
);

test.each([
  ["120", 120_000],
  ["Mon, 15 Jun 2026 09:01:00 GMT", 60_000],
  ["soon", 0],
])("Retry-After: %s is %i ms", (retryAfter, retryAfterMs) => {
  const result = { kind: "answered", status: 429, retryAfter, body: Buffer.alloc(0) } as const;
  expect(sortResult(result, undefined, new Date("2026-06-15T09:00:00Z")).failure).toMatchObject({
    retryAfterMs,
  });
});

test.each([
  ["https://pay.example.com/base/", "https://pay.example.com/base"],
  ["http://127.0.0.1:4000", "http://127.0.0.1:4000"],
  ["http://pay.example.com", undefined],
  ["http://127.0.0.1.example.com", undefined],
  ["https://user:word@pay.example.com", undefined],
  ["https://pay.example.com/?key=1", undefined],
  ["pay.example.com", undefined],
])("the base URL %s is read as %s", (given, read) => {
  expect(baseUrlSchema.safeParse(given).data).toBe(read);
});
