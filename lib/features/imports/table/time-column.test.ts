import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { understand } from "@/tests/support/read-payments";

async function paidAt(date, time, timeZone) {
  const { rows } = await understand(`Referans;Tutar;Tarih;Saat\nA;₺5;${date};${time}\n`, {}, timeZone);
  return rows[0].paidAt ?? rows[0];
}

test.each([
  ["13.11.2026", "13:00", "2026-11-13T10:00:00.000Z"],
  ["13.11.2026", "9.05.30", "2026-11-13T06:05:30.000Z"],
  ["13.11.2026 00:00", "1:00 PM", "2026-11-13T10:00:00.000Z"],
  ["13.11.2026", "13:00Z", "2026-11-13T13:00:00.000Z"],
  ["13.11.2026", "13.11.2026 13:00", "2026-11-13T10:00:00.000Z"],
  ["13.11.2026 13:00:20", "13:00", "2026-11-13T10:00:20.000Z"],
  ["13.11.2026", "", "2026-11-12T21:00:00.000Z"],
  ["13.11.2026 14:00", "13:00", "other_time"],
  ["2026-11-13T00:00:00Z", "13:00", "other_time"],
  ["13.11.2026", "25:00", "not_a_time"],
  ["13.11.2026", "1300", "not_a_time"],
])("the date %j beside the time %j gives %s", async (date, time, expected) => {
  expect(await paidAt(date, time)).toBe(expected);
});

test("a time that the clocks repeat is not guessed", async () => {
  expect(await paidAt("25.10.2026", "02:30", "Europe/Berlin")).toBe("clock_change");
});

test("a workbook's time is read, and a bare number is not taken for one", async () => {
  const row = (reference, time) => [reference, "₺5", "13.11.2026", time];
  const file = await writeXlsxFile([
    ["Referans", "Tutar", "Tarih", "İşlem saati"],
    row("A", { type: Number, value: 13.5 / 24, format: "hh:mm" }),
    row("B", 13.3),
  ]).toBuffer();
  expect((await understand(file)).rows).toMatchObject([{ paidAt: "2026-11-13T10:30:00.000Z" }, "not_a_time"]);
});
