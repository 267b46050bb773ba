import { createHmac } from "node:crypto";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { PROTOCOL_NAMES } from "@/lib/features/request-log/protocol-names";
import { MAX_BODY_BYTES } from "@/lib/platform/http/read-body";
import { protocolClients, REFUND_CALLS } from "@/tests/support/call-protocols";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { expect, test } from "./support/fixtures";

const require = createRequire(import.meta.url);

for (const name of ["iyzipay", "iyzipay-2.0.64", "iyzipay-2.0.61"]) {
  test(`iyzico's own client refunds, cancels and looks up: ${name}`, async ({ app }) => {
    const Iyzipay = require(name);
    const { apiKey, secret } = app.partner;
    const call = (resource, method, fields, secretKey = secret) => {
      const client = new Iyzipay({ uri: app.url, apiKey, secretKey })[resource];
      return promisify(client[method]).call(client, { locale: "tr", conversationId: "sipariş-1", ...fields });
    };
    const items = [{ reference: "1001", name: "Sample kettle", quantity: 1, amount: 100_00 }];
    const earlier = await app.addPayment({ reference: "501", orderId: "ORD-1", items });
    const today = await app.addPayment({ reference: "502", paidAt: EARLIER_TODAY });

    const refund = { paymentTransactionId: "1001", price: 10.5, currency: "TRY", ip: "192.0.2.1" };
    expect(
      await call("refund", "create", { ...refund, reason: "other", description: "Kırık ürün" }),
    ).toMatchObject({
      status: "success",
      paymentId: "501",
      price: 10.5,
      signature: createHmac("sha256", secret).update("501:10.5:TRY:sipariş-1").digest("hex"),
    });
    expect(await call("refund", "create", { ...refund, price: 10, description: null })).toMatchObject({
      price: 10,
    });
    expect(await call("refund", "create", { ...refund, price: 80 })).toMatchObject({ errorCode: "5093" });
    expect(await call("refund", "create", refund, "wrong")).toMatchObject({ errorCode: "1000" });
    expect(await call("payment", "retrieve", { paymentId: "502" })).toMatchObject({ paidPrice: 100 });
    expect(await call("cancel", "create", { paymentId: 502 })).toMatchObject({
      status: "success",
      price: 100,
    });
    expect(await call("cancel", "create", { paymentId: "501" })).toMatchObject({ errorCode: "90005" });
    expect(await call("apiTest", "retrieve", {})).toMatchObject({ status: "success" });
    expect(await app.payment(earlier.id)).toMatchObject({ refunded: 20_50, reserved: 0 });
    expect(await app.payment(today.id)).toMatchObject({ status: "voided" });

    // The older two lack these calls.
    if (name !== "iyzipay") return;
    expect(await call("refundV2", "create", { paymentId: "501", price: "79.5" })).toMatchObject({
      price: 79.5,
    });
    expect(
      await call("reportingTransactionDetails", "retrieve", { paymentConversationId: "ORD-1" }),
    ).toMatchObject({
      payments: [{ paymentId: "501", paymentRefundStatus: "TOTALLY_REFUNDED" }],
    });
  });
}

test("every protocol takes a trailing slash without a redirect", async ({ app }) => {
  const clients = protocolClients(app.url, app.partner);
  const payment = await app.addPayment();
  for (const protocol of PROTOCOL_NAMES) {
    const [route, body, headers] = REFUND_CALLS[protocol]("PAY-1", 10_00);
    expect((await clients[protocol](`${route}/`, body, headers)).status, protocol).toBeLessThan(300);
  }
  expect(await app.payment(payment.id)).toMatchObject({ refunded: 50_00, reserved: 10_00 });
  expect((await clients.paytalya("GET /v1/payments/PAY-1/")).body.remaining).toBe(40_00);
  expect((await clients.iyzico("GET /v2/reporting/payment/details/?paymentId=PAY-1")).body.status).toBe(
    "success",
  );
});

test("a reference with a slash, a percent sign and Turkish letters is found by its path", async ({ app }) => {
  const { paytalya, payporter } = protocolClients(app.url, app.partner);
  const { reference } = await app.addPayment({ reference: "İade/2026 %25+ş" });
  const path = encodeURIComponent(reference);
  expect((await paytalya(`GET /v1/payments/${path}`)).body.paymentCode).toBe(reference);
  expect((await payporter(`GET /api/payment/${path}`)).body.paymentId).toBe(reference);
});

test("an oversized body and a broken path are refused, not failed", async ({ app }) => {
  const { paynet, paytalya } = protocolClients(app.url, app.partner);
  const answer = await paynet("POST /v1/transaction/reversed_request", " ".repeat(MAX_BODY_BYTES + 1));
  expect(answer).toMatchObject({ status: 413, body: { result_code: 11 } });
  for (const path of ["/v1/payments/%", "/v1/payments/%E0%A4%A", "/v1/payments/%00", "//v1/payments/none"]) {
    expect((await paytalya(`GET ${path}`)).body, path).toMatchObject({
      error: { code: "payment_not_found" },
    });
  }
  expect((await app.api("GET /api/v1/refunds/%ff")).body.code).toBe("refund_not_found");
});
