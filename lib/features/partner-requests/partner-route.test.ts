import { describe, expect, test } from "vitest";
import { addCredential } from "@/lib/features/partners/add-credential";
import { PROTOCOL_NAMES } from "@/lib/features/request-log/protocol-names";
import { MAX_BODY_BYTES } from "@/lib/platform/http/read-body";
import { protocolClients, REFUND_CALLS } from "@/tests/support/call-protocols";
import { serveProtocols } from "@/tests/support/serve-protocols";

const CASES = {
  unauthenticated: { status: 401, iyzico: "1001", paynet: ["authorization_error", 7] },
  invalid_request: { status: 400, iyzico: "11", paynet: ["invalid_request_error", 11] },
  body_too_large: { status: 413, iyzico: "11", paynet: ["invalid_request_error", 11] },
  payment_not_found: { status: 404, iyzico: "5086", paynet: ["no_data_error", 12] },
  rate_limited: { status: 429, iyzico: "50000", paynet: ["api_error", 6] },
  internal_error: { status: 500, iyzico: "10202", paynet: ["api_error", 8] },
};

function refusal(protocol, code) {
  const { status, iyzico, paynet } = CASES[code];
  const message = expect.stringMatching(/\w/);
  const body = {
    api: { code, status, detail: message },
    paytalya: { error: { code, message, traceId: expect.stringMatching(/^trc_./) } },
    payporter: { code, message },
    iyzico: {
      status: "failure",
      errorCode: iyzico,
      errorMessage: message,
      retryable: code === "rate_limited",
    },
    paynet: { type: paynet[0], result_code: paynet[1], code: status, message },
    netahsilat: { statusCode: status, message, data: { isSuccess: false, errorCode: code } },
  }[protocol];
  return { status: protocol === "iyzico" && status === 404 ? 200 : status, body };
}

describe.each(PROTOCOL_NAMES)("%s", (protocol) => {
  test("refuses in its own envelope", async () => {
    const served = await serveProtocols({ environment: { LOG_LEVEL: "silent" } });
    const { t, url, refundBy, refunds } = served;
    await t.addPayment();
    const foreign = await t.addPayment({ partner: await t.addPartner() });
    const [route, body, headers] = REFUND_CALLS[protocol]("PAY-1", 1_00);
    const send = (sent, client = served[protocol]) => client(route, sent, headers);

    const stranger = protocolClients(url, { apiKey: "rdk_test_0", secret: "rds_test_0" })[protocol];
    expect(await send(body, stranger)).toMatchObject(refusal(protocol, "unauthenticated"));
    const wrongSecret = protocolClients(url, { ...t.partner, secret: "rds_test_0" })[protocol];
    expect((await send(body, wrongSecret)).status).toBe(401);
    expect(await send('{"amount":')).toMatchObject(refusal(protocol, "invalid_request"));
    for (const payment of ["none", foreign.id, foreign.reference]) {
      expect(await refundBy(protocol, payment, 1_00)).toMatchObject(refusal(protocol, "payment_not_found"));
    }
    expect(await send(" ".repeat(MAX_BODY_BYTES + 1))).toMatchObject(refusal(protocol, "body_too_large"));
    expect(await refunds()).toEqual([]);

    const broken = { findUnique: () => Promise.reject(new Error("private detail")) };
    t.desk.db = { ...t.desk.db, read: { ...t.desk.db.read, credential: broken } } as typeof t.desk.db;
    const failed = await send(body);
    expect(failed).toMatchObject(refusal(protocol, "internal_error"));
    expect(failed.text).not.toContain("private detail");
  });

  test("is rate-limited with the credential's other protocols, and says when to return", async () => {
    const { t, api, refundBy, refunds } = await serveProtocols({ environment: { API_RATE_LIMIT: "2" } });
    await t.addPayment();
    await refundBy("netahsilat", "none", 1_00);
    const limited = await refundBy(protocol, "PAY-1", 1_00);
    expect(limited).toMatchObject(refusal(protocol, "rate_limited"));
    expect(limited.headers.get("retry-after")).toBe("1");
    expect(await refunds()).toEqual([]);
    t.clock.advance(500);
    expect((await refundBy(protocol, "PAY-1", 1_00)).status).toBeLessThan(300);
    expect((await api("GET /api/v1/payments")).status).toBe(429);
  });

  test("refunds once under one Idempotency-Key", async () => {
    const { t, refundBy, refunds } = await serveProtocols();
    await t.addPayment();
    const send = (kurus) => refundBy(protocol, "PAY-1", kurus, { "idempotency-key": "once" });
    const [first, second] = [await send(1_00), await send(1_00)];
    expect(second.body).toEqual(first.body);
    expect((await send(2_00)).text).toMatch(/already used|daha önce/);
    expect(await refunds()).toMatchObject([{ amount: 1_00n }]);
  });
});

test("each credential has its own allowance, which wrong secrets do not use up", async () => {
  const { t, url, payporter } = await serveProtocols({ environment: { API_RATE_LIMIT: "1" } });
  const second = await addCredential(t.desk, { actor: t.users.admin, partnerId: t.partner.actor.id });
  const statusOf = async (client) => (await client("GET /api/payment/none")).status;
  expect(await statusOf(protocolClients(url, { ...t.partner, secret: second.secret }).payporter)).toBe(401);
  expect([await statusOf(payporter), await statusOf(payporter)]).toEqual([404, 429]);
  expect(await statusOf(protocolClients(url, second).payporter)).toBe(404);
});

test.each([
  [undefined, 200],
  ["0", 210],
])("with API_RATE_LIMIT=%s, %i of 210 requests in one moment are served", async (limit, count) => {
  const { api } = await serveProtocols({ environment: { API_RATE_LIMIT: limit } });
  const statuses = [];
  while (statuses.length < 210) statuses.push((await api("GET /api/v1/refunds/none")).status);
  expect(statuses.filter((status) => status === 404)).toHaveLength(count);
});
