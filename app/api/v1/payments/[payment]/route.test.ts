import { expect, test } from "vitest";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { apiClient } from "@/tests/support/call-api";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { serveProtocols } from "@/tests/support/serve-protocols";

const SALE = { reference: "INV/1", amount: 100_00, currency: "TRY", paidAt: YESTERDAY };
const PATH = "/api/v1/payments/INV%2F1";
const CHARGEBACK = { reference: "CB/1 ç", amount: 30_00 };
const CHARGEBACK_PATH = `${PATH}/chargebacks/${encodeURIComponent(CHARGEBACK.reference)}`;

async function recorded(fields = {}) {
  const served = await serveProtocols();
  const record = (more = {}) => served.api("POST /api/v1/payments", { ...SALE, ...fields, ...more });
  const first = await record();
  expect(first.status, first.text).toBe(201);
  return { ...served, record, payment: first.body };
}

test("shipping, a discount and items without references become lines, and a repeat is one", async () => {
  const items = [
    { name: "Sample mug", quantity: 1, amount: 80_00 },
    { name: "Coupon", quantity: 1, amount: -10_00 },
  ];
  const { payment, record } = await recorded({ shipping: 30_00, items });
  expect(payment.items).toMatchObject([
    { reference: "INV/1:1", kind: "item", listedAmount: 80_00, amount: 70_00 },
    { reference: "INV/1:2", kind: "discount", listedAmount: -10_00, amount: 0 },
    { reference: "INV/1:shipping", kind: "shipping", amount: 30_00 },
  ]);
  expect([(await record()).status, (await record({ shipping: 20_00 })).status]).toEqual([200, 409]);
  expect((await record({ shipping: 100_01 })).body.errors).toMatchObject([{ field: "shipping" }]);
});

test("a quantity of 0.4 is refused in plain words", async () => {
  const { record } = await recorded();
  const { body } = await record({ items: [{ name: "Sample tea", quantity: 0.4, amount: 1 }] });
  expect(body.errors).toEqual([
    { field: "items.0.quantity", message: expect.stringContaining("whole number") },
  ]);
});

test("a capture may be for less", async () => {
  const { api } = await recorded({ status: "pending" });
  expect((await api(`PATCH ${PATH}`, { status: "failed", amount: 60_00 })).status).toBe(400);
  expect(await api(`PATCH ${PATH}`, { status: "captured", amount: 60_00 })).toMatchObject({
    status: 200,
    body: { amount: 60_00, refundable: 60_00 },
  });
});

test("a correction answers with the payment, and both its old and its new content are repeats", async () => {
  const { api, record, payment } = await recorded({ orderId: "ORDER" });
  for (const path of [PATH, `/api/v1/payments/${payment.id}`]) {
    expect(
      await api(`POST ${path}/corrections`, { reason: "Mistyped", amount: 150_00, orderId: null }),
    ).toMatchObject({ status: 200, body: { id: payment.id, refundable: 150_00, orderId: null } });
  }
  for (const fields of [{}, { amount: 150_00, orderId: null }])
    expect(await record(fields)).toMatchObject({ status: 200, body: { amount: 150_00 } });
  for (const body of [{ amount: 1 }, { reason: "Mistyped" }, { reason: "Mistyped", currency: "USD" }])
    expect((await api(`POST ${PATH}/corrections`, body)).status).toBe(400);
});

test("a payment is retired with or without a body", async () => {
  const { t, api } = await recorded();
  for (const body of [undefined, {}, { reason: "Recorded twice" }]) {
    expect(await api(`POST ${PATH}/retire`, body)).toMatchObject({
      status: 200,
      body: { status: "failed", refundable: 0, retiredAt: t.clock.now().toISOString() },
    });
  }
});

test("a chargeback is recorded once and decided, and the request log finds both under the payment", async () => {
  const { t, api } = await recorded();
  for (const status of [201, 200]) {
    expect(await api(`POST ${PATH}/chargebacks`, CHARGEBACK)).toMatchObject({
      status,
      body: {
        status: "captured",
        chargedBack: 30_00,
        refundable: 70_00,
        chargebacks: [{ ...CHARGEBACK, status: "open" }],
      },
    });
  }
  expect(await api(`PATCH ${CHARGEBACK_PATH}`, { status: "won" })).toMatchObject({
    status: 200,
    body: { chargedBack: 0, refundable: 100_00, chargebacks: [{ status: "won" }] },
  });
  await flushRequestLog(t.desk);
  const logged = await t.desk.db.read.apiRequest.findMany({ where: { path: { contains: "chargebacks" } } });
  expect(logged.map(({ subject }) => subject)).toEqual(Array(3).fill(SALE.reference));
});

test("another partner can change nothing", async () => {
  const { t, url, api, payment } = await recorded();
  const { body: before } = await api(`POST ${PATH}/chargebacks`, { reference: "CB", amount: 1 });
  const other = apiClient(url, (await t.addPartner()).secret);
  const path = `/api/v1/payments/${payment.id}`;
  for (const [route, body] of [
    [`POST ${path}/corrections`, { reason: "Mistyped", amount: 1 }],
    [`POST ${path}/retire`, {}],
    [`POST ${path}/chargebacks`, CHARGEBACK],
    [`PATCH ${path}/chargebacks/CB`, { status: "won" }],
  ])
    expect((await other(route, body)).body.code).toBe("payment_not_found");
  expect((await api(`GET ${PATH}`)).body).toEqual(before);
});
