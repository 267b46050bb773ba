import { resumeAccount } from "@/lib/accounts/pause-account";
import { DAY_MS } from "@/lib/calendar/clock";
import { verify } from "@/lib/verify/verify";
import { catchUp, comparePayments } from "./compare";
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
import { refundedOf } from "./model";
import * as people from "./people";
import { addPayment, request } from "./requests";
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

/** With the faults over, every approved refund must reach its end. */
async function windDown(world: World): Promise<void> {
  const { model, test, promises } = world;
  const unsettled = (): string[] =>
    model.openRefunds("scheduled", "processing", "unknown").map(({ name }) => name);
  world.network.faults = false;
  for (const call of world.inFlight) await finishCall(world, call);
  for (const { accountId } of world.partners)
    await resumeAccount(world.desk, { actor: test.users.admin, accountId });
  await catchUp(world);
  for (let day = 0; day < MAX_DAYS_TO_SETTLE && unsettled().length > 0; day += 1) {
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
    const [paid, refunded] = [bank.paidOn(payment), refundedOf(payment)];
    promises.check(
      "never twice",
      paid === refunded,
      `${payment.reference}: the bank paid ${paid}, we show ${refunded}`,
    );
  }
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
