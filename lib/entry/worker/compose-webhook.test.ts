import { createHmac } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { DAY_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { rejectRefund } from "@/lib/core/approvals/decide-refund";
import { refundJson } from "@/lib/core/refunds/refund-json";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { resendUndelivered } from "@/lib/features/webhooks/resend-undelivered";
import { rotateEndpointSecret } from "@/lib/features/webhooks/rotate-endpoint-secret";
import { sendTestEvent } from "@/lib/features/webhooks/send-test-event";
import { switchEndpoint } from "@/lib/features/webhooks/switch-endpoint";
import { runWrite } from "@/lib/platform/context/write-context";
import { NOW } from "@/tests/support/open-test-desk";
import { testEndpoint } from "@/tests/support/test-endpoint";
import {
  deliveries,
  queuedRefund,
  sentRefund,
  verifyWebhook,
  webhookDesk,
} from "@/tests/support/webhook-desk";
import { startReceiver } from "@/tests/support/webhook-receiver";

const hmac = (secret: string, text: string) => createHmac("sha256", secret).update(text).digest("hex");

test("standardwebhooks verifies each change of status, and they come in order", async () => {
  const app = await webhookDesk();
  const { receiver, secret } = await testEndpoint(app);
  const { id } = await app.request({
    payment: (await app.addPayment()).id,
    amount: 30_00,
    note: "Çağrı: ışık",
  });
  await app.worker.drain();

  expect(receiver.received.map((request) => verifyWebhook(app, secret, request))).toMatchObject([
    { type: "refund.scheduled", timestamp: NOW, data: { id, version: 1, note: "Çağrı: ışık" } },
    { type: "refund.processing", data: { version: 2 } },
    { type: "refund.succeeded", data: refundJson(app.desk, await app.refund(id)) },
  ]);
  const [first] = receiver.received;
  expect(first).toMatchObject({
    path: "/hook?shop=1",
    headers: {
      "webhook-id": JSON.parse(first.body).id,
      "content-type": "application/json",
      "content-length": String(Buffer.byteLength(first.body)),
    },
  });
  expect(() => verifyWebhook(app, secret, { ...first, body: first.body.replace("3000", "9000") })).toThrow(
    /signature/,
  );
});

test("Paytalya's and PayPorter's tell of the final status alone, under their own signatures", async () => {
  const app = await webhookDesk();
  const [paytalya, payporter] = [await testEndpoint(app, "paytalya"), await testEndpoint(app, "payporter")];
  const { id } = await sentRefund(app, "0002");

  expect(paytalya.receiver.received.map(({ body }) => JSON.parse(body))).toMatchObject([
    { type: "refund.declined", paymentCode: "PAY-1", refundId: id, refundVersion: 3 },
  ]);
  const [a] = paytalya.receiver.received;
  expect(a.headers["x-paytalya-signature"]).toBe(`sha256=${hmac(paytalya.secret, a.body)}`);

  expect(payporter.receiver.received.map(({ body }) => JSON.parse(body))).toMatchObject([
    { paymentId: id, status: "FAILED", amount: 30, resultCode: "05", refundVersion: 3 },
  ]);
  const [b] = payporter.receiver.received;
  expect(b.headers["x-request-signature"]).toBe(hmac(payporter.secret, `${Date.parse(NOW)}:${b.body}`));
});

test("a late delivery tells of its own event, not of what happened since", async () => {
  const app = await webhookDesk();
  const { receiver, endpointId } = await testEndpoint(app, "payporter");
  const actor = app.users.admin;
  await switchEndpoint(app.desk, { actor, endpointId, enabled: false });
  const { id } = await sentRefund(app);
  await runWrite(app.desk, actor, async (ctx) =>
    transitionRefund(ctx, await lockRefund(ctx.tx, actor, id), {
      event: "corrected",
      details: { code: null, message: "Returned" },
    }),
  );
  await switchEndpoint(app.desk, { actor, endpointId, enabled: true });
  await resendUndelivered(app.desk, { actor, endpointId });
  await app.worker.drain();
  expect(receiver.received.map(({ body }) => JSON.parse(body))).toMatchObject([
    { status: "SUCCESS", refundVersion: 3 },
    { status: "FAILED", refundVersion: 4 },
  ]);
});

test("Paynet's succeedUrl gets the verdict, and gets it again if it fails", async () => {
  const app = await webhookDesk();
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  receiver.answer = (response) => response.writeHead(receiver.received.length === 1 ? 503 : 200).end();
  const { id } = await app.request({
    payment: (await app.addPayment()).id,
    amount: 30_00,
    terms: { minApprovals: 1 },
    protocol: { name: "paynet", data: { callbackUrl: receiver.url } },
  });
  await app.worker.drain();
  expect(receiver.received).toEqual([]);

  await rejectRefund(app.desk, { actor: app.users.finance, refundId: id, comment: "Not returned" });
  await app.worker.drain();
  await app.pass(10 * SECOND_MS);
  const verdict = { xact_id: "PAY-1", code: "1", refund_id: id };
  expect(receiver.received.map(({ body }) => JSON.parse(body))).toMatchObject([verdict, verdict]);
  expect(await deliveries(app)).toMatchObject([{ status: "delivered", tries: 2 }]);
});

test("an endpoint hears nothing of another partner, of earlier refunds, or of a change that was undone", async () => {
  const app = await webhookDesk();
  const earlier = await queuedRefund(app);
  const { receiver } = await testEndpoint(app);
  const other = await app.addPartner();
  await app.request({
    actor: other.actor,
    payment: (await app.addPayment({ partner: other })).id,
    amount: 1,
  });
  const undone = runWrite(app.desk, app.users.finance, async (ctx) => {
    await transitionRefund(ctx, earlier, { event: "rejected", details: { comment: "No" } });
    throw new Error("undone");
  });
  await expect(undone).rejects.toThrow("undone");
  await app.worker.drain();
  expect([receiver.received, await deliveries(app)]).toEqual([[], []]);
});

test("an old secret signs beside the new one for a day", async () => {
  const app = await webhookDesk();
  const { receiver, endpointId, secret: old } = await testEndpoint(app);
  const call = { actor: app.users.admin, endpointId };
  const { secret } = await rotateEndpointSecret(app.desk, call);
  await sendTestEvent(app.desk, call);
  await app.worker.drain();
  for (const key of [old, secret])
    expect(verifyWebhook(app, key, receiver.received[0])).toMatchObject({ type: "webhook.test", data: {} });

  await sendTestEvent(app.desk, call);
  await app.pass(DAY_MS);
  expect(verifyWebhook(app, secret, receiver.received[1])).toMatchObject({ type: "webhook.test" });
  expect(() => verifyWebhook(app, old, receiver.received[1])).toThrow(/signature/);
});
