import { expect, test } from "vitest";
import { verify } from "@/lib/features/verify/verify";
import { readInstallation } from "@/lib/platform/context/installation";
import { testDesk } from "@/tests/support/test-desk";
import { retireOriginal } from "./move-to-postgres";

async function copiedWithDueRefund() {
  const t = await testDesk();
  const { id } = await t.request({ payment: (await t.addPayment()).id, amount: 40_00 });
  const copy = await verify(t.desk.db);
  return { t, id, retire: () => retireOriginal(t.desk.db, { copy, now: t.clock.now() }) };
}

test("the original sends nothing after a move", async () => {
  const { t, id, retire } = await copiedWithDueRefund();
  await retire();
  await t.worker.drain();
  expect((await t.refund(id)).status).toBe("scheduled");
});

test("a move fails if the original has paid a refund since it was copied, and leaves it in use", async () => {
  const { t, retire } = await copiedWithDueRefund();
  await t.worker.drain();
  await expect(retire()).rejects.toThrow("the copy is out of date");
  expect((await readInstallation(t.desk.db.read)).restoredAt).toBeNull();
});
