import { expect, test } from "vitest";
import { PAYMENT_SHAPE } from "@/lib/features/imports/payments/payment-columns";
import { STATEMENT_SHAPE } from "@/lib/features/reconciliation/statement-columns";
import { importLines, paymentNamed, refundables } from "@/tests/support/import-file";
import { outcomesOf, upload } from "@/tests/support/process-file";
import { testDesk } from "@/tests/support/test-desk";
import { keyOf } from "./columns";
import { KNOWN_LAYOUTS } from "./known-layouts";
import vocabulary from "./vocabulary.json" with { type: "json" };

const linesOf = async (t, reference) =>
  (await paymentNamed(t, reference)).items.map(({ name, refundable }) => [name, refundable]);

test("layouts name only fields that exist, and no word has two meanings", () => {
  for (const { payments, statement = {}, types, statuses } of [
    ...KNOWN_LAYOUTS,
    { payments: {}, ...vocabulary },
  ]) {
    expect(Object.keys(PAYMENT_SHAPE.fields)).toEqual(expect.arrayContaining(Object.keys(payments)));
    expect(Object.keys(STATEMENT_SHAPE.fields)).toEqual(expect.arrayContaining(Object.keys(statement)));
    for (const words of [types, statuses]) {
      const keys = Object.entries(words).flatMap(([meaning, some]) => [
        ...new Set([meaning, ...some].map(keyOf)),
      ]);
      expect(keys.filter((key, index) => keys.indexOf(key) < index)).toEqual([]);
    }
  }
});

const SHOPIFY = [
  "Lineitem sku,Name,Total,Financial Status,Paid at,Created at,Currency,Shipping,Refunded Amount,Lineitem name,Lineitem quantity,Lineitem price,Lineitem fulfillment status,Cancelled at",
  "TEA,#21,245.00,paid,2026-06-01 09:00:00 +0300,2026-06-01 08:59:00 +0300,TRY,25.00,0.00,Tea,2,80.00,pending,",
  "POT,#21,,,,2026-06-01 08:59:00 +0300,,,,Pot,1,60.00,pending,",
  "TEA,#22,80.00,partially_refunded,2026-06-02 09:00:00 +0300,2026-06-02 09:00:00 +0300,TRY,,15.00,Tea,1,80.00,fulfilled,",
  "TEA,#23,80.00,authorized,,2026-06-03 09:00:00 +0300,TRY,,0.00,Tea,1,80.00,pending,",
  "POT,#23,,,,2026-06-03 09:00:00 +0300,,,,Gift,1,0.00,pending,",
  "TEA,#24,80.00,voided,,2026-06-04 09:00:00 +0300,TRY,,0.00,Tea,1,80.00,restocked,2026-06-04 10:00:00 +0300",
];

test("Shopify's orders need no mapping, in any order of columns, and go straight to the preview", async () => {
  const t = await testDesk();
  const file = await upload(t, SHOPIFY.join("\n"), { kind: "payments", partnerId: t.partner.actor.id });
  expect(await file.view()).toMatchObject({
    status: "preview",
    layout: { known: { name: "Shopify" } },
    refundable: [{ currency: "TRY", amount: "31000" }],
  });
  await file.confirm();

  expect(await refundables(t)).toEqual({ "#21": 245_00, "#22": 65_00, "#23": 0, "#24": 0 });
  expect(await linesOf(t, "#21")).toEqual([
    ["Tea", 160_00],
    ["Pot", 60_00],
    ["Shipping", 25_00],
  ]);
  expect([(await paymentNamed(t, "#23")).status, (await paymentNamed(t, "#24")).status]).toEqual([
    "pending",
    "failed",
  ]);
});

test("Shopify's transactions leave out tries, add up captures, and book refunds on their sale", async () => {
  const t = await testDesk();
  const rows = [
    "#31,sale,failure,70.00,09:00",
    "#31,sale,success,70.00,09:05",
    "#31,refund,failure,70.00,10:00",
    "#31,refund,success,20.00,11:00",
    "#32,authorization,success,90.00,09:00",
    "#32,capture,success,50.00,10:00",
    "#32,capture,success,30.00,11:00",
    "#33,authorization,success,40.00,09:00",
    "#33,void,success,0.00,10:00",
    "#34,sale,failure,10.00,09:00",
    "#34,sale,error,10.00,09:01",
    "#35,authorization,success,60.00,09:00",
    "#35,void,success,60.00,09:30",
    "#35,sale,success,55.00,10:00",
  ];
  await importLines(t, [
    "Name,Kind,Status,Amount,Created At,Gateway,Currency",
    ...rows.map((row) => `${row.replace(/\d\d:\d\d/, "2026-06-01 $&:00 +0300")},card,TRY`),
  ]);

  expect(await refundables(t)).toEqual({ "#31": 50_00, "#32": 80_00, "#33": 0, "#34": 0, "#35": 55_00 });
  expect(await paymentNamed(t, "#33")).toMatchObject({ status: "failed", refunds: [] });
  expect(await paymentNamed(t, "#34")).toMatchObject({ status: "failed", amount: 10_00 });
});

test("WooCommerce repeats an order in each of its rows, and its 'Processing' is paid", async () => {
  const t = await testDesk();
  await importLines(
    t,
    [
      "Order Number,Order Status,Order Date,First Name (Billing),Last Name (Billing),Order Shipping Amount,Order Refund Amount,Order Total Amount,Item Name,Quantity (- Refund),Item Cost",
      "71,Processing,2026-06-01 10:00,Sample,Buyer,10,0,110,Tea,1,50",
      "71,Processing,2026-06-01 10:00,Sample,Buyer,10,0,110,Tea,1,50",
      "72,Completed,2026-06-01 10:00,Sample,Buyer,0,-12,50,Cheese,0.4,125",
      "73,Refunded,2026-06-01 10:00,Sample,Buyer,0,0,50,Tea,0,50",
      "74,Cancelled,2026-06-01 10:00,Sample,Buyer,0,0,50,Tea,1,50",
      "75,On hold,2026-06-01 10:00,Sample,Buyer,0,0,50,Tea,1,50",
      "76,Completed,2026-06-01 10:00,Sample,Buyer,30,0,30,Gift,1,0",
    ],
    { currency: "TRY" },
  );

  expect(await refundables(t)).toEqual({ 71: 110_00, 72: 38_00, 73: 0, 74: 0, 75: 0, 76: 30_00 });
  expect(await paymentNamed(t, "71")).toMatchObject({ customer: { name: "Sample Buyer" }, shipping: 10_00 });
});

test("Stripe's payments are in UTC, with what is refunded, disputed or only authorised", async () => {
  const t = await testDesk();
  const file = await importLines(t, [
    "id,Created (UTC),Amount,Amount Refunded,Converted Amount Refunded,Currency,Captured,Status,Decline Reason,Disputed Amount,Dispute Status",
    "ch_1,2026-06-01 23:30,70.00,20.00,20.00,usd,true,Paid,,,",
    "ch_2,2026-06-02 10:00,70.00,0.00,0.00,usd,false,Paid,,,",
    "ch_3,2026-06-02 10:00,70.00,0.00,0.00,usd,true,Paid,,70.00,needs_response",
    "ch_4,2026-06-02 10:00,70.00,0.00,0.00,usd,true,Paid,,70.00,won",
    "ch_5,2026-06-02 10:00,70.00,70.00,70.00,usd,false,Canceled,,,",
    ",2026-06-02 10:00,70.00,0.00,0.00,usd,false,Failed,expired_card,,",
  ]);

  expect(await refundables(t)).toEqual({ ch_1: 50_00, ch_2: 0, ch_3: 0, ch_4: 70_00, ch_5: 0 });
  expect(await paymentNamed(t, "ch_1")).toMatchObject({
    paidAt: "2026-06-01T23:30:00.000Z",
    providerReference: "ch_1",
  });
  expect(await paymentNamed(t, "ch_3")).toMatchObject({ chargedBack: 70_00 });
  expect((await outcomesOf(file)).at(-1)).toBe("skipped");
});

test("of PayPal's activity only sales become payments, in the zone of their row", async () => {
  const t = await testDesk();
  await importLines(t, [
    "Date,Time,TimeZone,Type,Status,Currency,Gross,Transaction ID,Reference Txn ID",
    "05/30/2026,21:00:00,PDT,Express Checkout Payment,Partially Refunded,USD,300.00,T1,",
    "05/31/2026,08:00:00,PDT,Payment Refund,Completed,USD,-45.00,T2,T1",
    "05/31/2026,09:00:00,PDT,Chargeback,Completed,USD,-100.00,T3,T1",
    "05/31/2026,10:00:00,PDT,General Withdrawal,Completed,USD,-80.00,T4,",
    "05/31/2026,11:00:00,PDT,General Payment,Completed,USD,-15.00,T5,",
    "05/31/2026,12:00:00,PDT,Payment Refund,Completed,USD,15.00,T6,T5",
  ]);

  expect(await refundables(t)).toEqual({ T1: 155_00 });
  expect(await paymentNamed(t, "T1")).toMatchObject({
    paidAt: "2026-05-31T04:00:00.000Z",
    refunds: [{ amount: 45_00, bankReference: "T2", settledAt: "2026-05-31T15:00:00.000Z" }],
    chargebacks: [{ reference: "T3", amount: 100_00 }],
  });
});

test("iyzico's rows are items with its ids, and a refund is booked on its own item", async () => {
  const t = await testDesk();
  const rows = [
    "auth,11,1,AUTH,25",
    "auth,12,1,AUTH,25",
    "auth,12,1,AUTH,25",
    "refund,12,1,AUTH,10",
    "auth,21,2,PRE_AUTH,90",
    "postauth,21,2,POST_AUTH,85",
    "auth,31,3,PRE_AUTH,40",
  ];
  await importLines(t, [
    "transactionType,paymentTxId,paymentId,paymentPhase,paidPrice,transactionCurrency,transactionDate",
    ...rows.map((row) => `${row}.00000000,TRY,2026-06-01 10:00:00`),
  ]);

  expect(await refundables(t)).toEqual({ 1: 40_00, 2: 85_00, 3: 0 });
  expect(await paymentNamed(t, "1")).toMatchObject({
    providerReference: "1",
    items: [
      { providerReference: "11", refundable: 25_00 },
      { providerReference: "12", refundable: 15_00 },
    ],
  });
});

test("Trendyol's lines add up, also equal ones, and a line that is cancelled later is that line's refund", async () => {
  const t = await testDesk();
  const week = (status) => [
    "Sipariş Numarası;Sipariş Tarihi;Ürün Adı;Adet;Faturalanacak Tutar;Sipariş Statüsü",
    "901;01.06.2026 10:00;Çorap;1;49,90;Kargoya Verildi",
    "901;01.06.2026 10:00;Çorap;1;49,90;Kargoya Verildi",
    `901;01.06.2026 10:00;Şapka;2;1.200,00;${status}`,
  ];
  await importLines(t, week("Hazırlanıyor"), { currency: "TRY" });
  expect(await refundables(t)).toEqual({ 901: 1299_80 });

  await importLines(t, week("İptal Edildi"), { currency: "TRY" });
  expect(await linesOf(t, "901")).toEqual([
    ["Çorap", 49_90],
    ["Çorap", 49_90],
    ["Şapka", 0],
  ]);
});

test("a bank's own headers are read without a layout, and its refund finds its sale by the order", async () => {
  const t = await testDesk();
  const file = await importLines(t, [
    "İşlem Tarihi;Onay Kodu;Sipariş No;İşlem;İşlem Tutarı;Döviz;Sonuç",
    "01.06.2026;A1;S-1;Peşin Satış;1.400,00;TL;Onaylandı",
    "01.06.2026;A2;S-2;Taksitli Satış;300,00;TL;Reddedildi",
    "02.06.2026;A3;S-1;İade;-400,00;TL;Onaylandı",
    "02.06.2026;A4;;İade;-75,00;TL;Onaylandı",
    "03.06.2026;;;Komisyon;-12,00;TL;Onaylandı",
  ]);

  expect(await refundables(t)).toEqual({ A1: 1000_00, A2: 0 });
  expect((await file.rows()).map(({ skipped }) => skipped)).toEqual([
    undefined,
    undefined,
    "sale_unknown",
    "not_a_sale",
  ]);
});
