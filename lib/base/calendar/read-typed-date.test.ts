import { expect, test } from "vitest";
import { readTypedDate } from "./read-typed-date";

function read(text, withTime = false) {
  const reading = readTypedDate(text, { thisYear: 2026, withTime });
  return reading.ok ? reading.value : reading.problem;
}

test.each([
  ...["03.02.2026", "3.2.2026", "3/2/2026", "3-2-26", "3,2,26", " 3 2 2026 ", "3.2", "3.2.", "0302"],
  ...["03022026", "030226", "2026-02-03", "3 Şubat 2026", "3 ŞUB", "3 subat", "3 Feb 2026", "Feb 3, 2026"],
])("%s is the third of February", (text) => {
  expect(read(text)).toBe("2026-02-03");
});

test.each([
  ["", "empty"],
  ["31.02.2026", "no_such_day"],
  ["29.02.2026", "no_such_day"],
  ["29.02.2028", "2028-02-29"],
  ["12/20/2026", "no_such_day"],
  ["0.1.2026", "no_such_day"],
  ["3.2.202", "not_a_date"],
  ["3 ma 2026", "not_a_date"],
  ["yakında", "not_a_date"],
  ["3.2.1969", "out_of_range"],
  ["3.2.2200", "out_of_range"],
])("“%s” gives %s", (text, result) => {
  expect(read(text)).toBe(result);
});

test.each([
  ["20.12.2026 14:05", "2026-12-20T14:05"],
  ["20.12 9.05", "2026-12-20T09:05"],
  ["20 Dec 2026, 14:05", "2026-12-20T14:05"],
  ["2026-12-20T14:05", "2026-12-20T14:05"],
  ["20.12.2026", "no_time"],
  ["20.12.26", "no_time"],
  ["20.12.2026 24:00", "not_a_date"],
  ["31.02.2026 14:05", "no_such_day"],
])("with a time, “%s” gives %s", (text, result) => {
  expect(read(text, true)).toBe(result);
});
