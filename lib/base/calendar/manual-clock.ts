import { addMs, type Clock } from "./clock";

export interface ManualClock extends Clock {
  /** Moves to `time` and fires the timers that have come due. */
  set(time: Date | string): void;
  advance(ms: number): void;
}

/** A clock that stands still until it is moved: for sample data and tests. */
export function createManualClock(start: Date | string): ManualClock {
  let now = new Date(start);
  const timers = new Set<{ at: Date; wake: () => void }>();

  function set(time: Date | string): void {
    now = new Date(time);
    for (const timer of [...timers]) {
      if (timer.at <= now && timers.delete(timer)) timer.wake();
    }
  }

  return {
    now: () => new Date(now),
    set,
    advance: (ms) => set(addMs(now, ms)),
    setTimer(delayMs, wake) {
      const timer = { at: addMs(now, delayMs), wake };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
  };
}
