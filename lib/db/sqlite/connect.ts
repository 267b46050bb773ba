import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import type BetterSqlite3 from "better-sqlite3";
import { MAX_PARAMETERS } from "@/lib/db/driver";
import { PrismaClient } from "@/lib/db/generated/sqlite/client";

export const BUSY_TIMEOUT_MS = 10_000;

export interface Connection {
  prisma: PrismaClient;
  /** The same connection underneath Prisma, on which we open and close transactions ourselves. */
  sqlite: BetterSqlite3.Database;
}

export async function connect(file: string, { readonly }: { readonly: boolean }): Promise<Connection> {
  const factory = new PrismaBetterSqlite3(
    { url: file, readonly, timeout: BUSY_TIMEOUT_MS },
    { timestampFormat: "unixepoch-ms" },
  );
  const adapter = await factory.connect();
  const { provider, adapterName } = adapter;
  // Prisma assumes 999, and splits or refuses a longer list.
  adapter.getConnectionInfo = () => ({ maxBindValues: MAX_PARAMETERS, supportsRelationJoins: false });
  // Prisma wraps some calls in a transaction of its own. Here they are already inside ours.
  adapter.startTransaction = () =>
    Promise.resolve({
      provider,
      adapterName,
      options: { usePhantomQuery: true },
      queryRaw: (query) => adapter.queryRaw(query),
      executeRaw: (query) => adapter.executeRaw(query),
      commit: () => Promise.resolve(),
      rollback: () => Promise.resolve(),
    });
  const prisma = new PrismaClient({
    adapter: { provider, adapterName, connect: () => Promise.resolve(adapter) },
    errorFormat: "minimal",
  });
  return { prisma, sqlite: (adapter as unknown as { client: BetterSqlite3.Database }).client };
}

export async function disconnect({ prisma, sqlite }: Connection): Promise<void> {
  await prisma.$disconnect();
  sqlite.close();
}
