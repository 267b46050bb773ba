import type { Lock, Models, Tx } from "@/lib/db/database";
import type { Driver } from "@/lib/db/driver";
import type { PrepareModels } from "@/lib/db/prepared/prepare-models";
import { finishUnit, journalsOf, type OpenTransaction, runUnit, type Unit } from "@/lib/db/unit-of-work";
import type { Transactions } from "./transactions";

const MAX_RUNS = 5;

/** A unique key that another write took first, and a deadlock: in PostgreSQL's codes and in Prisma's. */
const LOST_RACES = ["23505", "40P01", "P2002", "P2034"];

/** This write was rolled back, and its next run sees the other's rows. */
function lostRace(error: unknown): boolean {
  const { code = "", message } = error as { code?: string; message?: string };
  return LOST_RACES.includes(code) || Boolean(message?.includes("deadlock detected"));
}

function lockStatement(target: Lock): [sql: string, values: string[]] {
  if ("payment" in target) return [`SELECT FROM "Payment" WHERE id = $1 FOR NO KEY UPDATE`, [target.payment]];
  if ("name" in target) return ["SELECT pg_advisory_xact_lock(hashtextextended($1, 0))", [target.name]];
  return [`SELECT FROM "ProviderAccount" WHERE id = $1 FOR NO KEY UPDATE`, [target.account]];
}

function openTransaction(models: Models, driver: Driver): OpenTransaction {
  const held = new Set<string>();
  return {
    models,
    isOpen: () => true,
    // PostgreSQL logs rows and not pages, so its commits are cheap.
    shouldEnd: () => true,
    async lock(target) {
      const key = JSON.stringify(target);
      if (held.has(key)) return "held";
      await driver.run(...lockStatement(target));
      held.add(key);
      return "taken";
    },
    async claim(payment) {
      const [sql, values] = lockStatement({ payment });
      return (await driver.run(`${sql} SKIP LOCKED`, values)) === 1 ? "taken" : "busy";
    },
  };
}

/**
 * All writes take this lock in turn, so few round trips may pass while it is held. The journals' statements are sent
 * without waiting for the lock or for each other, and the database runs them in the order of sending.
 */
async function saveJournals(transaction: OpenTransaction, unit: Unit<unknown>): Promise<void> {
  const journals = journalsOf([unit]);
  if (journals.length === 0) return;
  await Promise.all([
    transaction.lock({ name: "journals" }),
    ...journals.map(({ journal, entries }) => journal.save(transaction.models, entries)),
  ]);
}

/** Each write is a transaction of its own at READ COMMITTED. Row locks order those that touch the same payment. */
export async function writeToPostgres<Result>(
  transactions: Transactions,
  prepareModels: PrepareModels,
  work: (tx: Tx) => Promise<Result>,
): Promise<Result> {
  for (let run = 1; ; run += 1) {
    try {
      const unit = await transactions.run(async (prisma, driver) => {
        const transaction = openTransaction(prepareModels(prisma, driver), driver);
        const done = await runUnit(transaction, work);
        await saveJournals(transaction, done);
        return done;
      });
      return finishUnit(unit);
    } catch (error) {
      if (run === MAX_RUNS || !lostRace(error)) throw error;
    }
  }
}
