import { MINUTE_MS } from "@/lib/base/calendar/clock";
import type { ManualClock } from "@/lib/base/calendar/manual-clock";

const SLOT_MS = MINUTE_MS;
const MAX_STEPS_AT_ONCE = 200;

type Step = () => Promise<unknown>;

/** Things that are to happen in the sample business's past, played in order of time. */
export class Agenda {
  readonly #steps = new Map<number, Step[]>();
  #slot: number;
  /** How many minutes happen together. A large sample shares its commits this way. */
  stride = 1;

  constructor(
    private readonly clock: ManualClock,
    private readonly afterEachMinute: Step,
  ) {
    this.#slot = Math.floor(clock.now().getTime() / SLOT_MS);
  }

  add(time: Date, step: Step): void {
    const slot = Math.ceil(Math.max(time.getTime() / SLOT_MS, this.#slot + 1) / this.stride) * this.stride;
    const steps = this.#steps.get(slot) ?? [];
    steps.push(step);
    this.#steps.set(slot, steps);
  }

  async playUntil(end: Date): Promise<void> {
    while ((this.#slot + 1) * SLOT_MS <= end.getTime()) {
      this.#slot += 1;
      const steps = this.#steps.get(this.#slot);
      if (!steps) continue;
      this.#steps.delete(this.#slot);
      this.clock.set(new Date(this.#slot * SLOT_MS));
      while (steps.length > 0) await Promise.all(steps.splice(0, MAX_STEPS_AT_ONCE).map((step) => step()));
      await this.afterEachMinute();
    }
  }
}
