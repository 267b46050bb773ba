import { expect, test } from "vitest";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { runFileSlices } from "@/lib/features/uploads/run-file";
import { verify } from "@/lib/features/verify/verify";
import { preview } from "@/tests/support/process-file";
import { testDesk } from "@/tests/support/test-desk";

const ROWS = 2100;

async function confirmed() {
  const t = await testDesk();
  const rows = Array.from({ length: ROWS }, (_, n) => `P-${n},${n === 5 ? "" : "10"},TRY,2026-06-01`);
  const content = ["reference,amount,currency,paid_at", ...rows].join("\n");
  const file = await preview(t, content, { kind: "payments", partnerId: t.partner.actor.id });
  await file.confirm({ drain: false });
  return { t, file, count: () => t.desk.db.read.payment.count() };
}

test("an import of several slices records each row once, and fails one that was taken since the preview", async () => {
  const { t, file, count } = await confirmed();
  await t.addPayment({ reference: "P-1500" });
  await t.worker.drain();
  expect((await file.view()).counts).toEqual({ ready: 0, done: ROWS - 2, failed: 2 });
  const failed = await t.desk.db.read.fileRow.findMany({
    where: { outcome: "failed" },
    orderBy: { position: "asc" },
  });
  expect(failed.map(({ position }) => position)).toEqual([5, 1500]);
  expect([await count(), (await verify(t.desk.db)).differences]).toEqual([ROWS - 1, []]);
});

test("a write of an import takes a further slice only on SQLite, and only while no other write waits", async () => {
  const { t, file, count } = await confirmed();
  let other;
  const writeBeside = async () => void (other ??= t.desk.db.write(async () => undefined));
  expect(await runFileSlices(t.desk, file.id, writeBeside)).toBe(true);
  await other;
  expect(await count()).toBe(1000);
  await runFileSlices(t.desk, file.id, FULL_SPEED);
  expect(await count()).toBe(t.environment.DATABASE_URL ? 2000 : ROWS - 1);
});
