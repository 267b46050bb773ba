import { PrismaPg } from "@prisma/adapter-pg";
import { HOUR_MS } from "@/lib/calendar/clock";
import type { Database, Reader } from "@/lib/db/database";
import { PrismaClient } from "@/lib/db/generated/postgres/client";
import { createPool } from "./connect";
import { migratePostgres } from "./migrate";
import { matchPayments } from "./search";
import { writeToPostgres } from "./writer";

/** Reads have a pool of their own, so writes that wait for a lock cannot starve them. */
const READ_CONNECTIONS = 6;
const WRITE_CONNECTIONS = 8;
const SNAPSHOT_LIMITS = { maxWait: 20_000, timeout: 6 * HOUR_MS };

function createClient(url: string, connections: number): PrismaClient {
  const adapter = new PrismaPg(createPool(url, connections), { disposeExternalPool: true });
  return new PrismaClient({ adapter, errorFormat: "minimal" });
}

export async function openPostgres(url: string): Promise<Database> {
  await migratePostgres(url);
  const reading = createClient(url, READ_CONNECTIONS);
  const writing = createClient(url, WRITE_CONNECTIONS);
  const writes = new Set<Promise<unknown>>();

  return {
    read: reading as unknown as Reader,
    snapshot: (work) =>
      reading.$transaction((client) => work(client as unknown as Reader), {
        ...SNAPSHOT_LIMITS,
        isolationLevel: "RepeatableRead",
      }),
    write(work) {
      const write = writeToPostgres(writing, work).finally(() => writes.delete(write));
      writes.add(write);
      return write;
    },
    paymentsMatching: (words) => matchPayments(reading, words),
    async close() {
      await Promise.allSettled(writes);
      await Promise.all([reading.$disconnect(), writing.$disconnect()]);
    },
  };
}
