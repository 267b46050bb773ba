import { PrismaPg } from "@prisma/adapter-pg";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import type { CheckKey, Database, Reader } from "@/lib/db/database";
import { PrismaClient } from "@/lib/db/generated/postgres/client";
import { BUSY_TABLES, modelPreparer } from "@/lib/db/prepared/prepare-models";
import { searchSampler } from "@/lib/db/search-sample";
import { createPool } from "./connect";
import { postgresDriver, readShapes } from "./driver";
import { markInUse } from "./in-use";
import { migratePostgres } from "./migrate";
import { matchPayments } from "./search";
import { steerFilters } from "./steer-filters";
import { openTransactions } from "./transactions";
import { writeToPostgres } from "./writer";

/** Reads have a pool of their own, so writes that wait for a lock cannot starve them. */
const READ_CONNECTIONS = 6;
const WRITE_CONNECTIONS = 8;
const SNAPSHOT_LIMITS = { maxWait: 20_000, timeout: 6 * HOUR_MS };

export async function openPostgres(url: string, checkKey?: CheckKey): Promise<Database> {
  // Prisma names the schema in each query, and would take it to be "public".
  const schema = await migratePostgres(url);
  const readers = createPool(url, READ_CONNECTIONS, (client) => markInUse(client, checkKey));
  const adapter = new PrismaPg(readers, { disposeExternalPool: true, schema });
  const reading = new PrismaClient({ adapter, errorFormat: "minimal" });
  await reading.$connect();
  const prepareModels = modelPreparer(await readShapes(readers, BUSY_TABLES));
  const writers = createPool(url, WRITE_CONNECTIONS, (client) => markInUse(client, checkKey));
  const transactions = await openTransactions(writers, schema);
  const driver = postgresDriver(readers);
  const readSample = searchSampler(driver);
  const writes = new Set<Promise<unknown>>();

  return {
    read: prepareModels(reading, driver),
    // Both clients are generated from one model.
    snapshot: (work) =>
      reading.$transaction((client) => work(client as unknown as Reader), {
        ...SNAPSHOT_LIMITS,
        isolationLevel: "RepeatableRead",
      }),
    write(work) {
      const write = writeToPostgres(transactions, prepareModels, work).finally(() => writes.delete(write));
      writes.add(write);
      return write;
    },
    planListFilters: (list) => steerFilters(driver, list),
    paymentsMatching: async (words) => matchPayments(readers, await readSample(), words),
    // Autovacuum removes the old versions of rows.
    erasing: (work) => work(),
    async close() {
      await Promise.allSettled(writes);
      await Promise.all([reading.$disconnect(), transactions.close()]);
    },
  };
}
