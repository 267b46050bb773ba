import { migratePostgres } from "@/lib/db/postgres/migrate";
import { createDatabase, MIGRATED_TEMPLATE } from "./postgres-databases";
import { startPostgres } from "./start-postgres";

/** Vitest's global set-up for `npm run test:postgres`. Tests of crashes start a server of their own, which syncs. */
export default async function setUpPostgres(): Promise<() => Promise<void>> {
  const server = await startPostgres({ fsync: "off" });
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
