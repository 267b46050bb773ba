import { performance } from "node:perf_hooks";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

/** Long work calls this often. It returns at once, or after other work has had its turn. */
export type Pace = () => Promise<void>;

const SLICE_MS = 25;
const MAX_REST_MS = 1000;
const PAUSE_MS = 1;
/** More work than this during a pause means that someone else needs the process. */
const OTHERS_BUSY_MS = 0.5;

/** For a process that has nothing else to do. */
export const FULL_SPEED: Pace = () => Promise.resolve();

/** Pauses, and says whether anything else ran meanwhile. */
async function othersWork(): Promise<boolean> {
  const atPause = performance.eventLoopUtilization();
  await nextTurn();
  await sleep(PAUSE_MS);
  return performance.eventLoopUtilization(atPause).active > OTHERS_BUSY_MS;
}

/**
 * Lets long work run at full speed while the process is otherwise idle, and take about `share` of its time while
 * it is not. This divides processor time, so it follows real time and not the desk's clock.
 */
export function paceAt(share: number): Pace {
  let startedAt = performance.now();
  let atStart = performance.eventLoopUtilization();
  return async () => {
    if (performance.now() - startedAt < SLICE_MS) return;
    const worked = performance.eventLoopUtilization(atStart).active;
    const restUntil = performance.now() + Math.min(worked * (1 / share - 1), MAX_REST_MS);
    // The rest ends as soon as others are done, or one stray request would cost as much as a stream of them.
    while ((await othersWork()) && performance.now() < restUntil);
    startedAt = performance.now();
    atStart = performance.eventLoopUtilization();
  };
}

const ITEMS_PER_LOOK = 500;

/** A plain loop that keeps to a pace. */
export async function forEachPaced<Item>(
  items: Iterable<Item>,
  pace: Pace,
  visit: (item: Item) => void,
): Promise<void> {
  let count = 0;
  for (const item of items) {
    visit(item);
    if ((count += 1) % ITEMS_PER_LOOK === 0) await pace();
  }
}

/** Cuts items into slices that weigh about `limit` each. */
export function* slicesOf<Item>(
  items: Iterable<Item>,
  limit: number,
  weightOf: (item: Item) => number = () => 1,
): Generator<Item[], void> {
  let slice: Item[] = [];
  let weight = 0;
  for (const item of items) {
    slice.push(item);
    weight += weightOf(item);
    if (weight < limit) continue;
    yield slice;
    slice = [];
    weight = 0;
  }
  if (slice.length > 0) yield slice;
}
