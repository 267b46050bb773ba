import { AsyncLocalStorage } from "node:async_hooks";
import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import type { Driver } from "@/lib/db/driver";
import { type Prisma, PrismaClient } from "@/lib/db/generated/postgres/client";
import { postgresDriver, type Queryable } from "./driver";

/** Writes have limits of their own, in `runUnit` and in the database. */
const PRISMA_LIMITS = { maxWait: HOUR_MS, timeout: HOUR_MS };

/** One for the process: Node.js 20 copies every storage that was ever used into each new promise. */
const starting = new AsyncLocalStorage<Queryable>();

export interface Transactions {
  /** Commits what `work` did through either of its arguments, or none of it. Both stop working when it ends. */
  run<Result>(work: (prisma: Prisma.TransactionClient, driver: Driver) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** Transactions that we open and close ourselves, so that Prisma and prepared statements share one connection. */
export async function openTransactions(pool: pg.Pool, schema: string): Promise<Transactions> {
  const adapter = await new PrismaPg(pool, { disposeExternalPool: true, schema }).connect();
  const { provider, adapterName } = adapter;
  adapter.startTransaction = () => {
    const client = starting.getStore();
    if (!client) throw new Error("A transaction was started without its connection");
    const onConnection = Object.create(adapter, { client: { value: client } }) as typeof adapter;
    return Promise.resolve({
      provider,
      adapterName,
      options: { usePhantomQuery: true },
      queryRaw: (query) => onConnection.queryRaw(query),
      executeRaw: (query) => onConnection.executeRaw(query),
      commit: () => Promise.resolve(),
      rollback: () => Promise.resolve(),
    });
  };
  const prisma = new PrismaClient({
    adapter: { provider, adapterName, connect: () => Promise.resolve(adapter) },
    errorFormat: "minimal",
  });
  await prisma.$connect();

  return {
    async run(work) {
      const client = await pool.connect();
      let isOpen = true;
      // A query that came after the rollback would commit by itself, or join the connection's next transaction.
      const connection: Queryable = {
        query: (config) =>
          isOpen ? client.query(config) : Promise.reject(new Error("This transaction has ended")),
      };
      let isBroken = false;
      try {
        await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
        const result = await starting
          .run(connection, () =>
            prisma.$transaction((tx) => work(tx, postgresDriver(connection)), PRISMA_LIMITS),
          )
          .finally(() => (isOpen = false));
        // After a failed statement, PostgreSQL answers COMMIT with a rollback and no error.
        const { command } = await client.query("COMMIT");
        if (command !== "COMMIT") throw new Error("A write went on after one of its statements had failed");
        return result;
      } catch (error) {
        await client.query("ROLLBACK").catch(() => (isBroken = true));
        throw error;
      } finally {
        client.release(isBroken);
      }
    },
    close: () => prisma.$disconnect(),
  };
}
