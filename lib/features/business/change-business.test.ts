import { expect, test } from "vitest";
import { readInstallation } from "@/lib/platform/context/installation";
import { testDesk } from "@/tests/support/test-desk";
import { changeBusiness } from "./change-business";

test("the days until due apply to new refunds only", async () => {
  const { desk, users, addPayment, request, refund } = await testDesk();
  const payment = (await addPayment()).id;
  const earlier = await request({ payment, amount: 1_00 });
  await changeBusiness(desk, { actor: users.admin, refundDueDays: 3 });
  expect((await refund(earlier.id)).dueAt).toEqual(new Date("2026-06-29T09:00Z"));
  expect((await request({ payment, amount: 1_00 })).dueAt).toEqual(new Date("2026-06-18T09:00Z"));
});

test("two admins who change a setting each both get their way, and only real changes are audited", async () => {
  const { desk, users } = await testDesk();
  const changes = [{ timeZone: "Europe/Berlin" }, { refundDueDays: 10 }, { refundDueDays: 10 }, {}];
  await Promise.all(changes.map((change) => changeBusiness(desk, { actor: users.admin, ...change })));
  expect(await readInstallation(desk.db.read)).toMatchObject({
    timeZone: "Europe/Berlin",
    refundDueDays: 10,
  });
  const events = await desk.db.read.auditEvent.findMany({
    where: { actorId: users.admin.id },
    orderBy: { type: "asc" },
  });
  expect(events.map(({ data }) => JSON.parse(data))).toEqual([
    { from: 14, to: 10 },
    { from: "Europe/Istanbul", to: "Europe/Berlin" },
  ]);
});

test("bad settings and other roles are refused", async () => {
  const { desk, users } = await testDesk();
  for (const change of [
    { timeZone: "Mars/Olympus" },
    { refundDueDays: 0 },
    { refundDueDays: 366 },
    { refundDueDays: 1.5 },
  ]) {
    await expect(changeBusiness(desk, { actor: users.admin, ...change })).rejects.toMatchObject({
      data: { errors: [{ field: Object.keys(change)[0] }] },
    });
  }
  await expect(changeBusiness(desk, { actor: users.finance, refundDueDays: 1 })).rejects.toMatchObject({
    code: "forbidden",
  });
});
