import { expect, test } from "vitest";
import { recentMonths } from "./recent-months";

test.each([
  ["2026-12-31T21:00:00Z", "Europe/Istanbul", "2027-01-01 2027-01-31", "2026-12-01 2026-12-31"],
  ["2026-12-31T21:00:00Z", "UTC", "2026-12-01 2026-12-31", "2026-11-01 2026-11-30"],
  ["2028-03-31T12:00:00Z", "UTC", "2028-03-01 2028-03-31", "2028-02-01 2028-02-29"],
])("the months at %s in %s", (now, timeZone, ...months) => {
  expect(recentMonths(new Date(now), timeZone).map(({ from, to }) => `${from} ${to}`)).toEqual(months);
});
