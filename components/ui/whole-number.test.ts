import { expect, test } from "vitest";
import { wholeNumber } from "./whole-number";

test.each([
  ["14", 14],
  [" 365 ", 365],
  ["0", 0],
])("%j is %i", (text, number) => {
  expect(wholeNumber(text)).toBe(number);
});

test.each(["1.000", "1,000", "1e2", "0x10", "-1", ""])("%j is no whole number", (text) => {
  expect(Number.isInteger(wholeNumber(text))).toBe(false);
});
