import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { rejectRefund } from "@/lib/core/approvals/decide-refund";
import { EARLIER_TODAY, NOW, YESTERDAY } from "@/tests/support/open-test-desk";
import { serveProtocols } from "@/tests/support/serve-protocols";
import { paytalyaWebhook } from "./webhook";

const REFUNDS = "POST /v1/payments/PAY-1/refunds";

test("the page's example voids a payment of today, and its status query has every field", async () => {
  const { t, paytalya } = await serveProtocols();
  await t.addPayment({ amount: 400_00, paidAt: EARLIER_TODAY });
  const { status, body } = await paytalya(
    REFUNDS,
    '{"amount": 40000, "partnerRefundCode": "REF-2026-8841-1"}',
  );
  const refund = await t.refund(String(body.refundId));
  expect([status, body]).toEqual([201, { refundId: refund.id, method: "void", status: "approved" }]);
  expect((await paytalya(`GET /v1/payments/PAY-1/refunds/${refund.id}`)).body).toEqual({
    refundId: refund.id,
    method: "void",
    status: "approved",
    amount: 400_00,
    procReturnCode: "00",
    authCode: refund.authCode,
    errMsg: null,
    bankReference: refund.bankReference,
    createdAt: NOW,
    updatedAt: NOW,
  });
  expect(refund.authCode).toMatch(/^\d{6}$/);
  expect((await paytalya("GET /v1/payments/PAY-1")).body.status).toBe("voided");
});

test("no amount means the rest, and the payment shows its breakdown", async () => {
  const { t, paytalya } = await serveProtocols();
  await t.addPayment({ orderId: "ORD-1", commission: 2_50, installmentCount: 3 });
  const first = await paytalya(REFUNDS, { amount: 30_00, partnerRefundCode: "a" });
  expect((await paytalya("GET /v1/payments?partnerTxCode=ORD-1")).body).toEqual({
    paymentCode: "PAY-1",
    partnerTxCode: "ORD-1",
    status: "partially_refunded",
    amount: 100_00,
    currency: "try",
    installmentCount: 3,
    maskedPan: "454360******4242",
    cardFamily: null,
    cardBank: null,
    appliedRateBps: null,
    appliedFixedFee: null,
    expectedValueDate: null,
    commissionAmount: 2_50,
    netToPartner: 97_50,
    createdAt: YESTERDAY,
    updatedAt: NOW,
    refunds: [{ refundId: first.body.refundId, amount: 30_00, status: "approved" }],
    totalRefunded: 30_00,
    pendingRefundAmount: 0,
    remaining: 70_00,
  });
  const rest = await paytalya(REFUNDS, { partnerRefundCode: "b" });
  expect(await t.refund(String(rest.body.refundId))).toMatchObject({ amount: 70_00n, method: "credit" });
});

test("an order with a failed try is found by its paid payment, and the list pages", async () => {
  const { t, paytalya } = await serveProtocols();
  await t.addPayment({ orderId: "ORD-1" });
  await t.addPayment({ orderId: "ORD-1", status: "failed" });
  await t.addPayment({ partner: await t.addPartner(), orderId: "ORD-1" });
  expect((await paytalya("GET /v1/payments?partnerTxCode=ORD-1")).body.paymentCode).toBe("PAY-1");
  const first = (await paytalya("GET /v1/payments?limit=1")).body;
  expect(first.data).toMatchObject([{ paymentCode: "PAY-2", status: "failed", remaining: 0 }]);
  expect((await paytalya(`GET /v1/payments?limit=1&cursor=${first.nextCursor}`)).body).toMatchObject({
    data: [{ paymentCode: "PAY-1" }],
    nextCursor: null,
  });
});

test("partnerRefundCode repeats a refund, also a pending one, and is not reused for another", async () => {
  const { t, paytalya, refunds } = await serveProtocols();
  await t.addPayment({ amount: 9000_00 });
  const send = (amount) => paytalya(REFUNDS, { amount, partnerRefundCode: "same" });
  const [first, twin] = await Promise.all([send(6000_00), send(6000_00)]);
  expect(first.body.status).toBe("pending");
  expect([twin.status, twin.body]).toEqual([201, first.body]);
  expect(await send(1_00)).toMatchObject({ status: 409, body: { error: { code: "idempotency_conflict" } } });
  expect(await refunds()).toHaveLength(1);
});

test("refuses in the documented order", async () => {
  const { t, refundBy } = await serveProtocols();
  const toAppError = async (payment, amount) => {
    const { status, body } = await refundBy("paytalya", payment.reference, amount);
    return [status, (body.error as { code: string }).code];
  };
  expect(await toAppError(await t.addPayment({ status: "pending" }), 999_00)).toEqual([
    409,
    "payment_not_refundable",
  ]);
  const busy = await t.addPayment();
  await t.request({ actor: t.users.support, payment: busy.id, amount: 1_00 });
  expect(await toAppError(busy, 999_00)).toEqual([409, "refund_in_progress"]);
  const today = await t.addPayment({ paidAt: EARLIER_TODAY });
  expect(await toAppError(today, 999_00)).toEqual([422, "refund_amount_exceeds_remaining"]);
  expect(await toAppError(today, 30_00)).toEqual([422, "refund_not_yet_available"]);
});

test("declined covers the bank's no and a rejection, whose comment stays with the staff", async () => {
  const { t, paytalya, refundBy } = await serveProtocols();
  await t.addPayment({ lastFour: "0002", amount: 9000_00 });
  const statusOf = async ({ body }) =>
    (await paytalya(`GET /v1/payments/PAY-1/refunds/${body.refundId}`)).body;
  expect(await statusOf(await refundBy("paytalya", "PAY-1", 1_00))).toMatchObject({
    status: "declined",
    procReturnCode: "05",
    errMsg: "Declined by the card's bank.",
  });
  const queued = await refundBy("paytalya", "PAY-1", 6000_00);
  await rejectRefund(t.desk, {
    actor: t.users.finance,
    refundId: String(queued.body.refundId),
    comment: "Private",
  });
  expect(await statusOf(queued)).toMatchObject({ status: "declined", errMsg: "Rejected in approval." });
});

test("a refund is not found under another payment", async () => {
  const { t, paytalya, refundBy } = await serveProtocols();
  await Promise.all([t.addPayment(), t.addPayment()]);
  const { body } = await refundBy("paytalya", "PAY-1", 1_00);
  expect((await paytalya(`GET /v1/payments/PAY-2/refunds/${body.refundId}`)).status).toBe(404);
});

test("a mistaken amount never becomes everything", async () => {
  const { t, paytalya, refunds } = await serveProtocols();
  await t.addPayment();
  for (const amount of [
    '"amount":0',
    '"amount":null',
    '"amount":30.00',
    '"amount":""',
    '"Amount":30',
    '"amount":-1',
  ]) {
    expect((await paytalya(REFUNDS, `{"partnerRefundCode":"a",${amount}}`)).status, amount).toBe(400);
  }
  expect(await refunds()).toEqual([]);
});

test("the webhook has Paytalya's body, and is signed over that alone", async () => {
  const { t, refundBy } = await serveProtocols();
  await t.addPayment();
  const refund = await t.refund(String((await refundBy("paytalya", "PAY-1", 1_00)).body.refundId));
  const event = { id: "1", occurredAt: new Date(NOW) };
  const body = paytalyaWebhook.render({ ...event, refund });
  expect(JSON.parse(body)).toEqual({
    id: "whd_1",
    type: "refund.approved",
    paymentCode: "PAY-1",
    occurredAt: NOW,
    refundId: refund.id,
    refundVersion: 3,
  });
  expect(paytalyaWebhook.sign({ ...event, body, sentAt: new Date(0), secret: "s" })).toEqual({
    "x-paytalya-signature": `sha256=${createHmac("sha256", "s").update(body).digest("hex")}`,
    "x-paytalya-timestamp": "1781514000",
    "x-paytalya-delivery-id": "whd_1",
  });
});
