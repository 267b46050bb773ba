import { expect, test } from "vitest";
import { DAY_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { askProvider } from "@/lib/core/sending/ask-provider";
import { beginCall } from "@/lib/core/sending/begin-call";
import { recoverSends, WORKER_NAME } from "@/lib/core/sending/recover-sends";
import { senderMayBeAtWork } from "@/lib/core/sending/sender-is-done";
import { readSession } from "@/lib/features/users/read-session";
import { countSignInTry, THROTTLE_WINDOW_MS } from "@/lib/features/users/throttle";
import { CONNECTORS } from "@/lib/providers/registry";
import { addMember, signInMember } from "@/tests/support/add-member";
import { NOW } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { testEndpoint } from "@/tests/support/test-endpoint";
import { queuedRefund, webhookDesk } from "@/tests/support/webhook-desk";
import { clockJob } from "./clock-job";
import { countLiveWorkers } from "./heartbeat-job";

/** A desk whose clock is 30 days ahead. */
async function ahead() {
  const t = await testDesk();
  t.clock.advance(30 * DAY_MS);
  const ask = async (lastFour?: string) =>
    t.request({ payment: (await t.addPayment({ lastFour })).id, amount: 10_00 });
  return { t, ask, correct: () => t.clock.set(NOW) };
}

test("an account sends again after one send under a clock that was 30 days ahead", async () => {
  const { t, ask, correct } = await ahead();
  await t.desk.db.write((tx) => tx.providerAccount.updateMany({ data: { callsPerMinute: 60 } }));
  await ask();
  await t.worker.drain();
  correct();
  const { id } = await ask();
  await t.worker.drain();
  expect((await t.refund(id)).status).toBe("succeeded");
});

test("a refund that was scheduled meanwhile is sent, and a lost answer is looked up", async () => {
  const { t, ask, correct } = await ahead();
  const lost = await ask("0127");
  await t.worker.drain();
  const waiting = await ask();
  correct();
  await t.pass(MINUTE_MS);
  await t.pass(MINUTE_MS);
  expect((await t.refund(waiting.id)).status).toBe("succeeded");
  // "Not found" proves nothing about a send whose time is wrong.
  const after = await t.refund(lost.id);
  expect(after).toMatchObject({ status: "unknown", sendCount: 1 });
  expect(after.lookUpCount).toBeGreaterThan(0);
  expect(await senderMayBeAtWork(t.desk.db.read, after, t.clock.now())).toBe(false);
});

test("a send that is out gets one more lease, and is never made again or late", async () => {
  const { t, ask, correct } = await ahead();
  const { id, paymentId } = await ask();
  const call = await beginCall(t.desk, { refundId: id, paymentId, worker: "other 1" });
  correct();
  await t.worker.drain();
  expect((await t.refund(id)).status).toBe("processing");
  await t.pass(MINUTE_MS);
  expect(await t.refund(id)).toMatchObject({ status: "unknown", sendCount: 1 });
  expect(await askProvider(t.desk, CONNECTORS.sandbox, call)).toMatchObject({ outcome: "not_sent" });
  expect(await t.desk.db.read.sandboxEntry.count({ where: { paidAt: { not: null } } })).toBe(0);
});

test("a send that a restart cut off may still arrive, so people wait a lease for it", async () => {
  const { t, ask, correct } = await ahead();
  const { id, paymentId } = await ask();
  await beginCall(t.desk, { refundId: id, paymentId, worker: WORKER_NAME });
  correct();
  await recoverSends(t.desk);
  const refund = await t.refund(id);
  expect(refund.status).toBe("unknown");
  expect(await senderMayBeAtWork(t.desk.db.read, refund, t.clock.now())).toBe(true);
  t.clock.advance(MINUTE_MS);
  expect(await senderMayBeAtWork(t.desk.db.read, refund, t.clock.now())).toBe(false);
});

test("the day-end of a sale that now lies in the future is not shortened over and over", async () => {
  const { t, correct } = await ahead();
  const payment = await t.addPayment({ paidAt: t.clock.now().toISOString() });
  correct();
  expect(await t.request({ payment: payment.id, amount: 10_00 })).toMatchObject({ waitingFor: "day_end" });
  expect((await clockJob.findTasks(t.desk, { keys: [], fullLanes: [] })).tasks).toEqual([]);
});

test("a heartbeat from the future is no sign of life, and the worker beats again", async () => {
  const { t, correct } = await ahead();
  await t.worker.drain();
  correct();
  expect(await countLiveWorkers(t.desk)).toBe(0);
  await t.worker.drain();
  expect(await countLiveWorkers(t.desk)).toBe(1);
});

test("a lock-out and a session last no longer for it", async () => {
  const { t, correct } = await ahead();
  await addMember(t, "viewer");
  const session = await signInMember(t);
  const guess = () => countSignInTry(t.desk, [{ key: "sample", tries: 1 }]);
  await guess();
  correct();
  expect(await readSession(t.desk, session)).toBeNull();
  await t.worker.drain();
  await expect(guess()).rejects.toMatchObject({ code: "rate_limited" });
  t.clock.advance(THROTTLE_WINDOW_MS);
  await expect(guess()).resolves.toBeUndefined();
});

test("a webhook that was queued meanwhile is delivered", async () => {
  const t = await webhookDesk();
  const { receiver } = await testEndpoint(t);
  t.clock.advance(30 * DAY_MS);
  await queuedRefund(t);
  t.clock.set(NOW);
  await t.worker.drain();
  await t.pass(MINUTE_MS);
  expect(receiver.received).toHaveLength(1);
});
