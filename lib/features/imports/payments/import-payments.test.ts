import { expect, test } from "vitest";
import { verify } from "@/lib/features/verify/verify";
import { outcomesOf, preview, processFile } from "@/tests/support/process-file";
import { testDesk } from "@/tests/support/test-desk";

const HEADER = "reference,amount,currency,paid_at";
const into = (t) => ({ kind: "payments", partnerId: t.partner.actor.id });

test("nothing is recorded before the confirmation, and the same file again changes nothing", async () => {
  const t = await testDesk();
  const content = `${HEADER}\nA,10.50,TRY,2026-06-01\nB,,TRY,2026-06-01\nC,7,USD,2026-06-01\nD,1,TRY,2030-01-01`;
  const file = await preview(t, content, into(t));
  expect(await outcomesOf(file)).toEqual(["ready", "empty", "ready", "invalid_request"]);
  expect((await file.view()).totals.filter(({ outcome }) => outcome === "ready")).toMatchObject([
    { currency: "TRY", amount: "1050" },
    { currency: "USD", amount: "700" },
  ]);
  expect(await t.desk.db.read.payment.count()).toBe(0);

  await file.confirm();
  expect(await file.view()).toMatchObject({ status: "done", counts: { ready: 0, done: 2, failed: 2 } });
  const recorded = await t.desk.db.read.payment.findMany();
  expect(recorded).toHaveLength(2);
  const again = await processFile(t, content.replace("C,7", "C,8"), into(t));
  expect(await outcomesOf(again)).toEqual(["known", "empty", "payment_conflict", "invalid_request"]);
  expect(await t.desk.db.read.payment.findMany()).toEqual(recorded);
});

test("the rows of one reference are one payment with its items, or fail together", async () => {
  const t = await testDesk();
  const content = `${HEADER},item_reference,item_name,item_quantity,item_amount
A,90,TRY,2026-06-01,A-1,Mug,2,60
B,30,TRY,2026-06-01,B-1,Tea,1,10
,,,,B-2,Pot,1,20
A,90,TRY,2026-06-01,A-2,Cup,,40
C,10,TRY,2026-06-01,C-1,Tea,1,10
C,20,TRY,2026-06-01,C-2,Pot,1,20
D,10,TRY,2026-06-01,D-1,Tea,1,5
D,,,,D-2,Pot,1,`;
  const file = await processFile(t, content, into(t));
  expect(await outcomesOf(file)).toEqual(["done", "done", "rows_differ", "empty"]);
  const [a, b] = await file.rows();
  expect((await t.payment(a.paymentId)).items).toMatchObject([
    { amount: 54_00, quantity: 2 },
    { amount: 36_00, quantity: 1 },
  ]);
  expect((await t.payment(b.paymentId)).items).toMatchObject([{ reference: "B-1" }, { reference: "B-2" }]);
});

test("what was refunded before the import cannot be refunded again", async () => {
  const t = await testDesk();
  const rows = [
    "Kısmen iade edildi,30",
    "refunded,",
    "partially_refunded,",
    "paid,101",
    "pending,1",
    "lost,",
  ];
  const content = [
    `${HEADER},status,refunded`,
    ...rows.map((row, index) => `P${index},100,TRY,2026-06-01,${row}`),
  ].join("\n");
  const file = await processFile(t, content, into(t));
  expect(await outcomesOf(file)).toEqual([
    "done",
    "done",
    "refunded_unknown",
    "refunded_too_much",
    "refunded_too_much",
    "unknown_word",
  ]);
  await processFile(t, content, into(t));
  const [part, whole] = await file.rows();
  expect(await t.payment(part.paymentId)).toMatchObject({ status: "partially_refunded", refundable: 70_00 });
  expect(await t.payment(whole.paymentId)).toMatchObject({ status: "refunded", refundable: 0 });
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test("the preview finds a provider's reference that is used twice, however far apart", async () => {
  const t = await testDesk();
  const rows = Array.from({ length: 301 }, (_, index) => `P${index},5,TRY,2026-06-01,T${index % 300}`);
  const file = await preview(t, [`${HEADER},provider_reference`, ...rows].join("\n"), into(t));
  expect((await file.view()).counts).toEqual({ ready: 300, failed: 1 });
});

test("a full card number is refused, and is nowhere in what is stored", async () => {
  const t = await testDesk();
  const card = "4111111111111111";
  const file = await preview(
    t,
    `${HEADER},card_masked_pan,memo\nA,5,TRY,2026-06-01,${card},\nB,5,TRY,2026-06-01,,${card}`,
    into(t),
  );
  expect(await outcomesOf(file)).toEqual(["invalid_request", "ready"]);
  const { fileJob, fileRow, fileChunk } = t.desk.db.read;
  const [chunk] = await fileChunk.findMany();
  expect(JSON.stringify([await fileJob.findMany(), await fileRow.findMany()])).not.toContain(card);
  expect(Buffer.from(chunk.sealed.slice(3), "base64url").toString("latin1")).not.toContain(card);
  await file.confirm();
  expect(await fileChunk.count()).toBe(0);
});

test("the question of the currency takes the words that a cell may hold", async () => {
  const t = await testDesk();
  const file = await preview(t, "reference,amount,paid_at\nA,10,2026-06-01", into(t));
  await expect(file.choose({ currency: "XYZ" })).rejects.toMatchObject({ code: "invalid_request" });
  expect(await (await file.choose({ currency: "TL" })).rows()).toMatchObject([
    { outcome: "ready", currency: "TRY" },
  ]);
});
