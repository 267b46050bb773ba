import { expect, test } from "vitest";
import { exportFailedRows } from "@/lib/features/exports/export-failed-rows";
import { EARLIER_TODAY, DAY_END } from "@/tests/support/open-test-desk";
import { outcomesOf, preview, processFile } from "@/tests/support/process-file";
import { testDesk } from "@/tests/support/test-desk";

const BULK = { kind: "refunds" };
const amountsOf = async (t) =>
  (await t.desk.db.read.refund.findMany({ orderBy: { number: "asc" } })).map(({ amount }) => Number(amount));

test("four rows, the second bad: three refunds in one batch and one row error, and a second upload adds none", async () => {
  const t = await testDesk();
  for (let count = 0; count < 4; count += 1) await t.addPayment();
  const content =
    "reference,amount,reason\nPAY-1,10,Ürün iade edildi\nPAY-2,,\nPAY-3,30.50,\nPAY-4,40,late parcel";
  const file = await preview(t, content, BULK);
  expect(await outcomesOf(file)).toEqual(["ready", "empty", "ready", "ready"]);
  expect((await file.view()).totals).toEqual([
    { outcome: "ready", currency: "TRY", sandbox: true, amount: "8050" },
  ]);
  expect(await amountsOf(t)).toEqual([]);

  await Promise.all([file.confirm(), file.confirm()]);
  const requested = {
    batchId: file.id,
    source: "bulk",
    status: "awaiting_approval",
    requestedById: t.users.finance.id,
  };
  expect(await t.desk.db.read.refund.findMany({ orderBy: { number: "asc" } })).toMatchObject([
    { ...requested, reason: "returned" },
    requested,
    { ...requested, reason: "late parcel" },
  ]);
  expect(await outcomesOf(await processFile(t, content, BULK))).toEqual(["known", "empty", "known", "known"]);

  const savedAnew =
    "Açıklama;İade Tutarı;Tutar;Referans\nyeni;40,00 TL;100;PAY-4\n;30,5;100;PAY-3\n;20;100;PAY-2\n;10;100;PAY-1";
  const mended = await processFile(t, savedAnew, { ...BULK, actor: t.users.secondFinance });
  expect(await outcomesOf(mended)).toEqual(["known", "known", "done", "known"]);
  expect(await amountsOf(t)).toEqual([10_00, 30_50, 40_00, 20_00]);
});

test("two previews of one file, confirmed together, refund once", async () => {
  const t = await testDesk();
  await t.addPayment();
  const files = [
    await preview(t, "reference,amount,note\nPAY-1,10,a", BULK),
    await preview(t, "reference,amount,note\nPAY-1,10,b", BULK),
  ];
  await Promise.all(files.map((file) => file.confirm()));
  expect((await Promise.all(files.map(outcomesOf))).flat().sort()).toEqual(["done", "known"]);
  expect(await amountsOf(t)).toEqual([10_00]);
});

test("equal rows are each a refund, once, and a request id asks for the same amount anew", async () => {
  const t = await testDesk();
  await t.addPayment();
  const twice = "reference,amount\nPAY-1,10\nPAY-1,10";
  const file = await preview(t, twice, BULK);
  expect((await file.rows()).map(({ sameAsLine }) => sameAsLine)).toEqual([undefined, 2]);
  await file.confirm();
  await processFile(t, twice, BULK);
  for (let count = 0; count < 2; count += 1)
    await processFile(t, "reference,amount,request_id\nPAY-1,10,July", BULK);
  expect(await amountsOf(t)).toEqual([10_00, 10_00, 10_00]);
});

test("the preview counts earlier rows towards balances, items and rules, and the requests agree with it", async () => {
  const t = await testDesk();
  const items = [40, 10].map((lira, index) => ({
    reference: `I-${index}`,
    name: "Item",
    quantity: 1,
    amount: lira * 100,
  }));
  await t.addPayment();
  await t.addPayment({ amount: 50_00, items });
  await t.addPayment({ amount: 90_000_00 });
  await t.addPayment({ paidAt: EARLIER_TODAY });
  await t.addPayment({ currency: "USD" });
  const rows = [
    "PAY-1,60,,",
    "PAY-1,50,,",
    "PAY-1,40,,",
    "PAY-2,6,,I-1",
    "PAY-2,5,,I-1",
    "PAY-3,30000,,",
    "PAY-3,20000,,",
  ];
  const file = await preview(
    t,
    [
      "reference,amount,currency,item_reference",
      ...rows,
      "PAY-4,30,,",
      "PAY-5,50,TRY,",
      "PAY-5,0,,",
      "NONE,1,,",
    ].join("\n"),
    BULK,
  );
  const tooMuch = "refund_amount_exceeds_remaining";
  const expected = [
    "ready",
    tooMuch,
    "ready",
    "ready",
    tooMuch,
    "ready",
    "ready",
    "ready",
    "currency_mismatch",
    "not_positive",
    "payment_unknown",
  ];
  expect(await outcomesOf(file)).toEqual(expected);
  const plans = (await file.rows()).flatMap(({ plan }) => plan ?? []);
  expect(plans).toMatchObject([
    { left: 40_00 },
    { left: 0 },
    {},
    { approvals: 1 },
    { approvals: 2 },
    { heldUntil: DAY_END },
  ]);

  await file.confirm();
  const refunds = await t.desk.db.read.refund.findMany({ orderBy: { number: "asc" } });
  expect(refunds.map(({ approvalsRequired }) => approvalsRequired)).toEqual(
    plans.map(({ approvals }) => approvals),
  );
});

test("a reference that two partners use needs its partner", async () => {
  const t = await testDesk();
  const other = await t.addPartner();
  await t.addPayment({ reference: "X" });
  const { id: paymentId } = await t.addPayment({ reference: "X", partner: other });
  const file = await preview(
    t,
    `reference,amount,partner\nX,1,\nX,2,${other.partner.name}\n${paymentId},3,`,
    BULK,
  );
  expect(await file.rows()).toMatchObject([
    { problem: { data: { cause: "payment_ambiguous" } } },
    { paymentId },
    { paymentId },
  ]);
  expect(
    await (await preview(t, "reference,amount\nX,1", { ...BULK, partnerId: other.actor.id })).rows(),
  ).toMatchObject([{ paymentId }]);
});

test("a row that stops fitting after the preview fails alone, and is handed back as it was written", async () => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment();
  await t.addPayment();
  const file = await preview(t, "Referans;Tutar;Şube\nPAY-1;60,00;İzmir\nPAY-2;5;Van", BULK);
  await t.request({ payment, amount: 50_00 });
  expect(await outcomesOf(await file.confirm())).toEqual(["refund_amount_exceeds_remaining", "done"]);

  const words = { row: "Row", error: "Error", describe: ({ message }) => message };
  const { headers, slices } = await exportFailedRows(t.desk, {
    actor: t.users.finance,
    fileId: file.id,
    words,
  });
  const rows = [headers];
  for await (const slice of slices) rows.push(...(slice as never[]));
  expect(rows).toEqual([
    ["Referans", "Tutar", "Şube", "Row", "Error"],
    ["PAY-1", "60,00", "İzmir", { number: "2" }, "At most 50.00 TRY of this payment can be refunded."],
  ]);
});

test("an order number is refused, with the reference of its payment", async () => {
  const t = await testDesk();
  for (const orderId of ["SIP-1", "SIP-2", "SIP-2"]) await t.addPayment({ orderId });
  await t.addPayment({ orderId: "SIP-3", partner: await t.addPartner() });
  const content = "reference,amount\nSIP-1,10\nSIP-2,10\nSIP-3,10\nSIP-4,10";
  const file = await preview(t, content, BULK);
  expect((await file.rows()).map(({ problem }) => problem.data)).toMatchObject([
    { cause: "order_number", value: "SIP-1", count: 1, reference: "PAY-1" },
    { cause: "order_number", count: 2, reference: "PAY-2" },
    { cause: "order_number", count: 1, reference: "PAY-4" },
    { cause: "payment_unknown" },
  ]);
  const ofOnePartner = await preview(t, content, { ...BULK, partnerId: t.partner.actor.id });
  expect((await outcomesOf(ofOnePartner))[2]).toBe("payment_unknown");
});

test("sandbox money is not added to real money", async () => {
  const t = await testDesk();
  await t.addPayment();
  await t.addPayment({ partner: await t.addPartner({ sandbox: false }) });
  const file = await preview(t, "reference,amount\nPAY-1,15\nPAY-2,1", BULK);
  const totalsAs = (outcome) => [
    { outcome, currency: "TRY", sandbox: false, amount: "100" },
    { outcome, currency: "TRY", sandbox: true, amount: "1500" },
  ];
  expect((await file.view()).totals).toEqual(totalsAs("ready"));
  await file.confirm();
  expect((await file.view()).totals).toEqual(totalsAs("done"));
});
