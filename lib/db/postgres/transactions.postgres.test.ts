import { expect, test } from "vitest";
import { testDesk } from "@/tests/support/test-desk";

const slow = { data: { refundDueDays: 99 } };
const dueDays = async (db) => (await db.read.installation.findFirst()).refundDueDays;

test("a model that outlives its write changes nothing", async () => {
  const { db } = (await testDesk()).desk;
  const { installation } = await db.write(async (tx) => ({ installation: tx.installation }));
  await expect(installation.updateMany(slow)).rejects.toThrow("This transaction has ended");
  expect(await dueDays(db)).toBe(14);
});

test("a write that hides a failed statement is not acknowledged", async () => {
  const { db } = (await testDesk()).desk;
  const write = db.write(async (tx) => {
    await tx.installation.updateMany(slow);
    await tx.installation.updateMany({ data: { refundDueDays: 2 ** 40 } }).catch(() => undefined);
  });
  await expect(write).rejects.toThrow("one of its statements had failed");
  expect(await dueDays(db)).toBe(14);
});

test("Prisma's calls and prepared ones are in one transaction, also among many at once", async () => {
  const { db } = (await testDesk()).desk;
  const seen = await Promise.all(
    Array.from({ length: 20 }, (_, index) =>
      db.write(async (tx) => {
        await tx.installation.updateMany({ data: { refundDueDays: index + 1 } });
        return (await tx.installation.findFirst()).refundDueDays;
      }),
    ),
  );
  expect(seen).toEqual(Array.from({ length: 20 }, (_, index) => index + 1));
});
