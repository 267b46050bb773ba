import { expect, test } from "vitest";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import { importLines, paymentNamed, previewImport, refundables } from "@/tests/support/import-file";
import { outcomesOf } from "@/tests/support/process-file";
import { testDesk } from "@/tests/support/test-desk";

const HEADER = "reference,amount,currency,paid_at";
const asked = async (t) =>
  (await t.desk.db.read.paymentCase.findMany({ where: { outcome: null }, include: { payment: true } })).map(
    ({ payment, amount }) => [payment.reference, Number(amount)],
  );
const trendyol = (...lines) => [
  "Sipariş Tarihi;Sipariş Numarası;Ürün Adı;Sipariş Statüsü;Faturalanacak Tutar",
  ...lines.map((line) => `13.05.2026 10:00;301;${line};100,00 TL`),
];
const bank = (...lines) => ["Provizyon Kodu,İşlem Tipi,Tutar (TL),İşlem Tarihi,Kart No", ...lines];

test("a file with one returned line of an order books that line, once, and never shrinks the order", async () => {
  const t = await testDesk();
  await importLines(t, trendyol("Kupa;İptal Edildi", "Tabak;Kargoda", "Vazo;Kargoda"));
  const returns = trendyol("Tabak;İade Edildi");

  expect(await outcomesOf(await importLines(t, returns))).toEqual(["updated"]);
  expect(await outcomesOf(await importLines(t, returns, { correct: "Newer export" }))).toEqual(["known"]);
  const { id, amount } = await paymentNamed(t, "301");
  const items = await t.desk.db.read.item.findMany({
    where: { paymentId: id },
    orderBy: { position: "asc" },
  });
  expect([amount, items.map(({ refunded }) => refunded)]).toEqual([300_00, [100_00n, 100_00n, 0n]]);
});

test("other lines of an order with the same sum are not taken for the ones that are recorded", async () => {
  const t = await testDesk();
  await importLines(t, trendyol("Kupa;Kargoda"));

  expect(await outcomesOf(await importLines(t, trendyol("Tabak;Kargoda")))).toEqual(["payment_conflict"]);
});

test("a paid order whose own status says that it came back is held, not booked", async () => {
  const t = await testDesk();
  await importLines(t, [
    `${HEADER},Sipariş Durumu,Ödeme Durumu`,
    "A,250,TRY,2026-06-01,Teslim Edildi,Ödendi",
    "B,400,TRY,2026-06-01,İade Edildi,Ödendi",
  ]);

  expect(await refundables(t)).toEqual({ A: 250_00, B: 400_00 });
  expect(await asked(t)).toEqual([["B", 400_00]]);
});

test("without types, a line with a minus holds its sale until a person says that it is a refund", async () => {
  const t = await testDesk();
  await importLines(t, [HEADER, "A,80,TRY,2026-06-01", "B,80,TRY,2026-06-01"]);
  await importLines(t, [HEADER, "A,-30,TRY,2026-06-02"]);
  expect(await asked(t)).toEqual([["A", 30_00]]);

  await importLines(t, [HEADER, "B,-30,TRY,2026-06-02", "C,5,TRY,2026-06-02"], {
    types: { minus: "refund" },
  });
  expect(await refundables(t)).toMatchObject({ B: 50_00, C: 5_00 });
});

test.each([
  [["reference,İade Tutarı,currency,paid_at", "A,30,TRY,2026-06-02"], { amount: "İade Tutarı" }],
  [[`${HEADER},Charge ID`, "re_1,30,TRY,2026-06-02,A"], undefined],
])("a list of refunds is never taken for sales: %j", async (lines, columns) => {
  const t = await testDesk();
  await importLines(t, [HEADER, "A,80,TRY,2026-06-01"]);

  expect(await (await previewImport(t, lines, { columns })).view()).toMatchObject({ status: "columns" });
  await importLines(t, lines, { columns, types: { listed: "refund" } });
  expect(await refundables(t)).toEqual({ A: 50_00 });
});

test("a cancel under a code of its own holds the sale with its card and amount", async () => {
  const t = await testDesk();
  await importLines(
    t,
    bank(
      "700001,Satış,300,2026-06-01,411111******1111",
      "700002,Satış,300,2026-06-01,555555******4444",
      "700003,İptal,-300,2026-06-02,555555******4444",
    ),
  );

  expect(await asked(t)).toEqual([["700002", 300_00]]);
});

test("a refund with a sale's code but another card is asked about", async () => {
  const t = await testDesk();
  await importLines(t, bank("123456,Satış,250,2026-05-01,411111******1111"));
  await importLines(t, bank("123456,İade,80,2026-06-01,555555******4444"));

  expect(await refundables(t)).toEqual({ 123456: 250_00 });
  expect(await asked(t)).toEqual([["123456", 80_00]]);
});

test("a shop's free order is left out, with its further items", async () => {
  const t = await testDesk();
  const file = await importLines(t, [
    "Name,Financial Status,Paid at,Currency,Total,Lineitem name,Lineitem price",
    "#1,paid,2026-06-01 10:00,TRY,0.00,Sample,0",
    "#1,,,,,Leaflet,0",
  ]);

  expect(await outcomesOf(file)).toEqual(["skipped"]);
});

test("an item that a shop lists with none left takes the order's refund", async () => {
  const t = await testDesk();
  await importLines(t, [
    "Order Number,Order Status,Order Date,Order Refund Amount,Order Total Amount,Currency,Item Name,Quantity (- Refund),Item Cost",
    "603,Completed,2026-06-01 10:00,100,150,TRY,Mug,0,100",
    "603,Completed,2026-06-01 10:00,100,150,TRY,Notebook,1,50",
  ]);

  const items = await t.desk.db.read.item.findMany({ orderBy: { position: "asc" } });
  expect(items.map(({ refunded }) => refunded)).toEqual([100_00n, 0n]);
});

test("the first file again points out an amount that was corrected since", async () => {
  const t = await testDesk();
  const lines = [HEADER, "A,800,TRY,2026-06-01"];
  await importLines(t, lines);
  const { id } = await paymentNamed(t, "A");
  await correctPayment(t.desk, {
    actor: t.users.finance,
    payment: id,
    input: { amount: 80_00, reason: "A zero too many" },
  });

  const again = await previewImport(t, lines);
  expect(await again.rows()).toMatchObject([{ outcome: "known", amount: 800_00, recordedAmount: 80_00 }]);
});
