import { createHmac } from "node:crypto";
import type { Page } from "@playwright/test";
import { addEndpoint } from "@/lib/features/webhooks/add-endpoint";
import { expect, test } from "./support/receiver";

async function decide(page: Page, decision: "Approve" | "Reject", amount: RegExp, reason?: string) {
  await page.goto("/approvals");
  const request = page.getByRole("region", { name: /^Request R-/ });
  await expect(request).toContainText(amount);
  await request.getByRole("button", { name: decision }).click();
  const dialog = page.getByRole("dialog");
  if (reason) await dialog.getByLabel("Reason for rejecting").fill(reason);
  await dialog.getByRole("button", { name: decision }).click();
  await expect(dialog).toBeHidden();
}

test("a PayPorter request waits in the queue, finance approves, and the poll and the webhook say SUCCESS", async ({
  app,
  signInAs,
  receiver,
}) => {
  const { apiKey, secret, actor } = app.partner;
  const endpoint = await addEndpoint(app.desk, {
    actor: app.users.admin,
    partnerId: actor.id,
    url: receiver.url,
    format: "payporter",
  });
  const payment = await app.addPayment();
  const headers = { "x-api-key": apiKey, "x-api-secret": secret, "content-type": "application/json" };
  const call = async (path: string, init?: RequestInit) =>
    (await fetch(`${app.url}/api/payment/${path}`, { headers, ...init })).json();

  const refund = await call(`${payment.id}/refund`, {
    method: "POST",
    body: '{"amount": 50.00, "currency": "TRY"}',
  });
  expect(refund).toMatchObject({ status: "PENDING_APPROVAL", parentPaymentId: payment.id });
  await app.worker.drain();
  expect([(await call(refund.paymentId)).status, receiver.received]).toEqual(["PENDING_APPROVAL", []]);

  await decide(await signInAs("finance"), "Approve", /₺50.00/);

  const webhook = await receiver.waitFor();
  const signed = `${webhook.headers["x-request-time"]}:${webhook.body}`;
  expect(webhook.headers["x-request-signature"]).toBe(
    createHmac("sha256", endpoint.secret).update(signed).digest("hex"),
  );
  const success = { paymentId: refund.paymentId, status: "SUCCESS", amount: 50, transactionType: "REFUND" };
  expect(JSON.parse(webhook.body)).toMatchObject(success);
  expect(await call(refund.paymentId)).toMatchObject(success);
  expect(await app.payment(payment.id)).toMatchObject({ refunded: 50_00, reserved: 0 });
});

test("a Paynet request is rejected in the queue, and its succeedUrl gets code 1", async ({
  app,
  signInAs,
  receiver,
}) => {
  const payment = await app.addPayment({ amount: 9_000_00 });
  const response = await fetch(`${app.url}/v1/transaction/reversed_request`, {
    method: "POST",
    headers: { authorization: `Basic ${app.partner.secret}`, "content-type": "application/json" },
    body: JSON.stringify({
      xact_id: payment.reference,
      amount: "600000",
      succeedUrl: `${receiver.url}/paynet`,
    }),
  });
  expect(await response.json()).toMatchObject({ object_name: "transaction_reversed_request", code: 0 });

  await decide(await signInAs("finance"), "Reject", /₺6,000.00/, "The goods have not come back");

  const callback = await receiver.waitFor();
  expect([callback.path, JSON.parse(callback.body)]).toMatchObject([
    "/paynet",
    { xact_id: payment.reference, code: "1" },
  ]);
  expect(await app.payment(payment.id)).toMatchObject({ refunded: 0, refundable: 9_000_00 });
});
