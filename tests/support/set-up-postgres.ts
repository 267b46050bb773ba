import { migratePostgres } from "@/lib/db/postgres/migrate";
import { createDatabase, MIGRATED_TEMPLATE } from "./postgres-databases";
import { makeScratchFolder } from "./scratch-folder";
import { startPostgres } from "./start-postgres";

/** This server never has to recover, and each test creates and drops a database in it. */
const THROWAWAY = {
  fsync: "off",
  full_page_writes: "off",
  wal_level: "minimal",
  max_wal_senders: "0",
  max_wal_size: "128MB",
  // Dropping a database goes through all buffers.
  shared_buffers: "32MB",
};

/** Vitest's global set-up for `npm run test:postgres`. Tests of crashes start a server of their own, which syncs. */
export default async function setUpPostgres(): Promise<() => Promise<void>> {
  const server = await startPostgres(THROWAWAY, makeScratchFolder("refund-desk-postgres-data-"));
  try {
    const template = await createDatabase(server.url, "template0", MIGRATED_TEMPLATE);
    await migratePostgres(template.url);
  } catch (error) {
    await server.remove();
    throw error;
  }
  process.env.TEST_POSTGRES_URL = server.url;
  return () => server.remove();
}
