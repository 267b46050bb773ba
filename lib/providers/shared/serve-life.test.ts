import { describe, expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { createWorker } from "@/lib/entry/worker/worker";
import { IYZICO_CODES } from "@/lib/providers/iyzico/wire";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { lifeOf, line } from "@/tests/support/payment-life";
import { serveProtocols } from "@/tests/support/serve-protocols";

async function setUp(fields = {}) {
  const served = await serveProtocols();
  const life = lifeOf(served.t, (await served.t.addPayment(fields)).id);
  const paid = async () => (await served.t.desk.db.read.sandboxEntry.findMany()).map(({ amount }) => amount);
  return { ...served, life, paid };
}

const REFUSALS = {
  paytalya: (code) => ({ error: { code } }),
  payporter: (code) => ({ code }),
  paynet: () => ({ code: 1 }),
  netahsilat: (errorCode) => ({ data: { isSuccess: false, transactionStatusId: 2, errorCode } }),
  iyzico: (code) => ({
    status: "failure",
    retryable: false,
    errorCode: {
      refund_amount_exceeds_remaining: IYZICO_CODES.exceedsRemaining,
      payment_not_refundable: "90003",
      approval_required: "90001",
    }[code],
  }),
};

describe.each(Object.entries(REFUSALS))("%s", (protocol, refusal) => {
  test("refuses more than a chargeback has left, and any refund of a retired payment", async () => {
    const { t, life, refundBy, refunds } = await setUp();
    await life.chargeBack(80_00);
    expect((await refundBy(protocol, "PAY-1", 20_01)).body).toMatchObject(
      refusal("refund_amount_exceeds_remaining"),
    );
    await lifeOf(t, (await t.addPayment()).id).retire();
    expect((await refundBy(protocol, "PAY-2", 1)).body).toMatchObject(refusal("payment_not_refundable"));
    expect(await refunds()).toEqual([]);
  });
});

test.each([
  ["paytalya", "POST /v1/payments/PAY-1/refunds", { partnerRefundCode: "c" }],
  ["paynet", "POST /v1/transaction/reversed_request", { xact_id: "PAY-1" }],
  ["netahsilat", "POST /pws/payment/refund", { referenceCode: "PAY-1" }],
])("without an amount, %s refunds what a chargeback has left", async (protocol, route, body) => {
  const served = await setUp({ shipping: 10_00, items: [line("A", 95_00), line("D", -5_00)] });
  await served.life.chargeBack(30_00);
  await served[protocol](route, body);
  expect(await served.paid()).toEqual([70_00n]);
});

test.each([
  ["iyzico", "POST /payment/cancel", { paymentId: "PAY-1" }],
  ["netahsilat", "POST /pws/payment/cancel", { referenceCode: "PAY-1" }],
  ["payporter", "POST /api/payment/PAY-1/cancel", {}],
])("%s cancels no sale of which a part is charged back", async (protocol, route, body) => {
  const served = await setUp({ paidAt: EARLIER_TODAY });
  await served.life.chargeBack(1);
  expect((await served[protocol](route, body)).text).toMatch(/void_not_possible|90005/);
  expect(await served.refunds()).toEqual([]);
});

describe.each(["iyzico", "netahsilat"])("%s leaves nothing behind a hold", (protocol) => {
  test("that is there before the request", async () => {
    const { t, refundBy, refunds } = await setUp({ orderId: "ORDER" });
    await t.addPayment({ orderId: "ORDER" });
    expect((await refundBy(protocol, "PAY-2", 30_00)).body).toMatchObject(
      REFUSALS[protocol]("approval_required"),
    );
    expect(await refunds()).toEqual([]);
  });

  test("that comes while the caller waits", async () => {
    const { t, life, refundBy, refunds, paid } = await setUp();
    await t.worker.stop();
    const worker = createWorker(t.desk);
    const answer = refundBy(protocol, "PAY-1", 30_00);
    await expect.poll(refunds).toHaveLength(1);
    await life.chargeBack(100_00);
    await worker.drain();
    expect((await answer).text).toMatch(/not_sent|10214/);
    await life.decide("won");
    t.clock.advance(DAY_MS);
    await worker.drain();
    expect([await paid(), await refunds()]).toMatchObject([[], [{ status: "cancelled" }]]);
  });
});

test.each([
  ["paytalya", { status: "pending" }],
  ["paynet", { code: 0 }],
])("%s can say later, so its refund waits for the hold to end", async (protocol, answer) => {
  const { t, refundBy, paid } = await setUp({ orderId: "ORDER" });
  const twin = lifeOf(t, (await t.addPayment({ orderId: "ORDER" })).id);
  expect((await refundBy(protocol, "PAY-2", 30_00)).body).toMatchObject(answer);
  await t.worker.drain();
  expect(await paid()).toEqual([]);
  await twin.answer("separate");
  await twin.confirm();
  await t.worker.drain();
  expect(await paid()).toEqual([30_00n]);
});

test("look-ups show a chargeback in what can be refunded, and never as a paid refund", async () => {
  const { life, paytalya, netahsilat, iyzico } = await setUp();
  await life.chargeBack(30_00);
  expect((await paytalya("GET /v1/payments/PAY-1")).body).toMatchObject({
    status: "captured",
    totalRefunded: 0,
    remaining: 70_00,
  });
  expect((await netahsilat("GET /pws/payment/transaction?referenceNumber=PAY-1")).body.data).toMatchObject({
    lastAmount: 100,
    refundableAmount: 70,
  });
  expect((await iyzico("GET /v2/reporting/payment/details?paymentId=PAY-1")).body.payments).toMatchObject([
    { paymentRefundStatus: "NOT_REFUNDED" },
  ]);
});

test("look-ups show a retired payment as failed", async () => {
  const { life, paytalya, payporter, netahsilat, iyzico } = await setUp();
  await life.retire();
  expect((await paytalya("GET /v1/payments/PAY-1")).body).toMatchObject({ status: "failed", remaining: 0 });
  expect((await payporter("GET /api/payment/PAY-1")).body.status).toBe("FAILED");
  expect((await netahsilat("GET /pws/payment/transaction?referenceNumber=PAY-1")).body.data).toMatchObject({
    transactionStatusId: 2,
    lastAmount: 0,
  });
  expect((await iyzico("POST /payment/detail", { paymentId: "PAY-1" })).body.paymentStatus).toBe("FAILURE");
});

test("iyzico lists shipping as an item that can be refunded, and a discount only in the paid prices", async () => {
  const { iyzico, paid } = await setUp({
    amount: 165_46,
    shipping: 30_00,
    items: [line("A", 149_00), line("D", -13_54)],
  });
  expect((await iyzico("POST /payment/detail", { paymentId: "PAY-1" })).body).toMatchObject({
    price: 179,
    paidPrice: 165.46,
    itemTransactions: [
      { paymentTransactionId: "A", price: 149, paidPrice: 135.46 },
      { paymentTransactionId: "PAY-1:shipping", price: 30, paidPrice: 30 },
    ],
  });
  for (const paymentTransactionId of ["D", "PAY-1:shipping"])
    await iyzico("POST /payment/refund", { paymentTransactionId, price: 10 });
  expect(await paid()).toEqual([10_00n]);
});

test("iyzico's report still lists a refund that failed before the payment had items", async () => {
  const { life, iyzico } = await setUp({ lastFour: "0002" });
  await life.refund(30_00);
  await life.correct({ items: [line("A", 60_00), line("B", 40_00)] });
  const [payment] = (await iyzico("GET /v2/reporting/payment/details?paymentId=PAY-1")).body.payments;
  expect(payment.itemTransactions).toMatchObject([
    { refunds: [{ refundPrice: 30, refundStatus: 2 }] },
    { refunds: [] },
  ]);
});
