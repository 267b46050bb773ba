import { setTimeout as sleep } from "node:timers/promises";
import type BetterSqlite3 from "better-sqlite3";
import { BUSY_TIMEOUT_MS } from "./connect";

const POLL_MS = 2;
/** After holding the lock this long, a process leaves it free for some of the others' polls. */
const LONG_HOLD_MS = 100;
const GAP_MS = 4 * POLL_MS;

/** The file's one write lock. SQLite keeps no queue for it, so a long job in one process could shut the others out. */
export class WriteLock {
  readonly #dataVersion: BetterSqlite3.Statement;
  #lastVersion: unknown;
  #takenAt = 0;
  #owedUntil = 0;
  /** Whether another process wrote just before this transaction. */
  isShared = false;

  constructor(private readonly sqlite: BetterSqlite3.Database) {
    // SQLite's own wait would block the event loop, and with it every reader.
    sqlite.pragma("busy_timeout = 0");
    this.#dataVersion = sqlite.prepare("PRAGMA data_version").pluck();
    this.#othersHaveWritten();
  }

  #othersHaveWritten(): boolean {
    const before = this.#lastVersion;
    this.#lastVersion = this.#dataVersion.get();
    return before !== this.#lastVersion;
  }

  /** Begins a transaction. Others first get as much time as the last one took, for as long as they use it. */
  async take(): Promise<void> {
    const deadline = performance.now() + BUSY_TIMEOUT_MS;
    this.isShared = false;
    for (let pauseMs = performance.now() < this.#owedUntil ? GAP_MS : 0; ;) {
      if (pauseMs > 0) await sleep(pauseMs);
      try {
        this.sqlite.exec("BEGIN IMMEDIATE");
      } catch (error) {
        const busy = String((error as { code?: unknown }).code).startsWith("SQLITE_BUSY");
        if (!busy || performance.now() > deadline) throw error;
        pauseMs = POLL_MS;
        continue;
      }
      const isInUse = this.#othersHaveWritten();
      this.isShared ||= isInUse;
      this.#takenAt = performance.now();
      if (!isInUse || this.#takenAt >= this.#owedUntil) return;
      this.sqlite.exec("ROLLBACK");
      pauseMs = GAP_MS;
    }
  }

  released(): void {
    const now = performance.now();
    const heldMs = now - this.#takenAt;
    this.#owedUntil = heldMs > LONG_HOLD_MS ? now + Math.min(heldMs, BUSY_TIMEOUT_MS / 2) : 0;
  }
}
