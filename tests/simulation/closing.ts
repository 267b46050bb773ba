// Brings sales to their end, compares them for the last time and forgets them, so that a run's memory stays level.
import { DAY_MS } from "@/lib/base/calendar/clock";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { resumeAccount } from "@/lib/features/provider-accounts/pause-account";
import { verify } from "@/lib/features/verify/verify";
import { catchUp, comparePayments } from "./compare";
import { admit, denials, endDispute } from "./disputes";
import * as imports from "./imports";
import { checkSalesAtLedger } from "./ledger";
import { drain, finishCall, passTime } from "./machines";
import { disputesOf, isOpen, unreturnedAmountOf, type ModelPayment } from "./model";
import * as people from "./people";
import { hasCallOut, type World } from "./world";

const MAX_DAYS_TO_FINISH = 30;
/** The newest payments, on which most operations act. */
const PAYMENTS_KEPT = 60;

/** Lets the bank correct itself, ends the disputes, and withdraws the refunds for which no room is left. */
async function endHolds(world: World, payments: readonly ModelPayment[]): Promise<void> {
  for (const entry of denials(world, payments)) await admit(world, entry);
  for (const refund of payments.flatMap(disputesOf)) {
    await endDispute(world, refund);
    await catchUp(world);
  }
  for (const { id: refundId, status, amount, payment } of payments.flatMap(({ refunds }) => refunds)) {
    if (status === "scheduled" && amount > unreturnedAmountOf(payment))
      await withdrawRefund(world.desk, { actor: world.test.users.finance, refundId });
  }
  await catchUp(world);
}

async function closeBooks(world: World, payments: readonly ModelPayment[]): Promise<void> {
  await comparePayments(world, payments);
  await checkSalesAtLedger(world, [...new Set(payments.map(({ sale }) => sale))]);
}

export async function closeOldBooks(world: World): Promise<void> {
  const { model, bank, files } = world;
  const old = model.payments.slice(0, -PAYMENTS_KEPT);
  await endHolds(world, old);
  const busy = new Set([
    ...model.payments.slice(-PAYMENTS_KEPT),
    ...imports.awaitingBooks(world),
    ...files.flatMap(({ payments }) => payments),
  ]);
  const isOver = (payment: ModelPayment): boolean =>
    !busy.has(payment) &&
    !payment.refunds.some((refund) => isOpen(refund) || refund.dispute || hasCallOut(world, refund)) &&
    !bank.entriesOn(payment).some(({ isDenied }) => isDenied);
  const over = old.filter(({ sale }) => sale.records.every(isOver));
  await closeBooks(world, over);
  model.forget(over);
}

/** With the faults over, every approved refund must reach its end, and every question its answer. */
export async function windDown(world: World): Promise<void> {
  const { model, test, promises } = world;
  const unfinished = (): string[] => [
    ...model.openRefunds("scheduled", "processing", "unknown").map(({ name }) => name),
    ...denials(world).map(({ refund }) => refund.name),
    ...model.payments.flatMap(disputesOf).map(({ name }) => name),
    ...imports.awaitingBooks(world).map(({ reference }) => reference),
  ];
  world.network.faults = false;
  for (const call of world.inFlight) await finishCall(world, call);
  for (const { accountId } of world.partners)
    await resumeAccount(world.desk, { actor: test.users.admin, accountId });
  await catchUp(world);
  for (let day = 0; day < MAX_DAYS_TO_FINISH && unfinished().length > 0; day += 1) {
    for (const partner of world.partners.keys()) await imports.importExport(world, partner, []);
    for (const payment of imports.askedAbout(world)) await imports.answer(world, payment);
    await catchUp(world);
    await endHolds(world, model.payments);
    await passTime(world, DAY_MS);
    await drain(world);
    await catchUp(world);
    for (const refund of model.openRefunds("unknown"))
      await people.resolve(world, refund, test.users.finance);
    for (let next = world.proposals[0]; next; next = world.proposals[0]) {
      await people.confirm(
        world,
        next.proposer === test.users.admin.id ? test.users.finance : test.users.admin,
      );
    }
    await catchUp(world);
  }
  promises.check(
    "a good request is carried out",
    unfinished().length === 0,
    `${unfinished().join(", ")} never ended`,
  );
}

export async function closeAllBooks(world: World): Promise<void> {
  const { model, promises, desk } = world;
  await closeBooks(world, model.payments);
  const recorded = await desk.db.read.payment.count();
  promises.check(
    "never twice",
    recorded === model.counts.payments,
    `${model.counts.payments} acknowledged payments have ${recorded} records`,
  );
  const { differences } = await verify(desk.db);
  promises.check("never silently", differences.length === 0, `verify says: ${differences.join(" ")}`);
}
