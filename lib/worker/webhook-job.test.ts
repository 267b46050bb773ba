import { createHmac } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { rejectRefund } from "@/lib/approvals/decide-refund";
import { DAY_MS, HOUR_MS, SECOND_MS } from "@/lib/calendar/clock";
import { makeChange } from "@/lib/desk/change";
import { refundJson } from "@/lib/refunds/refund-json";
import { lockRefund } from "@/lib/refunds/refund-record";
import { transitionRefund } from "@/lib/refunds/transition-refund";
import { NOW, type TestDesk } from "@/lib/testing/open-test-desk";
import { testDesk } from "@/lib/testing/test-desk";
import { testEndpoint } from "@/lib/testing/test-endpoint";
import { ALLOW_LOOPBACK, type Received, type Receiver, startReceiver } from "@/lib/testing/webhook-receiver";
import { changeEndpoint } from "@/lib/webhooks/change-endpoint";
import { claimDelivery } from "@/lib/webhooks/claim-delivery";
import { ANSWER_TIMEOUT_MS, LEASE_MS, MAX_CONNECTIONS_PER_LANE } from "@/lib/webhooks/limits";
import { listEndpoints } from "@/lib/webhooks/list-endpoints";
import { recordTry } from "@/lib/webhooks/record-try";
import { removeEndpoint } from "@/lib/webhooks/remove-endpoint";
import { resendDelivery } from "@/lib/webhooks/resend-delivery";
import { resendUndelivered } from "@/lib/webhooks/resend-undelivered";
import { rotateEndpointSecret } from "@/lib/webhooks/rotate-endpoint-secret";
import { sendTestEvent } from "@/lib/webhooks/send-test-event";
import { switchEndpoint } from "@/lib/webhooks/switch-endpoint";
import { webhookJob } from "./webhook-job";
import { createWorker } from "./worker";

const openApp = (environment = {}) => testDesk({ environment: { ...ALLOW_LOOPBACK, ...environment } });

/** Three events: scheduled, processing and succeeded. */
async function paidRefund(app: TestDesk, lastFour?: string) {
  const refund = await app.request({ payment: (await app.addPayment({ lastFour })).id, amount: 30_00 });
  await app.worker.drain();
  return app.refund(refund.id);
}

/** One event, which nothing has tried to deliver yet. */
async function queuedRefund(app: TestDesk) {
  return app.request({ actor: app.users.support, payment: (await app.addPayment()).id, amount: 30_00 });
}

const deliveries = ({ desk }: TestDesk) =>
  desk.db.read.webhookDelivery.findMany({
    include: { attempts: { orderBy: { seq: "asc" } } },
    orderBy: { seq: "asc" },
  });

/** The package compares the timestamp with the machine's clock. */
function verify({ clock }: TestDesk, secret: string, { body, headers }: Received) {
  const now = vi.spyOn(Date, "now").mockReturnValue(clock.now().getTime());
  try {
    return new Webhook(secret).verify(body, headers);
  } finally {
    now.mockRestore();
  }
}

const hmac = (secret: string, text: string) => createHmac("sha256", secret).update(text).digest("hex");

describe("formats", () => {
  test("standardwebhooks verifies each change of status, and they come in order", async () => {
    const app = await openApp();
    const { receiver, secret } = await testEndpoint(app);
    const { id } = await app.request({
      payment: (await app.addPayment()).id,
      amount: 30_00,
      note: "Çağrı: ışık",
    });
    await app.worker.drain();

    expect(receiver.received.map((request) => verify(app, secret, request))).toMatchObject([
      { type: "refund.scheduled", timestamp: NOW, data: { id, version: 1, note: "Çağrı: ışık" } },
      { type: "refund.processing", data: { version: 2 } },
      { type: "refund.succeeded", data: refundJson(await app.refund(id)) },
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
    expect(() => verify(app, secret, { ...first, body: first.body.replace("3000", "9000") })).toThrow(
      /signature/,
    );
  });

  test("Paytalya's and PayPorter's tell of the final status alone, under their own signatures", async () => {
    const app = await openApp();
    const [paytalya, payporter] = [await testEndpoint(app, "paytalya"), await testEndpoint(app, "payporter")];
    const { id } = await paidRefund(app, "0002");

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
    const app = await openApp();
    const { receiver, endpointId } = await testEndpoint(app, "payporter");
    const actor = app.users.admin;
    await switchEndpoint(app.desk, { actor, endpointId, enabled: false });
    const { id } = await paidRefund(app);
    await makeChange(app.desk, actor, async (change) =>
      transitionRefund(change, await lockRefund(change.tx, actor, id), {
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
    const app = await openApp();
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
    const app = await openApp();
    const earlier = await queuedRefund(app);
    const { receiver } = await testEndpoint(app);
    const other = await app.addPartner();
    await app.request({
      actor: other.actor,
      payment: (await app.addPayment({ partner: other })).id,
      amount: 1,
    });
    const undone = makeChange(app.desk, app.users.finance, async (change) => {
      await transitionRefund(change, earlier, { event: "rejected", details: { comment: "No" } });
      throw new Error("undone");
    });
    await expect(undone).rejects.toThrow("undone");
    await app.worker.drain();
    expect([receiver.received, await deliveries(app)]).toEqual([[], []]);
  });

  test("an old secret signs beside the new one for a day", async () => {
    const app = await openApp();
    const { receiver, endpointId, secret: old } = await testEndpoint(app);
    const call = { actor: app.users.admin, endpointId };
    const { secret } = await rotateEndpointSecret(app.desk, call);
    await sendTestEvent(app.desk, call);
    await app.worker.drain();
    for (const key of [old, secret])
      expect(verify(app, key, receiver.received[0])).toMatchObject({ type: "webhook.test", data: {} });

    await sendTestEvent(app.desk, call);
    await app.pass(DAY_MS);
    expect(verify(app, secret, receiver.received[1])).toMatchObject({ type: "webhook.test" });
    expect(() => verify(app, old, receiver.received[1])).toThrow(/signature/);
  });
});

describe("a receiver in trouble", () => {
  test("is tried with growing waits for about three days, and again when an admin resends", async () => {
    const app = await openApp();
    const { receiver, secret } = await testEndpoint(app);
    receiver.answer = (response) => response.writeHead(500).end("Out of\norder");
    await queuedRefund(app);
    await app.worker.drain();
    for (let [delivery] = await deliveries(app); delivery.nextAttemptAt; [delivery] = await deliveries(app)) {
      await app.pass(delivery.nextAttemptAt.getTime() - app.clock.now().getTime() - 1);
      expect(receiver.received).toHaveLength(delivery.tries);
      await app.pass(1);
    }

    const [{ id, status, attempts }] = await deliveries(app);
    const times = attempts.map(({ startedAt }) => startedAt.getTime());
    const waits = times.slice(1).map((time, index) => time - times[index]);
    expect([status, attempts.length, Math.round((times[11] - times[0]) / HOUR_MS)]).toEqual([
      "failed",
      12,
      71,
    ]);
    expect(waits).toEqual([...new Set(waits)].sort((a, b) => a - b));
    expect(attempts[0]).toMatchObject({ outcome: "refused", responseStatus: 500, detail: "Out of order" });
    const view = () => listEndpoints(app.desk, { actor: app.users.admin, partnerId: app.partner.actor.id });
    expect(await view()).toMatchObject([{ state: "failing", missed: 1 }]);

    receiver.answer = (response) => response.writeHead(204).end();
    await resendDelivery(app.desk, { actor: app.users.admin, deliveryId: id });
    await app.worker.drain();
    expect(verify(app, secret, receiver.received[12])).toMatchObject({ type: "refund.awaiting_approval" });
    expect(new Set(receiver.received.map(({ body, headers }) => headers["webhook-id"] + body)).size).toBe(1);
    expect(await view()).toMatchObject([{ state: "enabled", missed: 0 }]);
  });

  test("delays neither refunds nor other endpoints while it hangs", async () => {
    const app = await openApp();
    const [slow, quick] = [await testEndpoint(app), await testEndpoint(app)];
    slow.receiver.answer = () => {};
    // More than one look at the queue can hold, all due before the refund that is watched.
    await Promise.all(Array.from({ length: 70 }, () => queuedRefund(app)));
    await app.worker.start();
    const { id } = await app.request({ payment: (await app.addPayment()).id, amount: 30_00 });

    await quick.receiver.waitFor(() => quick.receiver.received.length === 73);
    await slow.receiver.waitFor(() => slow.receiver.received.length >= MAX_CONNECTIONS_PER_LANE);
    expect((await app.refund(id)).status).toBe("succeeded");
    expect(slow.receiver.received).toHaveLength(MAX_CONNECTIONS_PER_LANE);
  });

  test("is given ten seconds to answer", async () => {
    const app = await openApp();
    const { receiver } = await testEndpoint(app);
    receiver.answer = () => {};
    await queuedRefund(app);
    const draining = app.worker.drain();
    await receiver.waitFor();
    app.clock.advance(ANSWER_TIMEOUT_MS);
    await draining;
    const attempt = { outcome: "timed_out", responseStatus: null, durationMs: ANSWER_TIMEOUT_MS };
    expect(await deliveries(app)).toMatchObject([{ status: "pending", attempts: [attempt] }]);
  });

  test.each<[string, Receiver["answer"], object]>([
    [
      "redirects",
      (response) => response.writeHead(307, { location: "/elsewhere" }).end(),
      { outcome: "redirected", responseStatus: 307 },
    ],
    [
      "drops the connection",
      (response) => response.destroy(),
      { outcome: "unreachable", detail: "ECONNRESET" },
    ],
    [
      "does not speak HTTP",
      (response) => response.socket?.end("hello\r\n"),
      { outcome: "unreachable", detail: "HPE_INVALID_CONSTANT" },
    ],
    [
      "switches protocols",
      (response) => response.socket?.write("HTTP/1.1 101 X\r\nconnection: upgrade\r\nupgrade: x\r\n\r\n"),
      { outcome: "unreachable" },
    ],
    [
      "never ends its answer",
      (response) => response.write("x".repeat(100_000)),
      { outcome: "accepted", detail: "x".repeat(500) },
    ],
    [
      "answers with a NUL and a card number",
      (response) => response.writeHead(400).end("\0bad 4111111111111111"),
      { detail: "bad 411111******1111" },
    ],
  ])("that %s gets one request, and the log says so", async (_, answer, attempt) => {
    const app = await openApp();
    const { receiver } = await testEndpoint(app);
    receiver.answer = answer;
    await queuedRefund(app);
    await app.worker.drain();
    expect(await deliveries(app)).toMatchObject([{ attempts: [attempt] }]);
    expect(receiver.received).toHaveLength(1);
  });

  test("gets its waiting deliveries at its corrected URL", async () => {
    const app = await openApp();
    const { receiver, endpointId } = await testEndpoint(app);
    receiver.answer = (response, { path }) => response.writeHead(path === "/right" ? 200 : 404).end();
    await queuedRefund(app);
    await app.worker.drain();
    await changeEndpoint(app.desk, { actor: app.users.admin, endpointId, url: `${receiver.url}/right` });
    await app.pass(10 * SECOND_MS);
    expect(await deliveries(app)).toMatchObject([{ status: "delivered", tries: 2 }]);
  });

  test("gets a test event once", async () => {
    const app = await openApp();
    const { receiver, endpointId } = await testEndpoint(app, "paytalya");
    receiver.answer = (response) => response.writeHead(500).end();
    await sendTestEvent(app.desk, { actor: app.users.admin, endpointId });
    await app.worker.drain();
    expect(await deliveries(app)).toMatchObject([{ type: "webhook.test", status: "failed", tries: 1 }]);
  });
});

test.each(["127.0.0.1", "localhost"])(
  "the test's receiver at %s is reached only while its range is allowed",
  async (host) => {
    const app = await openApp();
    const { receiver, endpointId } = await testEndpoint(app);
    await changeEndpoint(app.desk, {
      actor: app.users.admin,
      endpointId,
      url: receiver.url.replace("127.0.0.1", host),
    });
    app.desk.settings.OUTBOUND_ALLOWED_RANGES = [];
    await queuedRefund(app);
    await app.worker.drain();
    expect(receiver.received).toEqual([]);

    app.desk.settings.OUTBOUND_ALLOWED_RANGES = ["127.0.0.1"];
    await app.pass(10 * SECOND_MS);
    expect(await deliveries(app)).toMatchObject([
      { attempts: [{ outcome: "blocked" }, { outcome: "accepted" }] },
    ]);
  },
);

test("a disabled endpoint is sent nothing and can catch up; a removed one cannot", async () => {
  const app = await openApp();
  const [disabled, removed] = [await testEndpoint(app), await testEndpoint(app)];
  const actor = app.users.admin;
  const call = { actor, endpointId: disabled.endpointId };
  await queuedRefund(app);
  await switchEndpoint(app.desk, { ...call, enabled: false });
  await removeEndpoint(app.desk, { actor, endpointId: removed.endpointId });
  await queuedRefund(app);
  await app.worker.drain();
  expect((await deliveries(app)).map(({ status }) => status)).toEqual(["skipped", "skipped", "skipped"]);
  await expect(resendUndelivered(app.desk, call)).rejects.toThrow("disabled");
  await expect(resendUndelivered(app.desk, { actor, endpointId: removed.endpointId })).rejects.toThrow(
    "removed",
  );

  await switchEndpoint(app.desk, { ...call, enabled: true });
  expect(await resendUndelivered(app.desk, call)).toEqual({ count: 2 });
  await app.worker.drain();
  expect([disabled.receiver.received.length, removed.receiver.received.length]).toEqual([2, 0]);
});

describe("several workers", () => {
  test("send each delivery once", async () => {
    const app = await openApp();
    const { receiver } = await testEndpoint(app);
    await Promise.all(Array.from({ length: 20 }, () => queuedRefund(app)));
    await Promise.all([1, 2, 3].map(() => createWorker(app.desk, [webhookJob]).drain()));
    const ids = receiver.received.map(({ headers }) => headers["webhook-id"]);
    expect([ids.length, new Set(ids).size]).toEqual([20, 20]);
  });

  test("take over when a lease ends, and its late failure changes nothing", async () => {
    const app = await openApp();
    const { receiver } = await testEndpoint(app);
    await queuedRefund(app);
    const stalled = await claimDelivery(app.desk, (await deliveries(app))[0].seq);
    await app.pass(LEASE_MS - 1);
    expect(receiver.received).toHaveLength(0);
    await app.pass(1);
    expect(receiver.received).toHaveLength(1);

    const result = { outcome: "timed_out", responseStatus: null, detail: null } as const;
    await recordTry(app.desk, stalled!, { body: "{}", startedAt: new Date(NOW), result });
    expect(await deliveries(app)).toMatchObject([{ status: "delivered", body: receiver.received[0].body }]);
  });

  test("take over at once from one that shuts down in the middle of a try", async () => {
    const app = await openApp();
    const { receiver } = await testEndpoint(app);
    receiver.answer = (response) => receiver.received.length > 1 && response.end();
    await queuedRefund(app);
    const leaving = createWorker(app.desk, [webhookJob]);
    await leaving.start();
    await receiver.waitFor();
    await leaving.stop();
    await app.worker.drain();
    expect(await deliveries(app)).toMatchObject([
      { status: "delivered", attempts: [{ outcome: "accepted" }] },
    ]);
  });
});

test("the log is pruned after LOG_RETENTION_DAYS, but not what is pending, and no event", async () => {
  const app = await openApp({ LOG_RETENTION_DAYS: "7" });
  const { receiver } = await testEndpoint(app);
  await paidRefund(app);
  await app.pass(7 * DAY_MS);
  const [resent, ...others] = await deliveries(app);
  expect(others).toHaveLength(2);

  receiver.answer = (response) => response.writeHead(500).end();
  await resendDelivery(app.desk, { actor: app.users.admin, deliveryId: resent.id });
  await app.pass(1);
  const { read } = app.desk.db;
  expect(await deliveries(app)).toMatchObject([{ id: resent.id, status: "pending" }]);
  expect([await read.webhookAttempt.count(), await read.refundEvent.count()]).toEqual([2, 3]);
});
