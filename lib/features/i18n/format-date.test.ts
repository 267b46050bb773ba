import { expect, test } from "vitest";
import { formatDate } from "./format-date";

test.each([
  ["2026-08-31T21:05:09Z", "datetime", "en", "Europe/Istanbul", "1 Sep 2026, 00:05"],
  ["2026-08-31T21:05:09Z", "seconds", "tr", "Europe/Istanbul", "1 Eyl 2026 00:05:09"],
  ["2026-08-31T21:05:09Z", "day", "tr", "America/New_York", "31 Ağu"],
  ["2026-06-15", "date", "en", "America/New_York", "15 Jun 2026"],
])("%s as %s in %s and %s is %s", (value, style, locale, timeZone, text) => {
  expect(formatDate(value, { style, locale, timeZone })).toBe(text);
});
