import { expect, test } from "vitest";
import { importLines, previewImport, refundables } from "@/tests/support/import-file";
import { outcomesOf, upload } from "@/tests/support/process-file";
import { understand } from "@/tests/support/read-payments";
import { testDesk } from "@/tests/support/test-desk";

const HEADER = "reference,amount,currency,paid_at";
const withColumn = (header, ...values) => [
  `${HEADER},${header}`,
  ...values.map((value, n) => `P${n},100,TRY,2026-06-01 12:00,${value}`),
];
const read = (lines, choices) => understand(lines.join("\n"), choices);

test("each unknown type is asked about once, and nothing is read until it has a meaning", async () => {
  const file = withColumn("type", "sale", "Puan", "PUAN", "", "Hediye");
  const { rows, layout } = await read(file);

  expect(rows).toBeUndefined();
  expect(layout.questions).toMatchObject([
    { about: "types", key: "puan", example: { row: 3, value: "Puan" } },
    { about: "types", key: "" },
    { about: "types", key: "hediye" },
  ]);
  expect((await read(file, { types: { puan: "other", "": "sale" } })).rows).toBeUndefined();
  expect((await read(file, { types: { puan: "other", "": "sale", hediye: "sale" } })).rows).toMatchObject([
    { reference: "P0" },
    "not_a_sale",
    "not_a_sale",
    { reference: "P3" },
    { reference: "P4" },
  ]);
});

test("an unknown status is asked about too, and until then fails its rows alone", async () => {
  const file = withColumn("status", "paid", "Askıda", "constructor");
  const { rows, layout } = await read(file);

  expect(layout.questions).toMatchObject([{ about: "statuses", key: "askida" }, { key: "constructor" }]);
  expect(rows).toMatchObject([{ status: "captured" }, "unknown_word", "unknown_word"]);
  expect((await read(file, { statuses: { askida: "pending" } })).rows[1]).toMatchObject({
    status: "pending",
  });
});

test.each([
  ["Total Refunds", "12.50", "refunds"],
  ["İADE TUTARI", "-5", "refunds"],
  ["isRefunded", "true", "refunds"],
  ["Cancelled at", "2026-06-02", "refunds"],
  ["Açıklama", "İade işlemi", "refunds"],
  ["Stage", "Charged back", "refunds"],
  ["Outcome", "DECLINED", "failures"],
  ["Outcome", "Pending", "failures"],
  ["Failure Reason", "05", "failures"],
  ["Captured", "false", "failures"],
  ["Cevap Kodu", "51", "failures"],
  ["ProcReturnCode", "05", "failures"],
  ["ErrMsg", "Pick up card", "failures"],
  ["Mesaj", "Yetersiz Bakiye", "failures"],
  ["Outstanding Balance", "40.00", "failures"],
  ["Credit Memo", "CM-7", "refunds"],
  ["B/A", "B", "debits"],
  ["Region", "America/New_York", "time_zone"],
  ["Store timezone", "Pacific", "time_zone"],
])("the unread column %j with %j stops the import until it is ignored", async (header, value, concern) => {
  const file = withColumn(header, ...Array(80).fill(""), value);
  const { rows, layout } = await read(file);

  expect(rows).toBeUndefined();
  expect(layout.questions).toMatchObject([
    { about: "unread", concern, example: { column: header, row: 82 } },
  ]);
  expect((await read(file, { unread: { [layout.questions[0].key]: "ignore" } })).rows).toHaveLength(81);
});

test.each([
  ["Refund Amount", ["0", "0.00", "-", "₺0"]],
  ["Is Refunded", ["no", "FALSE", "Hayır"]],
  ["refundable", ["100"]],
  ["İade süresi", ["14"]],
  ["Type", ["credit", "Online", "transfer"]],
  ["İşlem Türü", ["Havale", "Kredi Kartı", "EFT"]],
  ["Cevap Kodu", ["00", "0", "OK"]],
  ["Amount Due", ["0.00"]],
  ["Not", ["iade politikasını sordu"]],
  ["State", ["CA", "Texas"]],
  ["Shipping", ["DHL", "Free"]],
  ["Kargo durumu", ["Bekliyor", "Başarısız"]],
  ["Colour", ["Red", "West"]],
  ["Note", ["Asked whether we would refund a gift", "No refund"]],
])("the column %j with %j changes nothing, as in release 0.1.0", async (header, values) => {
  const { rows } = await read(withColumn(header, ...values));

  expect(rows).toEqual((await read(withColumn("x", ...values.map(() => "")))).rows);
  expect(rows).toHaveLength(values.length);
});

test("leaving a column unread by name is a choice too", async () => {
  expect((await read(withColumn("status", "refunded"), { columns: { status: null } })).rows).toMatchObject([
    { status: "captured" },
  ]);
});

test.each([
  ["EST", "2026-06-01T17:00:00.000Z"],
  ["UTC+5:30", "2026-06-01T06:30:00.000Z"],
  ["Europe/London", "2026-06-01T11:00:00.000Z"],
  ["", "2026-06-01T09:00:00.000Z"],
  ["IST", "not_a_zone"],
])("the time zone %j gives %s", async (zone, expected) => {
  const [row] = (await read(withColumn("Time Zone", zone))).rows;
  expect(row.paidAt ?? row).toBe(expected);
});

test("a zone in the header of the date counts", async () => {
  const file = ["reference,amount,currency,When (PDT)", "A,5,TRY,2026-06-01 12:00"];
  expect((await read(file, { columns: { paid_at: "When (PDT)" } })).rows).toMatchObject([
    { paidAt: "2026-06-01T19:00:00.000Z" },
  ]);
});

test("equal rows of one reference fail until a person says whether they add up", async () => {
  const file = [
    `${HEADER},item_name`,
    "A,40,TRY,2026-06-01,Sock",
    "A,40,TRY,2026-06-01,Sock",
    "B,5,TRY,2026-06-01,",
  ];
  const { rows, layout } = await read(file);

  expect(rows).toMatchObject(["equal_rows", { reference: "B" }]);
  expect(layout.questions).toMatchObject([{ about: "repeatedRows", example: { row: 2 }, other: { row: 3 } }]);
  expect((await read(file, { repeatedRows: "sum" })).rows[0]).toMatchObject({
    amount: 80_00,
    items: [{ amount: 40_00 }, { amount: 40_00 }],
  });
  const plain = [HEADER, "A,40,TRY,2026-06-01", "A,40,TRY,2026-06-01"];
  expect((await read(plain)).rows).toEqual(["equal_rows"]);
  expect((await read(plain, { repeatedRows: "merge" })).rows).toMatchObject([{ amount: 40_00 }]);
});

test("a mapping and its words are remembered for the partner's next file with those headers", async () => {
  const t = await testDesk();
  const first = ["Fiş,Ne,Para,Gün,İade notu", "F1,Alım,₺10,2026-06-01,var"];
  const columns = { reference: "Fiş", type: "Ne", amount: "Para", paid_at: "Gün" };
  await importLines(t, first, { columns, types: { alim: "sale" }, unread: { iadenotu: "ignore" } });

  const next = "GÜN;Para;Ne;Fiş;İade notu\n2026-06-02;₺20;Alım;F2;var";
  const file = await upload(t, next, { kind: "payments", partnerId: t.partner.actor.id });
  expect(await outcomesOf(file)).toEqual(["ready"]);
  await file.confirm();
  expect(await refundables(t)).toEqual({ F1: 10_00, F2: 20_00 });

  const other = await t.addPartner();
  for (const [lines, partnerId] of [
    [first, other.actor.id],
    [[`${first[0]},Şube`, first[1]], t.partner.actor.id],
  ]) {
    expect(await (await previewImport(t, lines, { partnerId })).view()).toMatchObject({ status: "columns" });
  }
});

test("why a row failed asks nothing where its status says so, and a response code can be the status", async () => {
  const { rows } = await read(withColumn("status,Failure Reason", "failed,05", "paid,"));
  expect(rows).toMatchObject([{ status: "failed" }, { status: "captured" }]);
  expect((await read(withColumn("status,Failure Reason", "failed,05", "paid,05"))).rows).toBeUndefined();

  const choices = { columns: { status: "Cevap Kodu" }, statuses: { 51: "failed" } };
  expect((await read(withColumn("Cevap Kodu", "00", "51"), choices)).rows).toMatchObject([
    { status: "captured" },
    { status: "failed" },
  ]);
});
