import { describe, expect, onTestFinished, test } from "vitest";
import { DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import { askProvider } from "@/lib/core/sending/ask-provider";
import { beginCall } from "@/lib/core/sending/begin-call";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { WORKER_NAME } from "@/lib/core/sending/recover-sends";
import { LEASE_MS } from "@/lib/core/sending/schedule";
import { pauseAsCopy } from "@/lib/features/backup/pause-as-copy";
import { verify } from "@/lib/features/verify/verify";
import { CONNECTORS } from "@/lib/providers/registry";
import { testDesk } from "@/tests/support/test-desk";
import { createRefundJob } from "./refund-job";
import { createWorker } from "./worker";

const sends = (t) => t.desk.db.read.attempt.count({ where: { kind: "send" } });
const timesPaid = (t) => t.desk.db.read.sandboxEntry.count({ where: { paidAt: { not: null } } });

async function requested(lastFour = "4242") {
  const t = await testDesk();
  const { id: paymentId } = await t.addPayment({ lastFour });
  const { id: refundId } = await t.request({ payment: paymentId, amount: 40_00 });
  const begin = (worker = WORKER_NAME) => beginCall(t.desk, { refundId, paymentId, worker });
  return { t, paymentId, refundId, begin, status: async () => (await t.refund(refundId)).status };
}

/** A sandbox whose sends wait until the test lets them through. */
async function withSlowBank() {
  const calls = [];
  const send = (call) =>
    new Promise((resolve) => calls.push({ ...call, release: () => resolve(CONNECTORS.sandbox.send(call)) }));
  const t = await testDesk({
    jobs: [createRefundJob({ ...CONNECTORS, sandbox: { ...CONNECTORS.sandbox, send } })],
  });
  await t.worker.start();
  return { t, calls };
}

function restart(t) {
  const worker = createWorker(t.desk);
  onTestFinished(() => worker.stop());
  return worker.start().then(() => worker.drain());
}

describe("the sandbox's cards", () => {
  test.each([
    ["0119", "unknown", "succeeded", 1],
    ["0127", "unknown", "failed", 0],
    ["0259", "processing", "succeeded", 1],
  ])("%s is %s, then %s by look-up", async (card, first, last, paid) => {
    const { t, status } = await requested(card);
    await t.worker.drain();
    expect(await status()).toBe(first);
    await t.pass(5000);
    expect([await status(), await sends(t), await timesPaid(t)]).toEqual([last, 1, paid]);
  });

  test("0341 stays unknown, reserved and flagged for days, across a restart", async () => {
    const { t, paymentId, refundId } = await requested("0341");
    for (let step = 0; step < 20; step += 1) await t.pass(DAY_MS);
    await restart(t);
    expect(await t.refund(refundId)).toMatchObject({
      status: "unknown",
      attention: "unknown",
      nextActionAt: null,
    });
    expect([(await t.payment(paymentId)).reserved, await sends(t)]).toEqual([40_00, 1]);
  });
});

describe("a worker that dies or stalls", () => {
  test("after the provider paid: unknown at the restart, resolved by look-up, not sent again", async () => {
    const { t, refundId, begin } = await requested();
    await askProvider(t.desk, CONNECTORS.sandbox, await begin());
    await restart(t);
    const events = await t.desk.db.read.refundEvent.findMany({
      where: { refundId },
      orderBy: { seq: "asc" },
    });
    expect(events.map(({ type }) => type.slice("refund.".length))).toEqual([
      "scheduled",
      "processing",
      "unknown",
      "succeeded",
    ]);
    expect([await sends(t), await timesPaid(t)]).toEqual([1, 1]);
  });

  test("on another machine: left alone until its lease has run out", async () => {
    const { t, begin, status } = await requested();
    await begin("another-host 1");
    await restart(t);
    expect(await status()).toBe("processing");
  });

  test("before its call: it wakes after its lease, calls nobody and overwrites nothing", async () => {
    const { t, refundId, begin, status } = await requested();
    const call = await begin("another-host 1");
    await t.pass(LEASE_MS);
    expect(await status()).toBe("failed");
    const mustNotBeCalled = { ...CONNECTORS.sandbox, send: () => Promise.resolve({ outcome: "succeeded" }) };
    const answer = await askProvider(t.desk, mustNotBeCalled, call);
    expect(answer.outcome).toBe("not_sent");
    await recordAnswer(t.desk, { refundId, kind: "send", attemptId: call.attempt.id, answer });
    await t.pass(HOUR_MS);
    expect([await status(), await sends(t), await timesPaid(t)]).toEqual(["failed", 1, 0]);
  });

  test("during its call: a late answer that contradicts the record calls a person", async () => {
    const { t, refundId, begin } = await requested();
    const call = await begin("another-host 1");
    await t.pass(LEASE_MS);
    await recordAnswer(t.desk, {
      refundId,
      kind: "send",
      attemptId: call.attempt.id,
      answer: { outcome: "succeeded" },
    });
    expect(await t.refund(refundId)).toMatchObject({ status: "failed", attention: "mismatch" });
  });
});

test("refunds of one payment go one after the other, and other payments go beside them", async () => {
  const { t, calls } = await withSlowBank();
  const [shared, other] = [await t.addPayment({ amount: 243_00 }), await t.addPayment()];
  for (const [{ id }, amount] of [
    [shared, 77_00],
    [shared, 166_00],
    [other, 5_00],
  ])
    await t.request({ payment: id, amount });
  const amounts = () => calls.map(({ refund }) => Number(refund.amount)).sort((a, b) => a - b);
  await expect.poll(amounts).toEqual([5_00, 77_00]);
  for (const call of calls) call.release();
  await expect.poll(amounts).toEqual([5_00, 77_00, 166_00]);
  calls[2].release();
  await t.worker.drain();
  expect((await t.payment(shared.id)).status).toBe("refunded");
});

test("a refund that was found due just before the database became a copy is not sent", async () => {
  const { t, status } = await requested();
  const { tasks } = await createRefundJob(CONNECTORS).findTasks(t.desk, { keys: [], fullLanes: [] });
  await t.desk.db.write((tx) => pauseAsCopy(tx, { now: t.clock.now(), why: "moved" }));
  await tasks[0].run(new AbortController().signal);
  expect([await status(), await sends(t), await timesPaid(t)]).toEqual(["scheduled", 0, 0]);
});

test("stopping waits for the call that is out, and starts no other", async () => {
  const { t, calls } = await withSlowBank();
  const { id: payment } = await t.addPayment();
  const refunds = [await t.request({ payment, amount: 1 }), await t.request({ payment, amount: 2 })];
  await expect.poll(() => calls.length).toBe(1);
  const stopped = t.worker.stop();
  calls[0].release();
  await stopped;
  expect(await Promise.all(refunds.map(async ({ id }) => (await t.refund(id)).status))).toEqual([
    "succeeded",
    "scheduled",
  ]);
});

test("two workers send each refund once", async () => {
  const t = await testDesk();
  for (let count = 0; count < 5; count += 1) {
    const { id: payment } = await t.addPayment();
    for (const amount of [10_00, 20_00, 30_00]) await t.request({ payment, amount });
  }
  await Promise.all([t.worker.drain(), createWorker(t.desk).drain()]);
  await t.worker.drain();
  expect([await sends(t), await t.desk.db.read.refund.count({ where: { status: "succeeded" } })]).toEqual([
    15, 15,
  ]);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});
