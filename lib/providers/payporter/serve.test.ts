import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { DAY_END, EARLIER_TODAY, NOW } from "@/tests/support/open-test-desk";
import { serveProtocols } from "@/tests/support/serve-protocols";
import { payporterWebhook } from "./webhook";

const SALE = {
  orderId: "ORD-12345",
  commission: 2_50,
  providerReference: "EXT-1",
  customer: { id: "CUST-12345" },
  card: { maskedPan: "411111******1111", holderName: "Sample Holder", scheme: "visa", type: "credit" },
};

async function setUp(fields = {}) {
  const served = await serveProtocols();
  const { t, payporter } = served;
  const payment = await t.addPayment({ ...SALE, ...fields });
  const poll = async (id) => (await payporter(`GET /api/payment/${id}`)).body;
  const approve = async (refundId) => {
    await approveRefund(t.desk, { actor: t.users.finance, refundId });
    await t.worker.drain();
  };
  return { ...served, payment, poll, approve };
}

test("the page's example waits for approval with every field, and is then paid", async () => {
  const { t, payporter, payment, poll, approve, refunds } = await setUp();
  const example = '{"amount": 50.00, "currency": "TRY"}';
  const { status, body, text } = await payporter(`POST /api/payment/${payment.id}/refund`, example);
  const [{ id }] = await refunds();
  expect(status).toBe(200);
  expect(body).toEqual({
    paymentId: id,
    parentPaymentId: payment.id,
    orderId: "ORD-12345",
    amount: 50,
    installmentCount: 1,
    currency: "TRY",
    merchantCommission: 1.25,
    status: "PENDING_APPROVAL",
    transactionType: "REFUND",
    paymentDate: NOW,
    cardHolderName: "Sample Holder",
    pan: "411111******1111",
    domInt: null,
    cardScheme: "VISA",
    cardType: "CREDIT",
    loyaltyCode: null,
    externalTransactionId: "EXT-1",
    authCode: null,
    resultCode: "PENDING_APPROVAL",
    resultMessage: "Refund request queued for approval",
    customerId: "CUST-12345",
  });
  expect(text).toContain('"amount":50.00,');
  expect(await poll(id)).toEqual(body);

  await approve(id);
  const { authCode, providerRefundId } = await t.refund(id);
  expect(await poll(id)).toMatchObject({ status: "SUCCESS", resultCode: "00", authCode });
  expect((await poll(id)).externalTransactionId).toBe(providerRefundId);
  expect(await poll("PAY-1")).toMatchObject({ status: "SUCCESS", transactionType: "SALE", amount: 100 });
});

test("pending requests count against the payment until they are rejected", async () => {
  const { t, refundBy, poll } = await setUp();
  const refundId = String((await refundBy("payporter", "PAY-1", 70_00)).body.paymentId);
  expect(await refundBy("payporter", "PAY-1", 40_00)).toMatchObject({
    status: 422,
    body: { message: "At most 30.00 TRY of this payment can be refunded." },
  });
  await rejectRefund(t.desk, { actor: t.users.finance, refundId, comment: "No" });
  expect((await poll(refundId)).status).toBe("REJECTED");
  expect((await refundBy("payporter", "PAY-1", 40_00)).status).toBe(200);
});

test("the parts of the commission add up to the whole", async () => {
  const { refundBy } = await setUp({ amount: 30_00, commission: 1_00 });
  const parts = [];
  for (const amount of [10_00, 10_00, 10_00]) parts.push((await refundBy("payporter", "PAY-1", amount)).body);
  expect(parts.map((part) => part.merchantCommission).sort()).toEqual([0.33, 0.33, 0.34]);
});

test("a part of today's sale is held until day-end, and says so", async () => {
  const { t, refundBy, poll, approve } = await setUp({ paidAt: EARLIER_TODAY });
  const id = (await refundBy("payporter", "PAY-1", 30_00)).body.paymentId;
  await approve(id);
  expect(await poll(id)).toMatchObject({
    status: "PENDING_APPROVAL",
    resultMessage: expect.stringMatching(/day-end/),
  });
  t.clock.set(DAY_END);
  await t.worker.drain();
  expect((await poll(id)).status).toBe("SUCCESS");
});

test("refuses another currency, and a fraction of a kuruş", async () => {
  const { payporter } = await setUp();
  const send = async (body) => (await payporter("POST /api/payment/PAY-1/refund", body)).body.code;
  expect(await send({ amount: 5, currency: "USD" })).toBe("currency_mismatch");
  expect(await send('{"amount":5.005,"currency":"TRY"}')).toBe("invalid_request");
});

test.each([
  ["4242", "SUCCESS", "CANCELLED"],
  ["0002", "FAILED", "SUCCESS"],
])("a cancel with the card %s answers %s at once", async (lastFour, status, saleStatus) => {
  const { payporter, poll } = await setUp({
    paidAt: EARLIER_TODAY,
    card: { maskedPan: `411111******${lastFour}` },
  });
  const { body } = await payporter("POST /api/payment/PAY-1/cancel");
  expect(body).toMatchObject({ status, transactionType: "CANCEL", parentPaymentId: "PAY-1", amount: 100 });
  expect((await poll("PAY-1")).status).toBe(saleStatus);
});

test("the webhook is the poll's answer, signed with the time of sending", async () => {
  const { t, refundBy, poll, approve } = await setUp();
  const id = String((await refundBy("payporter", "PAY-1", 30_00)).body.paymentId);
  await approve(id);
  const event = { id: "1", occurredAt: new Date(0) };
  const body = payporterWebhook.render({ ...event, refund: await t.refund(id) });
  expect(JSON.parse(body)).toEqual({ ...(await poll(id)), cardSubType: null, refundVersion: 4 });
  expect(payporterWebhook.sign({ ...event, body, sentAt: new Date(1234), secret: "s" })).toEqual({
    "x-request-time": "1234",
    "x-request-signature": createHmac("sha256", "s").update(`1234:${body}`).digest("hex"),
    "x-event-id": "1",
    "x-event-type": "payment.status_changed",
  });
});
