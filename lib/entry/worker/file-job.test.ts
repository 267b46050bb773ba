import { expect, onTestFinished, test } from "vitest";
import { verify } from "@/lib/features/verify/verify";
import { preview } from "@/tests/support/process-file";
import { startCommand } from "@/tests/support/run-command";
import { testDesk } from "@/tests/support/test-desk";

const ROWS = 600;

test("a bulk file whose worker is killed in the middle is carried on, and each row is requested once", async () => {
  const now = new Date().toISOString();
  const t = await testDesk({ now });
  const payment = await t.addPayment({ amount: 1000_00, paidAt: now });
  const content = ["reference,amount", ...Array(ROWS).fill(`${payment.reference},1`)].join("\n");
  const file = await (await preview(t, content, { kind: "refunds" })).confirm({ drain: false });
  const countRefunds = () => t.desk.db.read.refund.count();

  const worker = startCommand(["worker"], t.environment);
  onTestFinished(async () => void (await worker.stop("SIGKILL")));
  await expect.poll(countRefunds, { interval: 5, timeout: 30_000 }).toBeGreaterThan(0);
  await worker.stop("SIGKILL");
  expect(await countRefunds()).toBeLessThan(ROWS);

  await t.worker.drain();
  expect(await file.view()).toMatchObject({ status: "done", counts: { done: ROWS } });
  expect([await countRefunds(), (await t.payment(payment.id)).reserved]).toEqual([ROWS, ROWS * 100]);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});
