import pg from "pg";
import { watchConnection } from "./watch-connection";

const CONNECT_TIMEOUT_MS = 10_000;
const QUIET_SECONDS = 3;
/** A copy sends megabytes in one statement, and hears nothing meanwhile. */
const QUIET_SECONDS_OF_LONG_WORK = 30;

/**
 * A node that freezes inside a write would hold its locks against all others, so the database ends such a
 * transaction. A commit is acknowledged only once it is on disk, whatever the server's default.
 */
const SESSION_SETTINGS = `
  SET idle_in_transaction_session_timeout = '15s';
  SET lock_timeout = '20s';
  SET jit = off;
  SET DateStyle = ISO;
  SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`;

/** A lost connection fails the query that uses it. Without a listener it would also end the process. */
function ignoreError(): void {}

export function createPool(
  url: string,
  max: number,
  prepare?: (client: pg.ClientBase) => Promise<void>,
): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    pipeline: true,
    application_name: "refund-desk",
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it; its types do not say so.
    async onConnect(client) {
      client.on("error", ignoreError);
      await watchConnection(client as pg.Client, url, QUIET_SECONDS);
      await client.query(SESSION_SETTINGS);
      await prepare?.(client);
    },
  });
  return pool.on("error", ignoreError);
}

/** Runs `work` in one transaction on a connection of its own, without the limits meant for short writes. */
export async function inLongTransaction<Result>(
  url: string,
  begin: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  await client
    .on("error", ignoreError)
    .connect()
    .catch((error: NodeJS.ErrnoException) => {
      const advice = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(error.code ?? "")
        ? "\nFor a private CA, add ?sslmode=verify-full&sslrootcert=/path/to/ca.pem to it."
        : "";
      throw new Error(
        `Cannot connect to the PostgreSQL of DATABASE_URL: ${error.message || error.code}${advice}`,
        {
          cause: error,
        },
      );
    });
  try {
    await watchConnection(client, url, QUIET_SECONDS_OF_LONG_WORK);
    await client.query(begin);
    const result = await work(client);
    await client.query("COMMIT");
    return result;
  } finally {
    await client.end();
  }
}
