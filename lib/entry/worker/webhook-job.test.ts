import { describe, expect, test } from "vitest";
import { DAY_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { changeEndpoint } from "@/lib/features/webhooks/change-endpoint";
import { claimDelivery } from "@/lib/features/webhooks/claim-delivery";
import { LEASE_MS } from "@/lib/features/webhooks/limits";
import { recordTry } from "@/lib/features/webhooks/record-try";
import { removeEndpoint } from "@/lib/features/webhooks/remove-endpoint";
import { resendDelivery } from "@/lib/features/webhooks/resend-delivery";
import { resendUndelivered } from "@/lib/features/webhooks/resend-undelivered";
import { switchEndpoint } from "@/lib/features/webhooks/switch-endpoint";
import { NOW } from "@/tests/support/open-test-desk";
import { testEndpoint } from "@/tests/support/test-endpoint";
import { deliveries, queuedRefund, sentRefund, webhookDesk } from "@/tests/support/webhook-desk";
import { webhookJob } from "./webhook-job";
import { createWorker } from "./worker";

test.each(["127.0.0.1", "localhost"])(
  "the test's receiver at %s is reached only while its range is allowed",
  async (host) => {
    const app = await webhookDesk();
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
  const app = await webhookDesk();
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
    const app = await webhookDesk();
    const { receiver } = await testEndpoint(app);
    await Promise.all(Array.from({ length: 20 }, () => queuedRefund(app)));
    await Promise.all([1, 2, 3].map(() => createWorker(app.desk, [webhookJob]).drain()));
    const ids = receiver.received.map(({ headers }) => headers["webhook-id"]);
    expect([ids.length, new Set(ids).size]).toEqual([20, 20]);
  });

  test("take over when a lease ends, and its late failure changes nothing", async () => {
    const app = await webhookDesk();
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
    const app = await webhookDesk();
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
  const app = await webhookDesk({ LOG_RETENTION_DAYS: "7" });
  const { receiver } = await testEndpoint(app);
  await sentRefund(app);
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
