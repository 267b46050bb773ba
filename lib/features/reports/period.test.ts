import { expect, test } from "vitest";
import { periodBefore, resolvePeriod, stepsOf } from "./period";

const TODAY = "2028-03-01";

test.each([
  [{ period: "7d" }, "2028-02-24", TODAY],
  [{ period: "12m" }, "2027-04-01", TODAY],
  [{ period: "30d", to: "2028-01-30" }, "2028-01-01", "2028-01-30"],
  [{ period: "30d", from: TODAY }, TODAY, TODAY],
])("%j runs from %s to %s", (choice, from, to) => {
  expect(resolvePeriod(choice, TODAY)).toEqual({ from, to });
});

test.each([
  ["2028-03-02", "must not end before it starts"],
  ["2026-01-01", "two years at most"],
])("a period from %s is refused", (from, message) => {
  expect(() => resolvePeriod({ period: "30d", from }, TODAY)).toThrow(message);
});

test("the period before is as long", () => {
  expect(periodBefore({ from: "2028-03-01", to: "2028-03-07" })).toEqual({
    from: "2028-02-23",
    to: "2028-02-29",
  });
});

test("a long period goes by months, cut to its own ends", () => {
  expect(
    stepsOf({ from: "2027-11-20", to: "2028-03-05" }).steps.map(({ from, to }) => `${from} ${to}`),
  ).toEqual([
    "2027-11-20 2027-11-30",
    "2027-12-01 2027-12-31",
    "2028-01-01 2028-01-31",
    "2028-02-01 2028-02-29",
    "2028-03-01 2028-03-05",
  ]);
});
