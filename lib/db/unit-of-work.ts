import type { Journal, Lock, ModelKey, Models, Tx } from "./database";
import { Prisma } from "./generated/sqlite/client";

/** The name on Prisma's client of a model or its table. One table has an older name than its model. */
export const modelKeyOf = (name: string): ModelKey =>
  name === "RefundKey" ? "idempotencyKey" : ((name.charAt(0).toLowerCase() + name.slice(1)) as ModelKey);

const MAX_WORK_MS = 30_000;

/** A transaction that an engine has opened. */
export interface OpenTransaction {
  models: Models;
  lock: Tx["lock"];
  claim: Tx["claim"];
  shouldEnd: Tx["shouldEnd"];
  /** False once the database has rolled the transaction back by itself, as on a full disk. */
  isOpen(): boolean;
}

/** One caller's finished work, with what is still to do around the commit. */
export interface Unit<Result> {
  result: Result;
  entries: { journal: Journal<unknown>; entry: unknown }[];
  callbacks: (() => void)[];
}

const guardedModels: object = Object.defineProperties(
  {},
  Object.fromEntries(
    Object.values(Prisma.ModelName)
      .map(modelKeyOf)
      .map((key) => [
        key,
        {
          get(this: { openModels(): Models }) {
            return this.openModels()[key];
          },
        },
      ]),
  ),
);

/** Runs `work` with a `Tx` that stops working when `work` ends, so that no late query joins another write. */
export async function runUnit<Result>(
  transaction: OpenTransaction,
  work: (tx: Tx) => Promise<Result>,
): Promise<Unit<Result>> {
  const entries: Unit<Result>["entries"] = [];
  const callbacks: (() => void)[] = [];
  let running = true;
  const tx = Object.assign(Object.create(guardedModels) as Models, {
    openModels(): Models {
      if (!running || !transaction.isOpen()) throw new Error("This transaction has ended");
      return transaction.models;
    },
    lock: (target: Lock) => transaction.lock(target),
    claim: (paymentId: string) => transaction.claim(paymentId),
    shouldEnd: () => transaction.shouldEnd(),
    append: <Entry>(journal: Journal<Entry>, entry: Entry) => void entries.push({ journal, entry }),
    afterCommit: (callback: () => void) => void callbacks.push(callback),
  });

  let timer: NodeJS.Timeout | undefined;
  const tooLong = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`A write took more than ${MAX_WORK_MS} ms`)), MAX_WORK_MS);
  });
  try {
    return { result: await Promise.race([work(tx), tooLong]), entries, callbacks };
  } finally {
    running = false;
    clearTimeout(timer);
  }
}

/** What the units of one commit have appended, by journal. */
export function journalsOf(
  units: readonly Unit<unknown>[],
): { journal: Journal<unknown>; entries: unknown[] }[] {
  const byName = new Map<string, { journal: Journal<unknown>; entries: unknown[] }>();
  for (const { journal, entry } of units.flatMap((unit) => unit.entries)) {
    const group = byName.get(journal.name) ?? { journal, entries: [] };
    group.entries.push(entry);
    byName.set(journal.name, group);
  }
  return [...byName.values()];
}

/** Runs a unit's callbacks and hands its result over. */
export function finishUnit<Result>(unit: Unit<Result>): Result {
  // Outside the caller's promise: a failing listener must not make a committed write look failed.
  for (const callback of unit.callbacks) queueMicrotask(callback);
  return unit.result;
}
