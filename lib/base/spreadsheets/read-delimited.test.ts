import fc from "fast-check";
import { expect, test } from "vitest";
import { understand } from "@/tests/support/read-payments";
import { MAX_FILE_BYTES, MAX_ROWS } from "./limits";

const CLEAN = `reference,amount,currency,paid_at,customer_name
00123,1250.50,TRY,2026-11-13T13:00:00+03:00,İSMAİL IŞIK
P-2,79,TRY,2026-04-03T00:00:00+03:00,Çağla Öz
`;
const PAYMENTS = [
  {
    reference: "00123",
    amount: 1250_50,
    currency: "TRY",
    paidAt: "2026-11-13T10:00:00.000Z",
    customer: { name: "İSMAİL IŞIK" },
  },
  {
    reference: "P-2",
    amount: 79_00,
    currency: "TRY",
    paidAt: "2026-04-02T21:00:00.000Z",
    customer: { name: "Çağla Öz" },
  },
];
const TURKISH = `Kasım satışları;;;;\r\n;;;;\r\nREFERANS NO;TUTAR;PARA BİRİMİ;ÖDEME TARİHİ;MÜŞTERİ ADI\r
00123;₺1.250,50;TL;13.11.2026 13:00;İSMAİL IŞIK\r\n;;;;\r\nP-2;79 TL;tl;3.04.2026;Çağla Öz\r\nGENEL TOPLAM;1.329,50;;;\r\n`;

const inWindows1254 = (text) => {
  const letters = new TextDecoder("windows-1254").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from([...text], (letter) => letters.indexOf(letters.includes(letter) ? letter : "?"));
};

test.each([
  ["clean", CLEAN],
  ["with a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16 with tabs", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
  ["UTF-16 without a mark", Buffer.from(CLEAN, "utf16le")],
  ["UTF-16, big end first", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["with bars", CLEAN.replaceAll(",", " | ")],
  ["with old Mac line ends", CLEAN.replaceAll("\n", "\r")],
  ["with a sep= line", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
  ["with accents apart", CLEAN.normalize("NFD")],
  ["with quotes after spaces", CLEAN.replace(/[^,\n]+/g, ' "$&"').replace("1250.50", "1,250.50")],
  ["with Excel's guard for zeros", CLEAN.replace("00123", '="00123"')],
  ["with its header on each page", CLEAN.replace("P-2", `${CLEAN.split("\n")[0]}\nP-2`)],
  ["with a sum and no label", `${CLEAN},1329.50,,,\n`],
  ["with a name on two lines", CLEAN.replace("Çağla Öz", '"Çağla\r\nÖz"').replace("IŞIK", "IŞIK\0")],
  ["from Turkish Excel", TURKISH],
  ["in Windows-1254", inWindows1254(TURKISH)],
  [
    "with the currency in a header",
    "Ref;Tutar (TL);Tarih;Müşteri\n00123;1250,5;13 Kasım 2026 13:00;İSMAİL IŞIK\nP-2;79;46115;Çağla Öz",
  ],
  [
    "from American Excel",
    'Reference,Amount,Currency,Paid At,Customer\n00123,"1,250.50",TRY,11/13/2026 1:00 PM,İSMAİL IŞIK\nP-2,79,TRY,4/3/2026,Çağla Öz',
  ],
])("a file %s gives the same payments", async (_, content) => {
  expect((await understand(content)).rows).toMatchObject(PAYMENTS);
});

const withAmounts = (...amounts) =>
  [
    "reference;amount;currency;paid_at",
    ...amounts.map((amount, index) => `P${index};${amount};TRY;2026-06-01`),
  ].join("\n");
const withDates = (...dates) =>
  ["reference;amount;currency;paid_at", ...dates.map((date, index) => `P${index};1;TRY;${date}`)].join("\n");
const valuesOf = async (field, ...given) =>
  (await understand(...given)).rows?.map((row) => row[field] ?? row);

test("one value settles the decimal mark of its whole column, however far down it stands", async () => {
  const amounts = await valuesOf("amount", withAmounts("1.500", ...Array(3000).fill("7"), "2,5"));
  expect([amounts[0], amounts.at(-1)]).toEqual([1500_00, 2_50]);
  expect(await valuesOf("amount", withAmounts("1.500", "2.5"))).toEqual([1_50, 2_50]);
});

test("an amount with two readings is asked about, and the answer decides", async () => {
  const file = withAmounts("20", "1.500");
  const { rows, layout } = await understand(file);
  expect(rows).toBeUndefined();
  expect(layout.questions).toMatchObject([
    {
      about: "decimalMark",
      example: { column: "amount", row: 3, value: "1.500" },
      options: [
        { value: "comma", reading: "1500" },
        { value: "point", reading: "1.500" },
      ],
    },
  ]);
  expect(await valuesOf("amount", file, { decimalMark: "comma" })).toEqual([20_00, 1500_00]);
  expect(await valuesOf("amount", file, { decimalMark: "point" })).toEqual([20_00, 1_50]);
});

test("a column in two conventions is asked about, and the other one's rows fail", async () => {
  const file = withAmounts("12,50", "12.50");
  expect((await understand(file)).layout.questions).toMatchObject([
    { example: { row: 2 }, other: { row: 3 } },
  ]);
  expect(await valuesOf("amount", file, { decimalMark: "comma" })).toEqual([12_50, "other_decimal_mark"]);
});

test.each([
  ["1 250,50", 1250_50],
  ["1\u00a0250,50 ₺", 1250_50],
  ["TRY 1'250.50", 1250_50],
  ["1.2505E+03", 1250_50],
  ["9999999999999.99", 999_999_999_999_999],
  ["10000000000000", "amount_too_large"],
  ["", "empty"],
  ["0,00", "not_positive"],
  ["-5", "not_positive"],
  ["(5)", "not_positive"],
  ["5-", "not_positive"],
  ["10,5555", "too_many_decimals"],
  ["$5", "other_currency"],
  ["12.May", "not_a_number"],
  ["1.25.0", "not_a_number"],
  ["5%", "not_a_number"],
  ["#SAYI/0!", "spreadsheet_error"],
])("the amount %j is %j", async (amount, expected) => {
  expect(await valuesOf("amount", withAmounts(amount))).toEqual([expected]);
});

test("any amount reads back exactly in either convention", async () => {
  const amount = fc.bigInt({ min: 1n, max: 999_999_999_999_999n });
  await fc.assert(
    fc.asyncProperty(
      fc.array(amount, { minLength: 1 }),
      fc.constantFrom("tr", "en", "fr", "de-CH"),
      async (amounts, locale) => {
        const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
        const written = amounts.map((minor) => format.format(`${minor}e-2` as never));
        expect(await valuesOf("amount", withAmounts(...written))).toEqual(amounts.map(Number));
      },
    ),
  );
});

test("minor units follow the currency", async () => {
  const file =
    "reference,amount,currency,paid_at\nA,9899,JPY,2026-06-01\nB,1.234,KWD,2026-06-01\nC,1.5,JPY,2026-06-01";
  expect(await valuesOf("amount", file)).toEqual([9899, 1234, "too_many_decimals"]);
});

test("a date with two readings is asked about, unless another one settles its column", async () => {
  const file = withDates("03/04/2026");
  expect((await understand(file)).layout.questions[0].options).toEqual([
    { value: "dmy", reading: "2026-04-03" },
    { value: "mdy", reading: "2026-03-04" },
  ]);
  expect(await valuesOf("paidAt", file, { dateOrder: "mdy" })).toEqual(["2026-03-03T21:00:00.000Z"]);
  expect((await valuesOf("paidAt", withDates("03/04/2026", "13/04/2026")))[0]).toBe(
    "2026-04-02T21:00:00.000Z",
  );
  for (const dates of [["26/06/14"], ["03.04.2026", "04.13.2026"]]) {
    expect((await understand(withDates(...dates))).layout.questions).toMatchObject([{ about: "dateOrder" }]);
  }
});

test.each([
  ["2026-06-01T10:00:00.123Z", "2026-06-01T10:00:00.123Z"],
  ["2026-06-01 10:00:00 +0530", "2026-06-01T04:30:00.000Z"],
  ["01.06.26 10.30", "2026-06-01T07:30:00.000Z"],
  ["Jun 1, 2026 12:05 AM", "2026-05-31T21:05:00.000Z"],
  ["20260601", "2026-05-31T21:00:00.000Z"],
  ["46174,541667", "2026-06-01T10:00:00.000Z"],
  ["31.02.2026", "not_a_date"],
  ["2026-06-01 25:00", "not_a_date"],
  ["2026", "not_a_date"],
])("the date %j is %j", async (date, expected) => {
  expect(await valuesOf("paidAt", withDates(date))).toEqual([expected]);
});

test("a time that the clocks skip or repeat needs its offset", async () => {
  const file = withDates(
    "2026-03-29 02:30",
    "2026-10-25 02:30",
    "2026-10-25 03:30",
    "2026-10-25 02:30+01:00",
  );
  expect(await valuesOf("paidAt", file, {}, "Europe/Berlin")).toEqual([
    "clock_change",
    "clock_change",
    "2026-10-25T02:30:00.000Z",
    "2026-10-25T01:30:00.000Z",
  ]);
});

test("a value that Excel has shortened is asked about", async () => {
  const file = "reference;amount;currency;paid_at\n1,23E+15;5;TRY;2026-06-01\n12E345;5;TRY;2026-06-01";
  expect((await understand(file)).layout.questions).toMatchObject([
    { about: "damagedValues", example: { value: "1,23E+15" } },
  ]);
  expect(await valuesOf("reference", file, { damagedValues: "skip" })).toEqual(["damaged", "12E345"]);
  expect(await valuesOf("reference", file, { damagedValues: "keep" })).toEqual(["1,23E+15", "12E345"]);
  expect(await valuesOf("amount", withAmounts("1,25E+03"), { damagedValues: "skip" })).toEqual(["damaged"]);
});

test("bytes that are neither UTF-8 nor Turkish are asked about", async () => {
  const start = Buffer.from("reference,amount,currency,paid_at,customer_name\nA,5,TRY,2026-06-01,");
  const russian = Buffer.concat([start, Buffer.from("c8e2e0ed", "hex")]);
  const mixed = Buffer.concat([
    start,
    Buffer.from("Işık "),
    Buffer.from("fcfcfcfcfcfcfcfcfcfcfcfcfcfc", "hex"),
  ]);
  for (const file of [russian, mixed]) {
    expect((await understand(file)).layout.questions).toMatchObject([
      { about: "encoding", example: { row: 2 } },
    ]);
  }
  expect(await valuesOf("customer", russian, { encoding: "windows-1251" })).toMatchObject([{ name: "Иван" }]);
  expect((await understand(mixed, { encoding: "utf-8" })).rows).toEqual(["broken_letter"]);
});

test("columns that are missing, doubled or in another unit are left to a person", async () => {
  const file = "Kod;Tutar;Tutar;Tarih\nA;5;7;2026-06-01";
  expect((await understand(file)).layout.unsettled).toEqual({
    reference: [],
    amount: ["Tutar", "Tutar (C)"],
  });
  const columns = { reference: "kod", amount: "Tutar (C)" };
  expect((await understand(file, { columns })).layout.questions).toEqual([
    { about: "currency", options: [] },
  ]);
  expect((await understand(file, { columns, currency: "EUR" })).rows).toMatchObject([
    { amount: 7_00, currency: "EUR" },
  ]);
  expect((await understand("reference;Tutar (kuruş);paid_at\nA;500;2026-06-01")).layout.unsettled).toEqual({
    amount: [],
  });
});

test("an unquoted decimal comma fails its row, also in the last column", async () => {
  const file = "reference,currency,paid_at,amount\nA,TRY,2026-06-01,12,50\nB,TRY,2026-06-01,12,";
  expect(await valuesOf("amount", file)).toEqual(["extra_cells", 12_00]);
  expect((await understand("reference,currency,paid_at,amount,memo\nA,TRY,2026-06-01,12,50,")).rows).toEqual([
    "extra_cells",
  ]);
});

test("empty cells between tabs keep their places, and a quote inside a value is a character", async () => {
  const file =
    'reference\torder_id\tcustomer_name\tamount\tcurrency\tpaid_at\nA\t\t12" Shop\t5\tTRY\t2026-06-01';
  expect((await understand(file)).rows).toMatchObject([{ amount: 5_00, customer: { name: '12" Shop' } }]);
});

test("only a real total is left out", async () => {
  const file = `${withAmounts("5")}\nTOTAL;6;TRY;2026-06-01\nTOTAL-7;7;TRY;\n;99;;`;
  expect(await valuesOf("amount", file)).toEqual([5_00, 6_00, "empty", "empty"]);
});

const HEADER = "reference,amount,currency,paid_at,memo\n";
const ROW = "A,5,TRY,2026-06-01,";

test.each([
  ["empty_file", () => " \n\n"],
  ["no_rows", () => HEADER],
  ["no_header", () => `${ROW}\n${ROW}\n`],
  ["not_a_table", () => "%PDF-1.7\n"],
  ["not_a_table", () => Buffer.from("89504e470d0a1a0a0000000d4948445200000001000000010806", "hex")],
  ["old_excel", () => Buffer.from("d0cf11e0a1b11ae1", "hex")],
  ["open_quote", () => `${HEADER}${ROW}"oops\n${ROW}\n`],
  ["open_quote", () => `${HEADER}${ROW}"oops\n${ROW}"fine"\n`],
  ["row_too_long", () => HEADER + ",".repeat(2_000_000)],
  ["too_many_columns", () => HEADER + "a,".repeat(300)],
  ["too_many_rows", () => `reference,amount\n${"A,5\n".repeat(MAX_ROWS + 1)}`],
  ["too_large", () => Buffer.alloc(MAX_FILE_BYTES + 1, "a")],
])("a file is refused as %s", async (cause, content) => {
  expect(await understand(content())).toEqual({ refused: cause });
});

test("no text makes the reader fail in any way but a refusal", async () => {
  const piece = fc.constantFrom(
    HEADER,
    ROW,
    ",",
    ";",
    "\t",
    '"',
    "\n",
    "\r",
    "\0",
    "1.500",
    "ş",
    "sep=",
    " ",
    "=",
    "Toplam",
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 30 }), async (pieces) => {
      const { layout, refused } = await understand(pieces.join(""));
      expect(layout ?? refused).toBeDefined();
    }),
    { numRuns: 500 },
  );
});
