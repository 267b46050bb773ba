import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { understand } from "@/tests/support/read-payments";
import { MAX_FILE_BYTES } from "./limits";

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const [DATE, ZEROS, PERCENT, LIRA] = [1, 2, 3, 4];
const HEADER = ["reference", "amount", "currency", "paid_at"].map(text).join("");
const payment = ({ reference = text("A"), amount = number(5), paidAt = number(46174.5, DATE) } = {}) =>
  reference + amount + text("TRY") + paidAt;

function workbook(sheets, { properties = "", parts = {} } = {}) {
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join("");
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ${properties}/><sheets>${each(
      (name, index) =>
        `<sheet name="${name}" r:id="s${index}"${name === "Hidden" ? ' state="hidden"' : ""}/>`,
    )}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Type="t/styles" Target="/xl/styles.xml"/>${each(
      (_, index) => `<Relationship Id="s${index}" Type="t/worksheet" Target="${index}.xml"/>`,
    )}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000"/>
      <numFmt numFmtId="165" formatCode="#,##0.00\\ [$₺-41F];[Red]&quot;days&quot;"/></numFmts>
      <cellXfs>${[0, 22, 164, 10, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/${index}.xml`,
        `<worksheet>${sheets[name].map((row) => `<row>${row}</row>`).join("")}</worksheet>`,
      ]),
    ),
    ...parts,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])), {
      level: 1,
    }),
  );
}

const rowOf = async (cells, choices = {}) =>
  (await understand(workbook({ Sales: [HEADER, payment(cells)] }), choices)).rows?.[0];

test("a workbook from another library reads as it was written", async () => {
  const file = await writeXlsxFile([
    ["Haziran satışları"],
    [],
    [null, "Referans", "Tutar", "Para Birimi", "Tarih", "Müşteri"],
    [
      null,
      "00123",
      1250.5,
      "TL",
      { value: new Date("2026-06-13T13:00:00Z"), format: "dd.mm.yyyy hh:mm" },
      "İsmail Işık",
    ],
    [null, 77, 1.5, "TL", "13.06.2026"],
    [null, "Toplam", 1252],
  ]).toBuffer();
  expect(await understand(file)).toMatchObject({
    layout: { leftOut: [6] },
    rows: [
      {
        reference: "00123",
        amount: 1250_50,
        paidAt: "2026-06-13T10:00:00.000Z",
        customer: { name: "İsmail Işık" },
      },
      { reference: "77", amount: 1_50, paidAt: "2026-06-12T21:00:00.000Z" },
    ],
  });
});

test.each([
  ["19.989999999999998", 19_99],
  ["0.30000000000000004", 30],
  ["9.9999999999994316E-2", 10],
  ["1.2505E3", 1250_50],
  ["9999999999999.9902", 999_999_999_999_999],
  ["1.500", 1_50],
])("the stored number %s is %d kuruş", async (stored, amount) => {
  expect(await rowOf({ amount: number(stored, LIRA) })).toMatchObject({ amount });
});

test.each([
  ["a third", number("33.333333333333336"), "too_many_decimals"],
  ["a percentage", number("0.25", PERCENT), "not_a_number"],
  ["a date", number("46154", DATE), "date_cell"],
  ["a formula with no result", "<c><f>1+1</f></c>", "spreadsheet_error"],
  ["an error", '<c t="e"><v>#N/A</v></c>', "spreadsheet_error"],
])("%s is no amount", async (_, amount, cause) => {
  expect(await rowOf({ amount }, { damagedValues: "skip" })).toBe(cause);
});

test("a reference keeps the zeros that its format shows, and one too long for Excel is asked about", async () => {
  expect(await rowOf({ reference: number(123, ZEROS) })).toMatchObject({ reference: "000123" });
  expect(await rowOf({ reference: number("1.23456789012345E+14") })).toMatchObject({
    reference: "123456789012345",
  });
  expect(await rowOf({ reference: number("1.23456789012346E+15") })).toBeUndefined();
  expect(await rowOf({ reference: number("1.23456789012346E+15") }, { damagedValues: "skip" })).toBe(
    "damaged",
  );
});

test("dates follow the workbook's date system, formatted or not", async () => {
  const rows = [
    HEADER,
    payment({ paidAt: number(44712.5, DATE) }),
    payment({ reference: text("B"), paidAt: number(44712.5) }),
  ];
  const paidAt = "2026-06-01T09:00:00.000Z";
  expect((await understand(workbook({ Sales: rows }, { properties: 'date1904="1"' }))).rows).toMatchObject([
    { paidAt },
    { paidAt },
  ]);
});

test("the one sheet with the columns is read, and two are asked about", async () => {
  const other = [HEADER, payment({ reference: text("B") })];
  const sheets = { Notes: [text("Read me")], Hidden: other, May: [HEADER, payment()] };
  expect((await understand(workbook(sheets))).rows).toMatchObject([{ reference: "A" }]);
  const two = workbook({ ...sheets, June: other });
  expect(await understand(two)).toMatchObject({ layout: { questions: [{ about: "sheet" }], headers: [] } });
  expect((await understand(two, { sheet: "June" })).rows).toMatchObject([{ reference: "B" }]);
});

test("a workbook that unpacks past the limit is refused, whatever size it declares", async () => {
  const file = workbook(
    { Sales: [] },
    { parts: { "xl/0.xml": `<worksheet>${"<row/>".repeat(MAX_FILE_BYTES / 6)}</worksheet>` } },
  );
  expect(await understand(file)).toEqual({ refused: "too_large_unpacked" });
  const sizeInDirectory = file.lastIndexOf("xl/0.xml") - 46 + 24;
  file.writeUInt32LE(1000, sizeInDirectory);
  expect(await understand(file)).toEqual({ refused: "broken_workbook" });
});

test("a cut, altered or entity-laden workbook is refused", async () => {
  const sheets = { Sales: [HEADER, payment()] };
  const [good, altered] = [workbook(sheets), workbook(sheets)];
  altered[altered.lastIndexOf("xl/0.xml") - 46 + 16] ^= 1;
  const withEntity = workbook(sheets, { parts: { "xl/0.xml": '<!DOCTYPE w [<!ENTITY a "b">]><w>&a;</w>' } });
  const deep = workbook(sheets, { parts: { "xl/0.xml": "<a>".repeat(100) + "</a>".repeat(100) } });
  for (const file of [good.subarray(0, good.length - 30), altered, withEntity, deep]) {
    expect(await understand(file)).toEqual({ refused: "broken_workbook" });
  }
  expect(await understand(zipSync({ "notes.txt": strToU8("x") }))).toEqual({ refused: "not_a_table" });
});

test("a cell with both a stored and an inline value has one of them", async () => {
  const reference = '<c t="inlineStr"><v>A-1</v><is><t>A-1</t></is></c>';
  const file = workbook({
    Sales: [HEADER, payment({ reference, amount: "<c><v>12</v><is><t>12</t></is></c>" })],
  });

  expect((await understand(file)).rows).toMatchObject([{ reference: "A-1", amount: 12_00 }]);
});

test("a workbook's parts are where its package says, and another kind of document is no table", async () => {
  const link = (kind, target) =>
    `<Relationships><Relationship Id="s" Type="t/${kind}" Target="${target}"/></Relationships>`;
  const packed = (main) =>
    Buffer.from(
      zipSync({
        "_rels/.rels": strToU8(link("officeDocument", "book.xml")),
        "book.xml": strToU8(main),
        "_rels/book.xml.rels": strToU8(link("worksheet", "pages/1.xml")),
        "pages/1.xml": strToU8(
          `<worksheet><row>${HEADER}</row><row>${payment({ paidAt: text("2026-06-01") })}</row></worksheet>`,
        ),
      }),
    );

  expect(
    (await understand(packed('<workbook xmlns:r="r"><sheet name="S" r:id="s"/></workbook>'))).rows,
  ).toMatchObject([{ amount: 5_00 }]);
  expect(await understand(packed("<document/>"))).toEqual({ refused: "not_a_table" });
});
