import type { Lock, Models, Tx } from "@/lib/db/database";
import type { Prisma, PrismaClient } from "@/lib/db/generated/postgres/client";
import { finishUnit, type OpenTransaction, runUnit, saveJournals } from "@/lib/db/unit-of-work";

const MAX_RUNS = 5;
const TRANSACTION_LIMITS = { maxWait: 20_000, timeout: 60_000 };

/**
 * A deadlock, or a unique key that another write took first. Either way this write was rolled back, and its next
 * run sees the other's rows.
 */
function lostRace(error: unknown): boolean {
  const { code, message } = error as { code?: string; message?: string };
  return code === "P2002" || code === "P2034" || Boolean(message?.includes("deadlock detected"));
}

function lockRow(prisma: Prisma.TransactionClient, target: Lock): Promise<number> {
  if ("payment" in target)
    return prisma.$executeRaw`SELECT FROM "Payment" WHERE id = ${target.payment} FOR NO KEY UPDATE`;
  if ("account" in target) {
    return prisma.$executeRaw`SELECT FROM "ProviderAccount" WHERE id = ${target.account} FOR NO KEY UPDATE`;
  }
  return prisma.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${target.name}, 0))`;
}

function openTransaction(prisma: Prisma.TransactionClient): OpenTransaction {
  const held = new Set<string>();
  return {
    // Both clients are generated from one model.
    models: prisma as unknown as Models,
    isOpen: () => true,
    async lock(target) {
      const key = JSON.stringify(target);
      if (held.has(key)) return "held";
      await lockRow(prisma, target);
      held.add(key);
      return "taken";
    },
    async claim(id) {
      const count =
        await prisma.$executeRaw`SELECT FROM "Payment" WHERE id = ${id} FOR NO KEY UPDATE SKIP LOCKED`;
      return count === 1 ? "taken" : "busy";
    },
  };
}

/** Each write is a transaction of its own at READ COMMITTED. Row locks order those that touch the same payment. */
export async function writeToPostgres<Result>(
  prisma: PrismaClient,
  work: (tx: Tx) => Promise<Result>,
): Promise<Result> {
  for (let run = 1; ; run += 1) {
    try {
      const unit = await prisma.$transaction(
        async (client) => {
          const transaction = openTransaction(client);
          const done = await runUnit(transaction, work);
          await saveJournals(transaction, [done]);
          return done;
        },
        { ...TRANSACTION_LIMITS, isolationLevel: "ReadCommitted" },
      );
      return finishUnit(unit);
    } catch (error) {
      if (run === MAX_RUNS || !lostRace(error)) throw error;
    }
  }
}
