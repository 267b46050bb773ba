import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import readXlsxFile from "read-excel-file/node";
import { expect, test } from "vitest";
import { writeCsv } from "./write-csv";
import { writeXlsx } from "./write-xlsx";

const NOTE = 'a; "b"\nİş <c> & d';
const table = {
  headers: ["note", "amount", "at"],
  slices: [
    [["=1+1", { number: "-75.63" }, { date: "2026-06-15 12:00:00" }]],
    [
      [NOTE, { number: "1.234" }, ""],
      ["007", "@SUM(A1)", "-2+3"],
    ],
  ],
};
const options = { turkish: false, sheetName: "Refunds" };

test("in a CSV file notes stay text, an amount is a number, and Excel is told that it is UTF-8", async () => {
  const file = await buffer(writeCsv(table, options));
  expect(file.subarray(0, 3).toString("hex")).toBe("efbbbf");
  expect(parse(file, { bom: true }).slice(1)).toEqual([
    ["'=1+1", "-75.63", "2026-06-15 12:00:00"],
    [NOTE, "1.2340", ""],
    ["007", "'@SUM(A1)", "'-2+3"],
  ]);
});

test("a Turkish CSV file has semicolons and decimal commas", async () => {
  const file = await buffer(writeCsv(table, { ...options, turkish: true }));
  expect(file.toString().split("\r\n")[1]).toBe("'=1+1;-75,63;2026-06-15 12:00:00");
});

test("another library reads a workbook's numbers as numbers, its dates as dates and all else as text", async () => {
  const file = await buffer(writeXlsx(table, options));
  expect(await readXlsxFile(file)).toEqual([
    {
      sheet: "Refunds",
      data: [
        table.headers,
        ["=1+1", -75.63, new Date("2026-06-15T12:00:00Z")],
        [NOTE, 1.234, null],
        ["007", "@SUM(A1)", "-2+3"],
      ],
    },
  ]);
  expect(strFromU8(unzipSync(file)["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
});

test("rows that one sheet cannot hold go on in the next, under the same header", async () => {
  const slices = [[["a"]], [["b"], ["c"], ["d"], ["e"]]];
  expect(
    await readXlsxFile(await buffer(writeXlsx({ headers: ["h"], slices }, { ...options, sheetRows: 3 }))),
  ).toEqual([
    { sheet: "Refunds", data: [["h"], ["a"], ["b"]] },
    { sheet: "Refunds 2", data: [["h"], ["c"], ["d"]] },
    { sheet: "Refunds 3", data: [["h"], ["e"]] },
  ]);
});

test("a workbook with no rows still has its header", async () => {
  const file = await buffer(writeXlsx({ headers: ["h"], slices: [[]] }, options));
  expect(await readXlsxFile(file)).toEqual([{ sheet: "Refunds", data: [["h"]] }]);
});
