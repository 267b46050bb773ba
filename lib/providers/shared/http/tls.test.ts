import { connect as connectTcp } from "node:net";
import { createServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { connect } from "@/tests/stand-ins/connected-desk";
import { listenOnLoopback } from "@/tests/support/listen-on-loopback";
import { makeCertificate } from "@/tests/support/make-certificate";
import { testDesk } from "@/tests/support/test-desk";

const HOST = "provider.test";
const resolve = async () => [{ address: "127.0.0.1", family: 4 }];

/** The iyzico stand-in behind TLS, under a name that only the injected resolver knows. */
async function setUp(certificate) {
  const t = await testDesk({ environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } });
  const server = createServer(certificate, (socket) => {
    const inner = connectTcp(Number(new URL(connected.provider.url).port), "127.0.0.1");
    socket.on("error", () => inner.destroy());
    inner.on("error", () => socket.destroy());
    socket.pipe(inner).pipe(socket);
  });
  const baseUrl = `https://${HOST}:${await listenOnLoopback(server)}`;
  onTestFinished(() => void server.close());
  const connected = await connect(t, "iyzico", { settings: { baseUrl } });
  return { t, ...connected };
}

test("a refund is paid over TLS", async () => {
  const certificate = makeCertificate(HOST);
  const { t, provider, sell, send } = await setUp(certificate);
  t.desk.network = { resolve, ca: certificate.cert };
  expect((await send(await sell(), 30_00)).status).toBe("succeeded");
  expect(provider.ledger.payouts()).toEqual([30_00]);
});

test.each([
  ["that nobody vouches for", HOST, false, "SELF_SIGNED"],
  ["of another host", "other.test", true, "ALTNAME_INVALID"],
])("a server with a certificate %s gets no request", async (_, host, isTrusted, cause) => {
  const certificate = makeCertificate(host);
  const { t, provider, sell, send } = await setUp(certificate);
  t.desk.network = { resolve, ca: isTrusted ? certificate.cert : undefined };
  expect(await send(await sell(), 30_00)).toMatchObject({
    status: "scheduled",
    resultMessage: expect.stringContaining(cause),
  });
  expect(provider.requests).toEqual([]);
});

test("a send whose DNS look-up fails has not left, and is paid once the name is back", async () => {
  const certificate = makeCertificate(HOST);
  const { t, provider, sell, send, attempts } = await setUp(certificate);
  const payment = await sell();
  const network = (t.desk.network = { resolve, ca: certificate.cert });
  await send(payment, 1_00);
  network.resolve = () => Promise.reject(Object.assign(new Error("No such name"), { code: "ENOTFOUND" }));
  const refund = await send(payment, 30_00);
  expect(await attempts(refund)).toMatchObject([
    { outcome: "not_sent", message: expect.stringContaining("ENOTFOUND") },
  ]);
  network.resolve = resolve;
  await t.pass(5 * SECOND_MS);
  expect(provider.ledger.payouts()).toEqual([1_00, 30_00]);
});
