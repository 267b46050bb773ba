import { expect, test } from "vitest";
import { dateIn, dateRange, dayEndAfter } from "./business-day";

test.each([
  ["2026-06-15T20:50:00Z", "Europe/Istanbul", "00:00", "2026-06-15T21:00:00.000Z"],
  ["2026-06-15T21:00:00Z", "Europe/Istanbul", "00:00", "2026-06-16T21:00:00.000Z"],
  ["2026-06-15T18:59:00Z", "Europe/Istanbul", "22:00", "2026-06-15T19:00:00.000Z"],
  ["2026-06-15T19:30:00Z", "Europe/Istanbul", "22:00", "2026-06-16T19:00:00.000Z"],
  ["2026-03-29T00:30:00Z", "Europe/Berlin", "00:00", "2026-03-29T22:00:00.000Z"],
])("the day of %s in %s that closes at %s ends at %s", (time, timeZone, dayEndTime, end) => {
  expect(dayEndAfter(new Date(time), { timeZone, dayEndTime }).toISOString()).toBe(end);
});

test("a date means the business's day", () => {
  expect(dateIn(new Date("2026-06-14T21:30:00Z"), "Europe/Istanbul")).toBe("2026-06-15");
  expect(dateRange({ from: "2026-06-15", to: "2026-06-15" }, "Europe/Istanbul")).toEqual({
    gte: new Date("2026-06-14T21:00:00Z"),
    lt: new Date("2026-06-15T21:00:00Z"),
  });
});
