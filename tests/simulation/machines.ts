// What workers, clocks and networks do.
import { addMs, DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { SEND_DEADLINE_MS } from "@/lib/core/sending/schedule";
import { clockJob } from "@/lib/entry/worker/clock-job";
import { createWorker } from "@/lib/entry/worker/worker";
import { pauseAccount, resumeAccount } from "@/lib/features/provider-accounts/pause-account";
import { hearEvents } from "./compare";
import type { HeldCall } from "./network";
import { recentPayment } from "./requests";
import { type CallInFlight, startProcess, type World } from "./world";

const MAX_IN_FLIGHT = 6;
const JUMPS_MS = { seconds: 25 * SECOND_MS, minutes: 30 * MINUTE_MS, hours: 12 * HOUR_MS, days: 3 * DAY_MS };

/** The real worker does all that is due, with its calls side by side. */
export function drain({ desk, job }: World): Promise<void> {
  return createWorker(desk, [clockJob, job]).drain();
}

/** Another worker takes one due task and gets as far as the network. Its timer is ours, so that it can stall or die. */
export async function startCall(world: World): Promise<void> {
  const { desk, job, network, random, inFlight } = world;
  if (inFlight.length >= MAX_IN_FLIGHT) return;
  let timeOut = (): void => {};
  const setTimer = (_: number, wake: () => void): (() => void) => {
    timeOut = wake;
    return () => {};
  };
  const ownDesk = { ...desk, clock: { now: () => desk.clock.now(), setTimer } };
  const { tasks } = await job.findTasks(ownDesk, { keys: [], fullLanes: [] });
  // The newest work is what the latest fault has caused.
  const task = random.chance(0.7) ? tasks.at(-1) : random.pick(tasks);
  if (!task) return;
  const held = new Promise<HeldCall>((resolve) => (network.hold = resolve));
  const recorded = task.run(new AbortController().signal);
  const call = await Promise.race([held, recorded]);
  network.hold = null;
  if (!call) return;
  if (random.chance(0.5)) call.arrive();
  inFlight.push({ ...call, recorded, timeOut, sender: random.chance(0.4) ? "stalled" : "waiting" });
  world.tally.add("call held while others act");
}

export async function finishCall(world: World, call: CallInFlight | undefined): Promise<void> {
  if (!call) return;
  world.inFlight = world.inFlight.filter((other) => other !== call);
  const answer = call.arrive();
  if (call.sender === "dead") return;
  call.answer();
  await call.recorded;
  if (answer?.outcome !== "mismatch") return;
  // A wrong signature also counts against a refund that has succeeded meanwhile.
  await hearEvents(world);
  const refund = world.model.refunds.get(call.refundId);
  if (refund?.status === "succeeded") refund.dispute ??= "paid";
}

/** A request reaches the bank within its sender's deadline or never, which is what the product's lease relies on. */
export async function passTime(world: World, ms: number): Promise<void> {
  const { trueClock, test } = world;
  const overdue = world.inFlight.filter(
    (call) => addMs(call.startedAt, SEND_DEADLINE_MS) <= addMs(trueClock.now(), ms),
  );
  for (const call of overdue.toReversed()) call.arrive();
  trueClock.advance(ms);
  test.clock.advance(ms);
  for (const call of overdue.filter(({ sender }) => sender !== "stalled")) {
    if (call.sender === "waiting") {
      call.timeOut();
      await call.recorded;
      call.sender = "dead";
      world.tally.add("call timed out");
    }
    await finishCall(world, call);
  }
  for (const call of overdue.filter(({ sender }) => sender === "stalled")) {
    if (world.random.chance(0.4)) await finishCall(world, call);
  }
}

export function jumpClock(world: World): Promise<void> {
  const { random } = world;
  const span = random.weighted({ seconds: 30, minutes: 5, hours: 4, days: 1 });
  return passTime(world, random.between(1, JUMPS_MS[span]));
}

/** Someone sets the desk's clock back, with calls out. The bank's time and the senders' timers go on as they were. */
export async function setClockBack(world: World): Promise<void> {
  const { random, test } = world;
  if (random.chance(0.5)) await startCall(world);
  const span = random.weighted({ seconds: 4, minutes: 3, hours: 2, days: 1 });
  test.clock.advance(-random.between(1, JUMPS_MS[span]));
}

/** The process dies with its calls out, and a new one opens the database. */
export async function restart(world: World): Promise<void> {
  for (let calls = world.random.between(0, 2); calls > 0; calls -= 1) await startCall(world);
  for (const call of world.inFlight) call.sender = "dead";
  world.tally.add("call cut off by a restart", world.inFlight.length);
  await world.desk.db.close();
  world.desk = await startProcess(world.test);
  await world.job.recover?.(world.desk);
  for (let calls = world.random.between(0, 3); calls > 0; calls -= 1) await startCall(world);
}

/** The bank reports a verdict: before the call's own answer, long after it, or twice. */
export async function callBack(world: World): Promise<void> {
  const { random, bank, model, desk } = world;
  const refund = random.pick(
    random.chance(0.6) ? model.openRefunds("processing", "unknown") : (await recentPayment(world)).refunds,
  );
  const entry = refund && random.pick(bank.entriesOf(refund));
  if (
    !entry ||
    (entry.state !== "paid" && entry.state !== "declined") ||
    entry.refund.paidLate ||
    entry.refund.dispute
  )
    return;
  const report = { refundId: entry.refund.id, kind: "callback", attemptId: entry.attemptId } as const;
  const deliver = (): Promise<unknown> => recordAnswer(desk, { ...report, answer: bank.tell(entry) });
  await Promise.all(random.chance(0.3) ? [deliver(), deliver()] : [deliver()]);
  world.tally.add("bank calls back");
}

export async function pauseOrResume({ desk, random, partners, test }: World): Promise<void> {
  const accountId = random.pick(partners)?.accountId ?? "";
  await (random.chance(0.15) ? pauseAccount : resumeAccount)(desk, { actor: test.users.admin, accountId });
}
