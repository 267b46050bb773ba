import { expect, test } from "vitest";
import { commissionOf, maskedPanOf, timeOf } from "./fetched-rows";

test.each([
  ["2026-06-14 12:00:00", "2026-06-14T10:00:00.000Z"],
  ["2026-06-14T12:00:00.1234567", "2026-06-14T10:00:00.123Z"],
  ["14.06.2026 12:00", "2026-06-14T10:00:00.000Z"],
  ["2026-06-14T12:00:00+03:00", "2026-06-14T09:00:00.000Z"],
  ["2026-03-29 02:30:00", "2026-03-29T01:30:00.000Z"],
  ["2026-02-30 12:00:00", undefined],
  ["0001-01-01T00:00:00", undefined],
  [null, undefined],
])("%s in Berlin is %s", (text, moment) => {
  expect(timeOf(text, "Europe/Berlin")?.toISOString()).toBe(moment);
});

test("a commission is never rounded, and a whole card number is never kept", () => {
  expect(commissionOf(["1.250", "0.25", null], "TRY", 100_00n)).toBe(1_50n);
  expect(commissionOf(["1.255", "0.25"], "TRY", 100_00n)).toBeUndefined();
  expect(maskedPanOf("4111 1111 1111 1111")).toBeUndefined();
});
