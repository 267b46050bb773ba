import { resumeAccount } from "@/lib/accounts/pause-account";
import { DAY_MS } from "@/lib/calendar/clock";
import { withdrawRefund } from "@/lib/refunds/withdraw-refund";
import { verify } from "@/lib/verify/verify";
import { catchUp, comparePayments } from "./compare";
import * as imports from "./imports";
import {
  callBack,
  drain,
  finishCall,
  jumpClock,
  passTime,
  pauseOrResume,
  restart,
  startCall,
} from "./machines";
import { keptOf, refundedOf, unbookedOf } from "./model";
import * as people from "./people";
import { addPayment, request } from "./requests";
import * as sales from "./sales";
import { openWorld, type World } from "./world";

const OPERATIONS = {
  "record a payment": { weight: 70, run: addPayment },
  "request a refund": { weight: 170, run: (world) => request(world, { times: 1, oneKey: true }) },
  "request three times under one key": {
    weight: 20,
    run: (world) => request(world, { times: 3, oneKey: true }),
  },
  "race four requests": { weight: 20, run: (world) => request(world, { times: 4, oneKey: false }) },
  "approve or reject": { weight: 150, run: people.decide },
  withdraw: { weight: 15, run: people.withdraw },
  "look up again or send now": { weight: 20, run: people.hasten },
  "settle by hand": {
    weight: 35,
    run: (world) => people.settle(world, world.random.pick(world.model.openRefunds("unknown", "processing"))),
  },
  "confirm a proposal": { weight: 20, run: (world) => people.confirm(world) },
  "request again": { weight: 25, run: people.askAgain },
  "refund in the provider's panel": { weight: 8, run: people.refundInPanel },
  "correct a returned refund": { weight: 8, run: people.correct },
  "pay a declined refund late": { weight: 12, run: people.payLate },
  "correct a payment": { weight: 30, run: sales.correctSale },
  "retire a payment": { weight: 6, run: sales.retire },
  "charge back": { weight: 18, run: sales.chargeBack },
  "decide a chargeback": { weight: 16, run: sales.decideDispute },
  "end an overpayment": { weight: 10, run: sales.endOverpayment },
  "refund in the panel and tell nobody": { weight: 15, run: imports.refundUnseen },
  "import a new export": { weight: 20, run: imports.importNew },
  "import an older export again": { weight: 8, run: imports.importOlder },
  "answer for a reported refund": {
    weight: 15,
    run: (world) => imports.answer(world, world.random.pick(imports.askedAbout(world))),
  },
  "drain the worker": { weight: 80, run: drain },
  "start a call": { weight: 120, run: startCall },
  "finish a call": { weight: 50, run: (world) => finishCall(world, world.random.pick(world.inFlight)) },
  "call back": { weight: 30, run: callBack },
  "jump the clock": { weight: 110, run: jumpClock },
  "pause or resume": { weight: 10, run: pauseOrResume },
  restart: { weight: 5, run: restart },
} satisfies Record<string, { weight: number; run: (world: World) => Promise<unknown> }>;

type OperationName = keyof typeof OPERATIONS;

const WEIGHTS = Object.fromEntries(
  Object.entries(OPERATIONS).map(([name, { weight }]) => [name, weight]),
) as Record<OperationName, number>;

const MAX_DAYS_TO_SETTLE = 30;
const PAYMENTS_PER_COMPARISON = 200;

export interface SimulationOptions {
  operations: number;
  seed: string;
  onProgress?: (done: number) => void;
}

async function step(world: World, where: string, run: () => Promise<unknown>): Promise<void> {
  try {
    await run();
    await catchUp(world);
  } catch (cause) {
    throw new Error([`${where} threw: ${String(cause)}`, ...world.promises.broken].join("\n"), { cause });
  }
  if (world.promises.broken.length > 0) throw new Error([`${where}:`, ...world.promises.broken].join("\n"));
}

/** Books what the files have left open, and withdraws the refunds for which a chargeback has left no room. */
async function endHolds(world: World): Promise<void> {
  for (const partner of world.partners.keys()) await imports.importExport(world, partner, []);
  for (const payment of imports.askedAbout(world)) await imports.answer(world, payment);
  await catchUp(world);
  for (const { id: refundId, amount, payment } of world.model.openRefunds("scheduled")) {
    if (amount > keptOf(payment))
      await withdrawRefund(world.desk, { actor: world.test.users.finance, refundId });
  }
  await catchUp(world);
}

/** With the faults over, every approved refund must reach its end, and every question its answer. */
async function windDown(world: World): Promise<void> {
  const { model, test, promises } = world;
  const unsettled = (): string[] => [
    ...model.openRefunds("scheduled", "processing", "unknown").map(({ name }) => name),
    ...imports.awaitingBooks(world).map(({ reference }) => reference),
  ];
  world.network.faults = false;
  for (const call of world.inFlight) await finishCall(world, call);
  for (const { accountId } of world.partners)
    await resumeAccount(world.desk, { actor: test.users.admin, accountId });
  await catchUp(world);
  for (let day = 0; day < MAX_DAYS_TO_SETTLE && unsettled().length > 0; day += 1) {
    await endHolds(world);
    await passTime(world, DAY_MS);
    await drain(world);
    await catchUp(world);
    for (const refund of model.openRefunds("unknown")) await people.settle(world, refund, test.users.finance);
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
    unsettled().length === 0,
    `${unsettled().join(", ")} never ended`,
  );
}

async function compareAll(world: World): Promise<void> {
  const { model, bank, promises, desk } = world;
  for (let start = 0; start < model.payments.length; start += PAYMENTS_PER_COMPARISON) {
    await comparePayments(world, model.payments.slice(start, start + PAYMENTS_PER_COMPARISON));
  }
  for (const payment of model.payments) {
    const [paid, refunded] = [
      bank.paidOn(payment) - unbookedOf(payment),
      refundedOf(payment) + payment.beyond,
    ];
    promises.check(
      "never twice",
      paid === refunded,
      `${payment.reference}: the bank paid ${paid}, we show ${refunded}`,
    );
  }
  const recorded = await desk.db.read.payment.count();
  promises.check(
    "never twice",
    recorded === model.payments.length,
    `${model.payments.length} sales have ${recorded} records`,
  );
  const { differences } = await verify(desk.db);
  promises.check("never silently", differences.length === 0, `verify says: ${differences.join(" ")}`);
}

/** Runs random operations on a new installation and counts what happened. Throws at the first broken promise. */
export async function simulate({
  operations,
  seed,
  onProgress,
}: SimulationOptions): Promise<Record<string, number>> {
  const world = await openWorld(seed);
  try {
    for (let done = 1; done <= operations; done += 1) {
      const name = world.random.weighted(WEIGHTS);
      await step(world, `Operation ${done} (${name}) of seed ${seed}`, () => OPERATIONS[name].run(world));
      world.tally.add(`operation: ${name}`);
      onProgress?.(done);
    }
    await step(world, `Settling what seed ${seed} left open`, () => windDown(world));
    await step(world, `The last comparison of seed ${seed}`, () => compareAll(world));
    world.tally.add("refunds", world.model.refunds.size);
    world.tally.add("payments", world.model.payments.length);
    return world.tally.toObject();
  } finally {
    await world.desk.db.close();
    await world.test.close();
  }
}
