import { describe, expect, test } from "vitest";
import { HOUR_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { changeEndpoint } from "@/lib/features/webhooks/change-endpoint";
import { ANSWER_TIMEOUT_MS, MAX_CONNECTIONS_PER_LANE } from "@/lib/features/webhooks/limits";
import { listEndpoints } from "@/lib/features/webhooks/list-endpoints";
import { resendDelivery } from "@/lib/features/webhooks/resend-delivery";
import { sendTestEvent } from "@/lib/features/webhooks/send-test-event";
import { testEndpoint } from "@/tests/support/test-endpoint";
import { deliveries, queuedRefund, verifyWebhook, webhookDesk } from "@/tests/support/webhook-desk";
import type { Receiver } from "@/tests/support/webhook-receiver";

describe("a receiver in trouble", () => {
  test("is tried with growing waits for about three days, and again when an admin resends", async () => {
    const app = await webhookDesk();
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
    expect(verifyWebhook(app, secret, receiver.received[12])).toMatchObject({
      type: "refund.awaiting_approval",
    });
    expect(new Set(receiver.received.map(({ body, headers }) => headers["webhook-id"] + body)).size).toBe(1);
    expect(await view()).toMatchObject([{ state: "enabled", missed: 0 }]);
  });

  test("delays neither refunds nor other endpoints while it hangs", async () => {
    const app = await webhookDesk();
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
    const app = await webhookDesk();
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
    const app = await webhookDesk();
    const { receiver } = await testEndpoint(app);
    receiver.answer = answer;
    await queuedRefund(app);
    await app.worker.drain();
    expect(await deliveries(app)).toMatchObject([{ attempts: [attempt] }]);
    expect(receiver.received).toHaveLength(1);
  });

  test("gets its waiting deliveries at its corrected URL", async () => {
    const app = await webhookDesk();
    const { receiver, endpointId } = await testEndpoint(app);
    receiver.answer = (response, { path }) => response.writeHead(path === "/right" ? 200 : 404).end();
    await queuedRefund(app);
    await app.worker.drain();
    await changeEndpoint(app.desk, { actor: app.users.admin, endpointId, url: `${receiver.url}/right` });
    await app.pass(10 * SECOND_MS);
    expect(await deliveries(app)).toMatchObject([{ status: "delivered", tries: 2 }]);
  });

  test("gets a test event once", async () => {
    const app = await webhookDesk();
    const { receiver, endpointId } = await testEndpoint(app, "paytalya");
    receiver.answer = (response) => response.writeHead(500).end();
    await sendTestEvent(app.desk, { actor: app.users.admin, endpointId });
    await app.worker.drain();
    expect(await deliveries(app)).toMatchObject([{ type: "webhook.test", status: "failed", tries: 1 }]);
  });
});
