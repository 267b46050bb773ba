import { expect, test } from "vitest";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { pauseAsCopy } from "@/lib/features/backup/pause-as-copy";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import { verify } from "@/lib/features/verify/verify";
import { testDesk } from "@/tests/support/test-desk";
import { markPaidSinceBackup, resumeAfterRestore } from "./check-restore";
import { listRestored } from "./list-restored";
import { recordOutsideRefund } from "./record-by-hand";

const evidence = "Seen in the panel";
const restore = (t) => t.desk.db.write((tx) => pauseAsCopy(tx, { now: t.clock.now(), why: "restored" }));
const record = (t, payment, fields) =>
  recordOutsideRefund(t.desk, {
    actor: t.users.admin,
    payment,
    key: payment,
    amount: 30_00,
    evidence,
    ...fields,
  });

test.for(["awaiting_approval", "scheduled", "unknown"])(
  "a refund made elsewhere is not recorded beside an equal one that is %s without asking",
  async (status) => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({ lastFour: status === "unknown" ? "0341" : "4242" });
    const actor = status === "awaiting_approval" ? t.users.support : undefined;
    const { id: twin } = await t.request({ actor, payment, amount: 30_00 });
    if (status === "unknown") await t.worker.drain();
    expect((await t.refund(twin)).status).toBe(status);

    const aboutTwin = { data: { errors: [{ field: "twin" }] } };
    await expect(record(t, payment)).rejects.toMatchObject(aboutTwin);
    await expect(record(t, payment, { twin, amount: 29_00 })).rejects.toMatchObject(aboutTwin);
    await expect(record(t, (await t.addPayment()).id, { twin })).rejects.toMatchObject(aboutTwin);
    await expect(record(t, payment, { twin, actor: t.users.support })).rejects.toMatchObject({
      code: "forbidden",
    });
    expect(await t.payment(payment)).toMatchObject({ refunded: 0, reserved: 30_00 });

    await record(t, payment, { twin });
    await expect(record(t, payment, { twin })).rejects.toMatchObject({ code: "refund_state_conflict" });
    await t.worker.drain();
    expect(await t.payment(payment)).toMatchObject({ refunded: 30_00, reserved: 0 });
    expect(await t.desk.db.read.attempt.count({ where: { kind: "send" } })).toBe(
      Number(status === "unknown"),
    );
    const view = await readRefundView(t.desk, { actor: t.users.viewer, refund: twin });
    expect(view.paidElsewhere).toBe(status === "awaiting_approval");
    expect((await verify(t.desk.db)).differences).toEqual([]);
  },
);

test("an equal refund that a person calls another one goes on", async () => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment();
  await t.request({ payment, amount: 30_00 });
  await record(t, payment, { twin: "none" });
  await t.worker.drain();
  expect(await t.payment(payment)).toMatchObject({ refunded: 60_00 });
});

test("a partner's repeat of a refund that a restore lost is not paid again, before or after it is recorded", async () => {
  const t = await testDesk();
  const { admin } = t.users;
  const [early, late, untouched] = [
    (await t.addPayment()).id,
    (await t.addPayment()).id,
    (await t.addPayment()).id,
  ];
  await record(t, untouched);
  await restore(t);
  await t.pass(1000);

  const repeat = await t.request({ payment: early, amount: 30_00 });
  expect((await listRestored(t.desk, { actor: admin, limit: 50 })).data).toMatchObject([{ id: repeat.id }]);
  await markPaidSinceBackup(t.desk, { actor: admin, refundId: repeat.id, evidence });
  await record(t, late);
  await record(t, late, { key: "second", amount: 1_00 });
  await resumeAfterRestore(t.desk, { actor: admin });

  expect(await t.request({ payment: late, amount: 30_00 })).toMatchObject({ status: "awaiting_approval" });
  expect(await t.request({ payment: untouched, amount: 30_00 })).toMatchObject({ status: "scheduled" });
  await t.worker.drain();
  expect(await t.desk.db.read.sandboxEntry.count()).toBe(1);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test("once sending has resumed, verify again reports what a person calls paid and the sandbox bank did not pay", async () => {
  const t = await testDesk();
  const actor = t.users.admin;
  await restore(t);
  await resumeAfterRestore(t.desk, { actor });
  const { id: refundId } = await t.request({
    payment: (await t.addPayment({ lastFour: "0127" })).id,
    amount: 30_00,
  });
  await t.worker.drain();
  await resolveAsPaid(t.desk, { actor, refundId, evidence });
  expect((await verify(t.desk.db)).differences).toEqual([expect.stringContaining("sandbox bank paid 0.00")]);
});
