import { tzOffset } from "@date-fns/tz";
import { DAY_MS, MINUTE_MS } from "./clock";

/** Converts between moments and the time on the wall in one zone, both in milliseconds since 1970. */
export interface WallClock {
  wallTimeOf(moment: number): number;
  /** None for a time that the clocks skip, and two for one that they repeat. */
  momentsOf(wallTime: number): number[];
}

function createWallClock(timeZone: string): WallClock {
  const offsetAt = (moment: number): number => tzOffset(timeZone, new Date(moment)) * MINUTE_MS;
  // Asking Intl is slow, and on nearly all days there is only one answer.
  const offsetsOfDay = new Map<number, number[]>();
  function offsetsNear(time: number): number[] {
    const day = Math.floor(time / DAY_MS);
    let offsets = offsetsOfDay.get(day);
    if (!offsets) {
      offsets = [...new Set([offsetAt((day - 1) * DAY_MS), offsetAt((day + 2) * DAY_MS)])];
      offsetsOfDay.set(day, offsets);
    }
    return offsets;
  }
  return {
    wallTimeOf(moment) {
      const [offset = 0, other] = offsetsNear(moment);
      return moment + (other === undefined ? offset : offsetAt(moment));
    },
    momentsOf(wallTime) {
      const offsets = offsetsNear(wallTime);
      return offsets
        .filter((offset) => offsets.length === 1 || offsetAt(wallTime - offset) === offset)
        .map((offset) => wallTime - offset);
    },
  };
}

const clocks = new Map<string, WallClock>();

export function wallClockIn(timeZone: string): WallClock {
  const clock = clocks.get(timeZone) ?? createWallClock(timeZone);
  clocks.set(timeZone, clock);
  return clock;
}
