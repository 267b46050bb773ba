import { setImmediate as nextTurn } from "node:timers/promises";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import type { Desk } from "@/lib/platform/context/desk";
import type { Busy, Job, Task } from "./job";

/** After an error the same task would be found at once, and fail as fast as the machine allows. */
const PAUSE_AFTER_ERROR_MS = 5 * SECOND_MS;

/** Keeps one job's due tasks running. */
export class JobRunner {
  readonly #running = new Map<string, { lane: string; done: Promise<void> }>();
  readonly #pausedUntil = new Map<string, number>();
  #looking: Promise<void> | undefined;
  #lookAgain = false;
  #cancelTimer = (): void => {};
  /** Counts the tasks that were started. */
  started = 0;
  polls = false;

  constructor(
    readonly job: Job,
    private readonly desk: Desk,
    private readonly stopping: AbortSignal,
    private readonly onError: (error: unknown) => void,
  ) {}

  wake(): void {
    this.#lookAgain = true;
    this.#looking ??= this.#look();
  }

  /** Resolves when nothing is running or being looked for. */
  async idle(): Promise<void> {
    while (this.#looking || this.#running.size > 0) {
      await Promise.all([this.#looking, ...[...this.#running.values()].map((task) => task.done)]);
    }
    if (this.stopping.aborted) this.#cancelTimer();
  }

  async #look(): Promise<void> {
    const { desk, job } = this;
    let delayMs = job.pollMs ?? SECOND_MS;
    do {
      // The wakes of one commit become one query.
      await nextTurn();
      this.#lookAgain = false;
      if (this.stopping.aborted) break;
      try {
        const { tasks, lookAgainAt } = await job.findTasks(desk, this.#busy());
        const before = this.started;
        for (const task of tasks) this.#startIfFree(task);
        // Tasks that have to wait for the new ones may have hidden others that need not.
        if (this.started > before && this.started < before + tasks.length) this.#lookAgain = true;
        if (lookAgainAt) delayMs = Math.min(delayMs, lookAgainAt.getTime() - desk.clock.now().getTime());
      } catch (error) {
        this.onError(error);
      }
    } while (this.#lookAgain);
    this.#looking = undefined;
    this.#cancelTimer();
    if (this.polls && !this.stopping.aborted)
      this.#cancelTimer = desk.clock.setTimer(Math.max(delayMs, 1), () => this.wake());
  }

  #isFull(lane: string): boolean {
    return (
      [...this.#running.values()].filter((task) => task.lane === lane).length >= this.job.maxTasksPerLane
    );
  }

  #busy(): Busy {
    const now = this.desk.clock.now().getTime();
    for (const [key, until] of this.#pausedUntil) {
      // A pause that has grown began before the clock went back.
      if (until <= now || until > now + PAUSE_AFTER_ERROR_MS) this.#pausedUntil.delete(key);
    }
    const lanes = new Set([...this.#running.values()].map((task) => task.lane));
    return {
      keys: [...this.#running.keys(), ...this.#pausedUntil.keys()],
      fullLanes: [...lanes].filter((lane) => this.#isFull(lane)),
    };
  }

  #startIfFree(task: Task): void {
    const { key, lane } = task;
    if (this.stopping.aborted || this.#running.has(key) || this.#pausedUntil.has(key) || this.#isFull(lane))
      return;
    const done = task
      .run(this.stopping)
      .catch((error: unknown) => {
        this.#pausedUntil.set(key, this.desk.clock.now().getTime() + PAUSE_AFTER_ERROR_MS);
        this.onError(error);
      })
      .finally(() => {
        this.#running.delete(key);
        this.wake();
      });
    this.#running.set(key, { lane, done });
    this.started += 1;
  }
}
