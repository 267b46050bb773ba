import { addMs, HOUR_MS } from "@/lib/base/calendar/clock";
import { createManualClock } from "@/lib/base/calendar/manual-clock";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { createWorker } from "@/lib/entry/worker/worker";
import type { Desk } from "@/lib/platform/context/desk";
import { type Environment, readSettings } from "@/lib/platform/context/settings";
import { SANDBOX_CARDS } from "@/lib/providers/sandbox/connect";
import type { Tally } from "@/tests/support/tally";
import { type Acknowledged, PAYMENT_AMOUNT } from "./load";

/** Enough for each of a payment's refunds to wait out a lease and be looked up in turn. */
const HOURS_TO_SETTLE = 8;

async function* findFaults(
  { db }: Desk,
  acknowledged: readonly Acknowledged[],
  tally: Tally,
): AsyncGenerator<string> {
  const refunds = await db.read.refund.findMany({ include: { payment: true } });
  const paid = await db.read.sandboxEntry.findMany({ where: { paidAt: { not: null } } });
  const answered = new Set(acknowledged.map(({ id }) => id));
  const paidOnPayment = new Map<string, number>();
  const entriesOf = new Map<string, bigint[]>();
  for (const { refundId, amount } of paid)
    entriesOf.set(refundId, [...(entriesOf.get(refundId) ?? []), amount]);

  for (const { id, number, status, amount, payment } of refunds) {
    const entries = entriesOf.get(id) ?? [];
    // Every cut-off request was repeated until it was answered, so another refund can only be a twin.
    if (!answered.has(id)) yield `R-${number} exists, but no caller was told of it`;
    if (entries.length > 1) yield `R-${number} was paid ${entries.length} times`;
    const needsPerson = payment.cardMaskedPan?.endsWith(SANDBOX_CARDS.cannotTell);
    const fits = status === "succeeded" ? entries[0] === amount : status === "failed" && entries.length === 0;
    if (!fits && !needsPerson) yield `R-${number} ended as ${status}, and the bank paid [${entries.join()}]`;
    const total = entries.reduce((sum, entry) => sum + Number(entry), paidOnPayment.get(payment.id) ?? 0);
    paidOnPayment.set(payment.id, total);
    if (total > PAYMENT_AMOUNT) yield `The bank paid ${total} on ${payment.reference}`;
    tally.add(`refunds that ended as ${status}`);
  }

  const cutOff = await db.read.attempt.findMany({
    where: { kind: "send", finishedAt: null },
    select: { id: true },
  });
  const paidAttempts = new Set(paid.map(({ attemptId }) => attemptId));
  for (const { id } of cutOff)
    tally.add(`sends killed ${paidAttempts.has(id) ? "after" : "before"} the bank paid`);
}

/** Lets the hours pass in which open refunds finish, and then compares each refund with the bank's ledger. */
export async function checkBooks(
  environment: Environment & { DATA_DIR: string },
  { acknowledged, tally }: { acknowledged: readonly Acknowledged[]; tally: Tally },
): Promise<string[]> {
  const clock = createManualClock(new Date());
  const desk = await openDesk({ settings: readSettings(environment, environment.DATA_DIR), clock });
  try {
    const worker = createWorker(desk);
    for (let hour = 0; hour < HOURS_TO_SETTLE; hour += 1) {
      clock.set(addMs(clock.now(), HOUR_MS));
      await worker.drain();
    }
    await worker.stop();
    const faults = [];
    for await (const fault of findFaults(desk, acknowledged, tally)) faults.push(fault);
    return faults;
  } finally {
    await desk.db.close();
  }
}
