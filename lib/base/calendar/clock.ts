export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** A stored time that is further ahead than this can explain was written before the clock went back. */
export const CLOCK_SLACK_MS = MINUTE_MS;

export interface Clock {
  now(): Date;
  /** Calls `wake` once after the delay. Returns a function that cancels it. */
  setTimer(delayMs: number, wake: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => new Date(),
  setTimer(delayMs, wake) {
    const timer = setTimeout(wake, delayMs);
    return () => clearTimeout(timer);
  },
};

export function addMs(time: Date, ms: number): Date {
  return new Date(time.getTime() + ms);
}

/** Ends early when `stopping` aborts. */
export function rest(clock: Clock, ms: number, stopping?: AbortSignal): Promise<void> {
  if (ms <= 0 || stopping?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const wake = (): void => {
      cancel();
      stopping?.removeEventListener("abort", wake);
      resolve();
    };
    const cancel = clock.setTimer(ms, wake);
    stopping?.addEventListener("abort", wake);
  });
}
