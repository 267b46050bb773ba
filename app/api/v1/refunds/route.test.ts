import { describe, expect, test } from "vitest";
import { verify } from "@/lib/features/verify/verify";
import { apiClient } from "@/tests/support/call-api";
import { DAY_END, EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";

async function setUp(paymentFields = {}) {
  const t = await testDesk();
  const url = await serveRoutes(t);
  const api = apiClient(url, t.partner.secret);
  const payment = await t.addPayment(paymentFields);
  let keys = 0;
  const refund = (fields, key = `key-${(keys += 1)}`) =>
    api("POST /api/v1/refunds", { payment: payment.reference, ...fields }, { "idempotency-key": key });
  const paidBySandbox = async () =>
    (await t.desk.db.read.sandboxEntry.findMany({ where: { paidAt: { not: null } } })).map(
      (entry) => entry.amount,
    );
  return { t, url, api, payment, refund, paidBySandbox };
}

describe("POST /api/v1/refunds", () => {
  test("answers with the final result", async () => {
    const { t, api, payment, refund } = await setUp();
    const { status, body } = await refund({ amount: 30_00, reason: "returned" });
    expect(status).toBe(201);
    expect(body).toMatchObject({
      number: "R-10001",
      status: "succeeded",
      method: "credit",
      amount: 30_00,
      currency: "TRY",
    });
    expect(body.bankReference).toMatch(/^\d{12}$/);
    expect((await api(`GET /api/v1/refunds/${body.id}`)).body).toEqual(body);
    expect(await t.payment(payment.id)).toMatchObject({
      status: "partially_refunded",
      refunded: 30_00,
      refundable: 70_00,
    });
  });

  test("accepts one of 20 requests of 60.00 on 100.00", async () => {
    const { t, refund, paidBySandbox } = await setUp();
    const answers = await Promise.all(Array.from({ length: 20 }, () => refund({ amount: 60_00 })));
    expect(answers.filter(({ status }) => status === 201)).toHaveLength(1);
    const refusals = answers
      .filter(({ status }) => status === 422)
      .map(({ body }) => [body.code, body.refundable]);
    expect(refusals).toEqual(Array(19).fill(["refund_amount_exceeds_remaining", 40_00]));
    expect(await paidBySandbox()).toEqual([60_00n]);
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });

  test("gives concurrent twins one refund, and each its verdict", async () => {
    const { refund, paidBySandbox } = await setUp();
    const answers = await Promise.all(Array.from({ length: 10 }, () => refund({ amount: 10_00 }, "twin")));
    expect(new Set(answers.map(({ body }) => `${body.id} ${body.status}`)).size).toBe(1);
    expect(answers[0].body.status).toBe("succeeded");
    expect(await paidBySandbox()).toEqual([10_00n]);
  });

  test("sends many refunds of one payment one after the other while their callers wait", async () => {
    const { refund } = await setUp();
    const answers = await Promise.all(Array.from({ length: 10 }, () => refund({ amount: 10_00 })));
    expect(answers.map(({ body }) => body.status)).toEqual(Array(10).fill("succeeded"));
  });

  test("refuses other content under a used key, but a refusal does not use a key up", async () => {
    const { refund } = await setUp();
    expect((await refund({ amount: 500_00 }, "k")).status).toBe(422);
    expect((await refund({ amount: 5_00 }, "k")).status).toBe(201);
    expect(await refund({ amount: 6_00 }, "k")).toMatchObject({
      status: 409,
      body: { code: "idempotency_conflict" },
    });
  });

  test("repeats a full refund's answer after the payment is used up", async () => {
    const { refund } = await setUp();
    const first = await refund({ full: true }, "k");
    expect((await refund({ full: true }, "k")).body).toEqual(first.body);
    expect((await refund({ full: true })).body.code).toBe("payment_not_refundable");
  });

  test("pays once when the provider drops the connection and the caller repeats", async () => {
    const { t, refund, paidBySandbox } = await setUp({ lastFour: "0119" });
    const first = await refund({ amount: 40_00 }, "k");
    expect(first.body.status).toBe("unknown");
    expect((await refund({ amount: 40_00 }, "k")).body).toMatchObject({
      id: first.body.id,
      status: "unknown",
    });
    await t.pass(2000);
    expect((await refund({ amount: 40_00 }, "k")).body).toMatchObject({
      id: first.body.id,
      status: "succeeded",
    });
    expect(await paidBySandbox()).toEqual([40_00n]);
  });

  test("does not wait behind a refund that is unknown", async () => {
    const { refund } = await setUp({ lastFour: "0341" });
    await refund({ amount: 10_00 });
    expect((await refund({ amount: 20_00 })).body).toMatchObject({
      status: "scheduled",
      waitingFor: "earlier_refund",
    });
  });

  test("answers as the refund stands when no verdict comes in 20 seconds", async () => {
    const { t, refund } = await setUp();
    await t.worker.stop();
    const answer = refund({ amount: 10_00 });
    await expect.poll(() => t.desk.signals.listenerCount("refundChanged")).toBe(1);
    t.clock.advance(20_000);
    expect(await answer).toMatchObject({ status: 201, body: { status: "scheduled", waitingFor: "turn" } });
  });

  test("holds a part on the day of sale, and lets the partner cancel it", async () => {
    const { t, api, payment, refund } = await setUp({ paidAt: EARLIER_TODAY });
    const { body } = await refund({ amount: 30_00 });
    expect(body).toMatchObject({
      status: "scheduled",
      method: "credit",
      waitingFor: "day_end",
      waitingUntil: DAY_END,
    });
    expect((await api(`POST /api/v1/refunds/${body.id}/cancel`)).body.status).toBe("cancelled");
    expect((await api(`POST /api/v1/refunds/${body.id}/cancel`)).status).toBe(200);
    expect((await t.payment(payment.id)).refundable).toBe(100_00);
  });

  test.each([
    ["no amount", {}],
    ["zero", { amount: 0 }],
    ["null", { amount: null }],
    ["a negative amount", { amount: -1 }],
    ["a fraction", { amount: 10.5 }],
    ["text", { amount: "1000" }],
    ["a misspelt amount", { ammount: 1000 }],
    ["a misspelt amount beside full", { ammount: 1000, full: true }],
    ["full: false", { full: false }],
    ["no items", { items: [] }],
    ["amount and full", { amount: 1, full: true }],
    ["a control character", { amount: 1, note: "a\u0000b" }],
  ])("refuses %s", async (_, fields) => {
    const { t, refund } = await setUp();
    const { status, headers, body } = await refund(fields);
    expect([status, body.code, headers.get("content-type")]).toEqual([
      400,
      "invalid_request",
      "application/problem+json",
    ]);
    expect(await t.desk.db.read.refund.count()).toBe(0);
  });

  test.each([
    ['{"payment":"PAY-1","amount":30.00}', /whole number of minor units/],
    ['{"payment":"PAY-1","amount":1,"amount":9000}', /given twice/],
    ['{"payment":"PAY-1","__proto__":{"full":true}}', /__proto__/],
    ['{"payment":', /syntax error/],
    ["[".repeat(100_000), /deeper than 32/],
    ["", /empty/],
    [`"${"x".repeat(1024 * 1024)}"`, /at most 1048576 bytes/],
  ])("names what is wrong with body %#", async (text, cause) => {
    const { api } = await setUp();
    expect((await api("POST /api/v1/refunds", text, { "idempotency-key": "k" })).body.detail).toMatch(cause);
  });

  test("needs a key and a credential", async () => {
    const { url, api } = await setUp();
    const body = { payment: "PAY-1", amount: 1 };
    expect((await api("POST /api/v1/refunds", body)).body.detail).toMatch(/^Idempotency-Key/);
    expect(
      (await apiClient(url, "wrong")("POST /api/v1/refunds", body, { "idempotency-key": "k" })).status,
    ).toBe(401);
  });
});

test("a partner sees and touches only its own refunds", async () => {
  const { t, url, payment, refund } = await setUp({ paidAt: EARLIER_TODAY });
  const { body } = await refund({ amount: 1_00 }, "k");
  const other = apiClient(url, (await t.addPartner()).secret);
  expect((await other(`GET /api/v1/refunds/${body.id}`)).status).toBe(404);
  expect((await other(`GET /api/v1/refunds/${body.number}`)).status).toBe(404);
  expect((await other(`POST /api/v1/refunds/${body.id}/cancel`)).status).toBe(404);
  expect((await other(`GET /api/v1/refunds?paymentId=${payment.id}`)).body.data).toEqual([]);
  const theirs = await other(
    "POST /api/v1/refunds",
    { payment: payment.id, amount: 1_00 },
    { "idempotency-key": "k" },
  );
  expect(theirs.body.code).toBe("payment_not_found");
});

test("GET /api/v1/refunds pages from the newest", async () => {
  const { api, refund } = await setUp();
  for (const amount of [1, 2, 3]) await refund({ amount });
  const first = (await api("GET /api/v1/refunds?limit=2")).body;
  const second = (await api(`GET /api/v1/refunds?limit=2&cursor=${first.nextCursor}`)).body;
  expect([...first.data, ...second.data].map(({ amount }) => amount)).toEqual([3, 2, 1]);
  expect(second.nextCursor).toBeNull();
  for (const query of ["cursor=x", "limit=0", "stauts=failed", "status=failed&status=unknown"]) {
    expect((await api(`GET /api/v1/refunds?${query}`)).status).toBe(400);
  }
});
