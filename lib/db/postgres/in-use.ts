import type pg from "pg";
import type { CheckKey } from "@/lib/db/database";
import type { Driver } from "@/lib/db/driver";
import { IN_USE } from "@/lib/db/long-write";

/** Of this installation: another may share the database, in a schema of its own. */
const LOCK = `hashtextextended('in use ' || '"Installation"'::regclass::oid, 0)`;

const LOCK_NOT_AVAILABLE = "55P03";

/**
 * Each connection holds this lock for as long as it is open, and the key cannot change while one does. So a node that
 * had none open meanwhile learns of a new key here, before it reads or writes anything.
 */
export async function markInUse(client: pg.ClientBase, checkKey?: CheckKey): Promise<void> {
  await client.query(`SELECT pg_advisory_lock_shared(${LOCK})`);
  const { rows } = await client.query<{ keyCheck: string | null }>(`SELECT "keyCheck" FROM "Installation"`);
  if (rows[0]) checkKey?.(rows[0].keyCheck);
}

/** Keeps all nodes out until the transaction ends. It waits a moment, for connections that are just closing. */
export async function takeAlone(driver: Driver): Promise<void> {
  await driver.run("SET LOCAL lock_timeout = '2s'", []);
  try {
    await driver.run(`SELECT pg_advisory_xact_lock(${LOCK})`, []);
  } catch (error) {
    throw (error as { code?: string }).code === LOCK_NOT_AVAILABLE
      ? new Error(IN_USE, { cause: error })
      : error;
  }
}
