import { expect, test } from "vitest";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import { verify } from "@/lib/features/verify/verify";
import { importLines, paymentNamed, previewImport, refundables } from "@/tests/support/import-file";
import { testDesk } from "@/tests/support/test-desk";
import { undoImport } from "./undo-import";

const fileOf = (...rows) => [
  "reference,amount,refunded,provider_reference,item_reference,item_amount,currency,paid_at",
  ...rows.map(
    ([reference, amount, refunded = 0]) =>
      `${reference},${amount},${refunded},T-${reference},I-${reference},1,TRY,2026-06-01`,
  ),
];

async function undo(t, { id: fileId }, actor = t.users.secondFinance) {
  await undoImport(t.desk, { actor, fileId, reason: "The wrong file" });
  await t.worker.drain();
  expect((await verify(t.desk.db)).differences).toEqual([]);
}

test("an undo retires the import's untouched payments with the refunds that it booked, and no others", async () => {
  const t = await testDesk();
  await importLines(t, fileOf(["OLD", 10]));
  const file = await importLines(
    t,
    fileOf(["OLD", 10, 4], ["A", 100], ["B", 100, 40], ["C", 100], ["D", 100], ["E", 100]),
  );
  await t.request({ payment: "C", amount: 5_00, actor: t.partner.actor });
  await correctPayment(t.desk, {
    actor: t.partner.actor,
    payment: "D",
    input: { reason: "A coupon", amount: 90_00 },
  });
  await importLines(t, fileOf(["E", 100, 25]));

  await expect(undo(t, file, t.users.support)).rejects.toMatchObject({ code: "forbidden" });
  await undo(t, file);

  expect(await refundables(t)).toEqual({ OLD: 6_00, C: 95_00, D: 90_00, E: 75_00 });
  expect(await paymentNamed(t, "B")).toMatchObject({
    status: "failed",
    retiredAt: expect.any(String),
    refunded: 0,
  });
  expect(await file.view()).toMatchObject({ status: "done", retired: 2, canUndo: false });
  await expect(undo(t, file)).rejects.toMatchObject({ code: "changed_meanwhile" });
  const event = await t.desk.db.read.auditEvent.findFirstOrThrow({ where: { type: "file.undone" } });
  expect([event.actorId, JSON.parse(event.data)]).toMatchObject([
    t.users.secondFinance.id,
    { retired: 2, kept: 3 },
  ]);
});

test("after an undo of several slices, the same file can be imported again", async () => {
  const t = await testDesk();
  const lines = fileOf(...Array.from({ length: 130 }, (_, n) => [`P${n}`, 100, n === 129 ? 40 : 0]));
  await undo(t, await importLines(t, lines));
  expect(await refundables(t)).toEqual({});

  await importLines(t, lines);
  expect(Object.values(await refundables(t)).sort()).toEqual([...Array(129).fill(100_00), 60_00]);
});

test("an undo forgets the mapping, and the refund lines that waited for their sale", async () => {
  const t = await testDesk();
  const lines = ["Fiş,type,amount,currency,paid_at", "A,sale,10,TRY,2026-06-01", "B,refund,5,TRY,2026-06-01"];
  await undo(t, await importLines(t, lines, { columns: { reference: "Fiş" } }));

  expect(await (await previewImport(t, lines)).view()).toMatchObject({ status: "columns" });
  expect(await t.addPayment({ reference: "B" })).toMatchObject({ refundable: 100_00 });
});
