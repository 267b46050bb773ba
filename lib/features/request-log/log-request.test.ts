import { expect, test } from "vitest";
import { DAY_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { listen } from "@/lib/entry/server/listen";
import { revokeCredential } from "@/lib/features/partners/revoke-credential";
import { protocolClients } from "@/tests/support/call-protocols";
import { serveProtocols } from "@/tests/support/serve-protocols";
import { listRequests, requestFilterSchema } from "./list-requests";
import { flushRequestLog, MAX_TURNED_AWAY_PER_MINUTE } from "./log-request";
import { PROTOCOL_NAMES } from "./protocol-names";
import { readLoggedRequest } from "./read-logged-request";
import { MAX_LOGGED_BODY_LENGTH } from "./request-row";

async function setUp(environment = {}) {
  const served = await serveProtocols({ environment });
  const { desk, users } = served.t;
  const stored = () => desk.db.read.apiRequest.findMany({ orderBy: { seq: "asc" } });
  const logged = () => flushRequestLog(desk).then(stored);
  const list = async (filter, actor = users.support) =>
    listRequests(desk, { actor, filter: requestFilterSchema.parse(filter) });
  return { ...served, stored, logged, list };
}

test("a request is answered first, and written within a second", async () => {
  const { t, payporter, stored } = await setUp();
  await t.addPayment();
  const answer = await payporter("POST /api/payment/PAY-1/refund", '{"amount":5.10,"currency":"TRY"}');
  expect(await stored()).toEqual([]);
  t.clock.advance(SECOND_MS);
  await expect.poll(stored).toMatchObject([{ responseBody: answer.text }]);
  const id = answer.headers.get("x-request-id") ?? "";
  expect(await readLoggedRequest(t.desk, { actor: t.users.support, id })).toMatchObject({
    protocol: "payporter",
    method: "POST",
    path: "/api/payment/PAY-1/refund",
    address: "127.0.0.1",
    partner: { name: "Sample Shop 1" },
    apiKey: t.partner.apiKey,
    subject: "PAY-1",
    outcome: "accepted",
    refundNumber: "R-10001",
    refundStatus: "awaiting_approval",
    httpStatus: 200,
    requestBody: '{\n  "amount": 5.10,\n  "currency": "TRY"\n}',
  });
});

test("what waits is written when the server stops", async () => {
  const { t, api, stored } = await setUp();
  await api("GET /api/v1/payments");
  await (
    await listen(
      () => t.desk,
      { port: 0, host: "127.0.0.1" },
      async () => {},
    )
  ).close();
  expect(await stored()).toHaveLength(1);
});

test("every protocol is logged with its subject, and with no secret or token", async () => {
  const { t, refundBy, logged } = await setUp();
  await t.addPayment();
  for (const protocol of PROTOCOL_NAMES) await refundBy(protocol, "PAY-1", 999_00);
  const rows = await logged();
  expect(rows.filter((row) => !row.path.startsWith("/auth"))).toMatchObject(
    PROTOCOL_NAMES.map((protocol) => ({
      protocol,
      subject: "PAY-1",
      refusalCode: "refund_amount_exceeds_remaining",
    })),
  );
  expect(JSON.stringify(rows)).not.toMatch(new RegExp(`${t.partner.secret.slice(-20)}|eyJ|YXBpS2V5`));
});

test.each(["transactionId", "referenceNumber", "clientReferenceNumber", "clientOrderReferenceCode"])(
  "a Netahsilat look-up by %s is logged with its subject",
  async (name) => {
    const { netahsilat, logged } = await setUp();
    await netahsilat(`GET /pws/payment/transaction?${name}=ORDER-1`);
    expect((await logged()).at(-1)).toMatchObject({ subject: "ORDER-1" });
  },
);

test("a revoked credential is refused and still recognised", async () => {
  const { t, refundBy, logged } = await setUp();
  const { id: credentialId, partnerId, apiKey } = await t.desk.db.read.credential.findFirstOrThrow();
  await refundBy("netahsilat", "none", 1);
  await revokeCredential(t.desk, { actor: t.users.admin, credentialId });
  for (const protocol of PROTOCOL_NAMES) await refundBy(protocol, "none", 1);
  expect((await logged()).slice(2)).toMatchObject(
    PROTOCOL_NAMES.map((protocol) => ({ protocol, outcome: "unauthenticated", partnerId, apiKey })),
  );
});

test("bodies are cut short, and strangers are logged only so often", async () => {
  const { t, nobody, api, logged } = await setUp();
  const knock = () => nobody("POST /api/v1/refunds", "ş".repeat(20_000));
  for (let count = 0; count < MAX_TURNED_AWAY_PER_MINUTE + 5; count += 1) await knock();
  await api("GET /api/v1/payments");
  const rows = await logged();
  expect(rows).toHaveLength(MAX_TURNED_AWAY_PER_MINUTE + 1);
  expect(rows[0]).toMatchObject({
    partnerId: null,
    requestBody: `${"ş".repeat(MAX_LOGGED_BODY_LENGTH - 1)}…`,
  });
  t.clock.advance(MINUTE_MS);
  await knock();
  expect(await logged()).toHaveLength(MAX_TURNED_AWAY_PER_MINUTE + 2);
});

test("a log that cannot be written costs those rows and nothing else", async () => {
  const { t, api, logged } = await setUp({ LOG_LEVEL: "silent" });
  const { db } = t.desk;
  const write = db.write;
  await api("GET /api/v1/payments");
  db.write = () => Promise.reject(new Error("The disk is full"));
  expect(await logged()).toEqual([]);
  db.write = write;
  await api("GET /api/v1/refunds");
  expect(await logged()).toMatchObject([{ path: "/api/v1/refunds" }]);
});

test("the worker prunes what is older than LOG_RETENTION_DAYS", async () => {
  const { t, api, iyzico, logged } = await setUp({ LOG_RETENTION_DAYS: "7" });
  await iyzico("POST /payment/detail", { paymentId: "none" }, { authorization_fallback: "IYZWS a:b" });
  const [{ seq, ...row }] = await logged();
  await t.desk.db.write((tx) => tx.apiRequest.createMany({ data: Array(600).fill(row) }));
  await t.pass(7 * DAY_MS);
  await api("GET /api/v1/refunds");
  const counts = async () => [(await logged()).length, await t.desk.db.read.spentRandomKey.count()];
  expect(await counts()).toEqual([602, 1]);
  await t.pass(1);
  expect(await counts()).toEqual([1, 0]);
  expect((await logged())[0].seq).toBeGreaterThan(seq);
});

test("the list filters, searches by any name of a payment, and pages", async () => {
  const { t, url, iyzico, refundBy, logged, list } = await setUp();
  const other = await t.addPartner();
  const { id } = await t.addPayment({
    items: [{ reference: "ITEM-1", name: "Sample", quantity: 1, amount: 1 }],
  });
  await iyzico("POST /payment/refund", { paymentTransactionId: "ITEM-1", price: 1 });
  await refundBy("paynet", id, 1_00);
  const { body } = await refundBy("paytalya", "PAY-1", 999_00);
  await protocolClients(url, other).payporter("GET /api/payment/none");
  await logged();
  const protocolsOf = async (filter) => (await list(filter)).data.map(({ protocol }) => protocol);

  for (const q of [" PAY-1 ", id, "r-10001"])
    expect(await protocolsOf({ q })).toEqual(["paytalya", "paynet", "iyzico"]);
  expect(await protocolsOf({ q: (body.error as { traceId: string }).traceId })).toEqual(["paytalya"]);
  expect(await protocolsOf({ q: "none" })).toEqual(["payporter"]);
  expect(await protocolsOf({ partnerId: other.actor.id })).toEqual(["payporter"]);
  expect(await protocolsOf({ q: "PAY-1", outcome: "refused" })).toEqual(["paytalya"]);
  expect(await protocolsOf({ protocol: "paynet", from: "2026-06-15", to: "2026-06-15" })).toEqual(["paynet"]);
  expect(await protocolsOf({ from: "2026-06-16" })).toEqual([]);
  expect(await protocolsOf({ cursor: (await list({ limit: 3 })).nextCursor })).toEqual(["iyzico"]);
  const { nextCursor } = await list({ q: "PAY-1", limit: 1 });
  expect(await protocolsOf({ q: "PAY-1", cursor: nextCursor })).toEqual(["paynet", "iyzico"]);
  expect(await protocolsOf({ q: "PAY-1", to: "2026-06-14" })).toEqual([]);
  await expect(list({}, t.users.viewer)).rejects.toMatchObject({ code: "forbidden" });
});
