import { statfsSync, statSync } from "node:fs";
import type BetterSqlite3 from "better-sqlite3";

const MIN_BYTES = 250_000;
const SMALL_DATABASE_BYTES = 4_000_000;
const TIMES_THE_DATA = 5;
/** About what the tables and indexes take while they are empty. */
const EMPTY_DATABASE_BYTES = 1_000_000;
const MAX_BYTES = 100_000_000;
const SHARE_OF_FREE_SPACE = 1 / 4;
const COMMITS_PER_FITTING = 50;

/**
 * The same few pages change in most commits, and a longer journal copies them back less often. But it must never
 * be what fills the disk, so it is kept in proportion to the database and to a part of the free space.
 */
export class JournalSize {
  #commits = 0;

  constructor(private readonly sqlite: BetterSqlite3.Database) {
    this.shrink();
  }

  committed(): void {
    this.#commits += 1;
    if (this.#commits % COMMITS_PER_FITTING === 0) this.#tryTo(() => this.#fit());
  }

  /** Gives the journal's space back, as far as readers and the disk allow. */
  shrink(): void {
    this.#tryTo(() => this.sqlite.pragma("wal_checkpoint(TRUNCATE)"));
    this.#tryTo(() => this.#fit());
  }

  #fit(): void {
    const { sqlite } = this;
    const { bavail, bsize } = statfsSync(sqlite.name);
    const wanted = Math.min(
      Math.max((statSync(sqlite.name).size - EMPTY_DATABASE_BYTES) * TIMES_THE_DATA, SMALL_DATABASE_BYTES),
      MAX_BYTES,
    );
    const bytes = Math.floor(Math.max(Math.min(wanted, bavail * bsize * SHARE_OF_FREE_SPACE), MIN_BYTES));
    const pageSize = Number(sqlite.pragma("page_size", { simple: true }));
    sqlite.pragma(`wal_autocheckpoint = ${Math.floor(bytes / pageSize)}`);
    // Above the usual length: a file that is cut and grown again at each checkpoint syncs more slowly.
    sqlite.pragma(`journal_size_limit = ${Math.floor(bytes * 1.25)}`);
  }

  #tryTo(tidy: () => unknown): void {
    try {
      tidy();
    } catch {
      // The journal stays as it is, with nothing lost. A write that finds no room reports that itself.
    }
  }
}
