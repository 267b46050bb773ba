import type { Socket } from "node:net";
import pg from "pg";

const CHECK_EVERY_MS = 1000;
const PROBE_TIMEOUT_MS = 3000;

/** A backend that waits for its client has sent an answer that never came, or has never got the question. */
const IS_AT_WORK = `SELECT FROM pg_stat_activity WHERE pid = $1
  AND (wait_event_type IS DISTINCT FROM 'Client' OR state_change > now() - interval '1 second')`;

/** Asks over a new connection whether the server is still working for a silent one. */
async function isAtWork(url: string, backend: number | undefined): Promise<boolean> {
  const probe = new pg.Client({ connectionString: url }).on("error", () => {});
  const drop = (): void => void probe.connection.stream.destroy();
  const timer = setTimeout(drop, PROBE_TIMEOUT_MS);
  try {
    await probe.connect();
    return (await probe.query(IS_AT_WORK, [backend ?? 0])).rowCount === 1;
  } catch (error) {
    // A server that refuses, as when it has too many connections, is there.
    return error instanceof pg.DatabaseError;
  } finally {
    clearTimeout(timer);
    void probe.end().catch(() => {});
    drop();
  }
}

/**
 * Drops a connection that has died without a word, which fails its queries and its rollback at once. A time-out
 * could not tell that from a wait for a lock or a long read, so after `quietSeconds` the server is asked.
 */
export async function watchConnection(client: pg.Client, url: string, quietSeconds: number): Promise<void> {
  const socket = client.connection.stream as Socket;
  const seen: { backend?: number; read: number; answered: number; quiet: number } = {
    read: socket.bytesRead,
    answered: socket.bytesWritten,
    quiet: 0,
  };
  client.on("drain", () => (seen.answered = socket.bytesWritten));

  async function check(): Promise<void> {
    const isSilent = (): boolean => socket.bytesWritten > seen.answered && socket.bytesRead === seen.read;
    seen.quiet = isSilent() ? seen.quiet + 1 : 0;
    seen.read = socket.bytesRead;
    if (seen.quiet >= quietSeconds) {
      seen.quiet = 0;
      if (!(await isAtWork(url, seen.backend)) && isSilent())
        socket.destroy(new Error("Connection terminated: PostgreSQL has stopped answering on it"));
    }
    if (!socket.destroyed) timer.refresh();
  }
  const timer = setTimeout(() => void check(), CHECK_EVERY_MS).unref();
  socket.once("close", () => clearTimeout(timer));

  // Behind a pooler, the id that the connection was greeted with is not the backend's.
  seen.backend = (await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid")).rows[0]?.pid;
}
