import { setImmediate as nextTurn } from "node:timers/promises";
import type { Tx } from "@/lib/db/database";
import { isUnavailable } from "@/lib/db/is-unavailable";
import { finishUnit, journalsOf, type OpenTransaction, runUnit, type Unit } from "@/lib/db/unit-of-work";
import type { Connection } from "./connect";
import { modelsOn } from "./driver";
import { JournalSize } from "./journal-size";
import { WriteLock } from "./write-lock";

/** Writes that wait together share one commit, and so one sync to disk. These bound a shared commit. */
const MAX_WRITES_PER_COMMIT = 64;
const MAX_COMMIT_MS = 25;
const MAX_GATHERING_TURNS = 16;
const QUIET_TURNS = 3;

interface Job {
  work: (tx: Tx) => Promise<unknown>;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

/**
 * The one place that writes to SQLite. Prisma's adapter has a single connection, so a query sent beside an open
 * transaction would join it and vanish with its rollback. Here writes take turns, and each is undone alone.
 */
export class SqliteWriter {
  readonly #sqlite: Connection["sqlite"];
  readonly #transaction: OpenTransaction;
  readonly #lock: WriteLock;
  readonly #journalSize: JournalSize;
  readonly #queue: Job[] = [];
  /** The writes of the open transaction. */
  #taken: Job[] = [];
  #draining: Promise<void> | undefined;

  constructor(connection: Connection) {
    const { sqlite } = connection;
    this.#sqlite = sqlite;
    this.#lock = new WriteLock(sqlite);
    this.#journalSize = new JournalSize(sqlite);
    // The write lock covers the whole file, so there is nothing finer to lock.
    const held = (): Promise<"held"> => Promise.resolve("held");
    this.#transaction = {
      models: modelsOn(connection),
      lock: held,
      claim: held,
      isOpen: () => sqlite.inTransaction,
      shouldEnd: () => this.#taken.length + this.#queue.length > 1 || this.#lock.isShared,
    };
  }

  write<Result>(work: (tx: Tx) => Promise<Result>): Promise<Result> {
    return new Promise<Result>((resolve, reject) => {
      this.#queue.push({ work, resolve: resolve as Job["resolve"], reject });
      this.#draining ??= this.#drain();
    });
  }

  async idle(): Promise<void> {
    await this.#draining;
  }

  /** Copies the journal into the file and empties it, as far as readers allow. */
  async emptyJournal(): Promise<void> {
    while (this.#draining) await this.#draining;
    this.#journalSize.shrink();
  }

  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      await this.#gather();
      try {
        await this.#lock.take();
      } catch (error) {
        for (const job of this.#queue.splice(0)) job.reject(error);
        break;
      }
      await this.#commitSome();
      this.#lock.released();
    }
    this.#draining = undefined;
  }

  /** Lets the writes join that are only a few turns of the event loop away. Alone, a write waits microseconds. */
  async #gather(): Promise<void> {
    for (let turns = 0, quiet = 0; turns < MAX_GATHERING_TURNS && quiet < QUIET_TURNS; turns += 1) {
      const waiting = this.#queue.length;
      await nextTurn();
      quiet = this.#queue.length > waiting ? 0 : quiet + 1;
    }
  }

  async #commitSome(): Promise<void> {
    const deadline = performance.now() + MAX_COMMIT_MS;
    const taken: Job[] = (this.#taken = []);
    const units: Unit<unknown>[] = [];
    // Refusals wait for the commit too: they may rest on what an earlier write of this commit did.
    const answers: (() => void)[] = [];
    try {
      for (let job = this.#queue.shift(); job; job = this.#queue.shift()) {
        taken.push(job);
        const { work, resolve, reject } = job;
        // The first write is undone with the whole transaction. A savepoint would copy each page that it changes.
        const isFirst = taken.length === 1;
        if (!isFirst) this.#sqlite.exec("SAVEPOINT unit");
        try {
          const unit = await runUnit(this.#transaction, work);
          units.push(unit);
          answers.push(() => resolve(finishUnit(unit)));
        } catch (error) {
          if (isFirst || !this.#sqlite.inTransaction) throw error;
          this.#sqlite.exec("ROLLBACK TO unit");
          answers.push(() => reject(error));
        }
        if (!isFirst) this.#sqlite.exec("RELEASE unit");
        if (taken.length === MAX_WRITES_PER_COMMIT || performance.now() > deadline) break;
      }
      for (const { journal, entries } of journalsOf(units))
        await journal.save(this.#transaction.models, entries);
      this.#sqlite.exec("COMMIT");
    } catch (error) {
      for (const job of taken) job.reject(error);
      if (this.#sqlite.inTransaction) this.#sqlite.exec("ROLLBACK");
      if (isUnavailable(error)) this.#journalSize.shrink();
      return;
    }
    for (const answer of answers) answer();
    this.#journalSize.committed();
  }
}
