import { closeAllBooks, closeOldBooks, windDown } from "./closing";
import { catchUp } from "./compare";
import * as disputes from "./disputes";
import * as imports from "./imports";
import {
  callBack,
  drain,
  finishCall,
  jumpClock,
  pauseOrResume,
  restart,
  setClockBack,
  startCall,
} from "./machines";
import { disputesOf } from "./model";
import { checkMonthEnd } from "./month-end";
import * as people from "./people";
import { addPayment, askAnew, request } from "./requests";
import * as rivals from "./rivals";
import * as sales from "./sales";
import { steal } from "./thief";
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
  "look up again or send now": { weight: 20, run: people.retry },
  "resolve by hand": {
    weight: 35,
    run: (world) =>
      people.resolve(world, world.random.pick(world.model.openRefunds("unknown", "processing"))),
  },
  "confirm a proposal": { weight: 20, run: (world) => people.confirm(world) },
  "request again": { weight: 25, run: people.askAgain },
  "refund in the provider's panel": { weight: 8, run: people.refundInPanel },
  "correct a returned refund": { weight: 8, run: people.correct },
  "ask anew after a failure": { weight: 40, run: askAnew },
  "admit a denied payment": {
    weight: 25,
    run: (world) => disputes.admit(world, world.random.pick(disputes.denials(world))),
  },
  "say the opposite": { weight: 12, run: disputes.sayOpposite },
  "end a dispute": {
    weight: 16,
    run: (world) => disputes.endDispute(world, world.random.pick(world.model.payments.flatMap(disputesOf))),
  },
  "record one sale for two partners at once": { weight: 6, run: rivals.raceToRecord },
  "record a sale again": { weight: 12, run: rivals.recordAgain },
  "record a sale anew after a failure": { weight: 12, run: rivals.recordAnewAfterFailure },
  "free a refunded sale's ids": { weight: 4, run: rivals.freeIds },
  "act alone and dishonestly": { weight: 70, run: steal },
  "set the clock back": { weight: 8, run: setClockBack },
  "correct a payment": { weight: 30, run: sales.correctSale },
  "retire a payment": { weight: 6, run: sales.retire },
  "charge back": { weight: 18, run: sales.chargeBack },
  "decide a chargeback": { weight: 16, run: sales.decideDispute },
  "end an overpayment": { weight: 10, run: sales.endOverpayment },
  "refund in the panel and tell nobody": { weight: 15, run: imports.refundUnseen },
  "import a new export": { weight: 25, run: imports.importNew },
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

const OPERATIONS_PER_CLOSING = 500;

export interface SimulationOptions {
  operations: number;
  seed: string;
  onProgress?: (done: number) => void;
  /** Looks at the world after the last operation, while work is still open. */
  inspect?: (world: World) => Promise<void>;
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

/** Runs random operations on a new installation and counts what happened. Throws at the first broken promise. */
export async function simulate({
  operations,
  seed,
  onProgress,
  inspect,
}: SimulationOptions): Promise<Record<string, number>> {
  const world = await openWorld(seed);
  try {
    for (let done = 1; done <= operations; done += 1) {
      const name = world.random.weighted(WEIGHTS);
      await step(world, `Operation ${done} (${name}) of seed ${seed}`, () => OPERATIONS[name].run(world));
      world.tally.add(`operation: ${name}`);
      if (done % OPERATIONS_PER_CLOSING === 0)
        await step(world, `Closing books after operation ${done} of seed ${seed}`, () =>
          closeOldBooks(world),
        );
      onProgress?.(done);
    }
    await inspect?.(world);
    await step(world, `Month-end of seed ${seed}`, async () => {
      const faults = await checkMonthEnd(world.desk.db, seed);
      if (faults.length > 0) throw new Error(faults.join("\n"));
    });
    await step(world, `Settling what seed ${seed} left open`, () => windDown(world));
    await step(world, `The last comparison of seed ${seed}`, () => closeAllBooks(world));
    world.tally.add("refunds", world.model.counts.refunds);
    world.tally.add("payments", world.model.counts.payments);
    return world.tally.toObject();
  } finally {
    await world.desk.db.close();
    await world.test.close();
  }
}
