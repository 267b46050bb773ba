import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { listApprovers } from "@/lib/core/approvals/approvers";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { listRefunds, refundFilterSchema } from "@/lib/features/refund-views/list-refunds";
import { readOpenWork } from "@/lib/features/reports/read-open-work";
import { verify } from "@/lib/features/verify/verify";
import { userActor } from "@/lib/platform/permissions/actor";
import { line, paymentLife } from "@/tests/support/payment-life";
import { layOutRelease, openRelease } from "@/tests/support/released-database";
import { countAttention } from "./count-attention";
import { closeDebt, closeReviewed, recordDebtPaid, reopenDebt } from "./decide-debt";

async function declined(wanted: number | object = 60_00, fields = {}) {
  const life = await paymentLife({ lastFour: "0002", ...fields });
  const refundId = await life.refund(wanted);
  const { t } = life;
  return { life, t, refundId, by: { actor: t.users.finance, refundId }, debt: () => t.refund(refundId) };
}

test("a declined refund is counted and past due until it is paid another way", async () => {
  const { life, t, by, refundId, debt } = await declined();
  t.clock.advance(15 * DAY_MS);
  const late = () => listRefunds(t.desk, { ...by, filter: refundFilterSchema.parse({ late: true }) });
  expect((await late()).data).toMatchObject([{ id: refundId }]);
  expect((await readOpenWork(t.desk, by)).late).toMatchObject([{ count: 1, amount: "6000" }]);
  expect(await countAttention(t.desk.db.read)).toBe(1);

  const pay = () => recordDebtPaid(t.desk, { ...by, evidence: "Transfer" });
  const { id } = await pay();
  expect(await debt()).toMatchObject({ debt: "paid", replacedById: id, debtEndedAt: t.clock.now() });
  await expect(pay()).rejects.toMatchObject({ code: "changed_meanwhile" });
  await expect(requestAgain(t.desk, by)).rejects.toMatchObject({ code: "changed_meanwhile" });
  expect((await late()).data).toEqual([]);
  await life.expectVerified();
});

test("a repeat keeps the deadline, gives the debt back if rejected, and is owed if it fails", async () => {
  const { life, t, by, refundId, debt } = await declined();
  t.clock.advance(DAY_MS);
  const again = () => requestAgain(t.desk, { actor: t.users.support, refundId });
  const first = await again();
  expect(await debt()).toMatchObject({ debt: "repeated", replacedById: first.id, dueAt: first.dueAt });
  await rejectRefund(t.desk, { ...by, refundId: first.id, comment: "Not now" });
  expect(await debt()).toMatchObject({ debt: "owed", owedAmount: 60_00n });
  const second = await again();
  await approveRefund(t.desk, { ...by, refundId: second.id });
  await t.worker.drain();
  expect(await t.refund(second.id)).toMatchObject({ debt: "owed", dueAt: first.dueAt });
  expect(await countAttention(t.desk.db.read)).toBe(1);
  await life.expectVerified();
});

test.for([
  [60_00, 0n],
  [30_00, 60_00n],
  [50_00, 50_00n],
  [100_00, 0n],
] as const)("after a plain request for %i of 100.00, a debt of 60.00 is %s", async ([amount, owed]) => {
  const { life, t, debt } = await declined();
  await t.request({ payment: life.id, amount });
  expect((await debt()).owedAmount).toBe(owed);
  await life.expectVerified();
});

test("another item of the same price replaces nothing", async () => {
  const one = (reference) => ({ items: [{ reference, quantity: 1 }] });
  const { life, t, debt } = await declined(one("A"), { items: [line("A", 50_00), line("B", 50_00)] });
  await t.request({ payment: life.id, ...one("B") });
  expect((await debt()).debt).toBe("owed");
});

test("only a lost chargeback ends a debt, and a won appeal brings it back", async () => {
  const { life, debt } = await declined();
  await life.chargeBack(100_00);
  expect((await debt()).debt).toBe("owed");
  await life.decide("lost");
  expect((await debt()).debt).toBe("nothing_left");
  await life.decide("won");
  expect(await debt()).toMatchObject({ debt: "owed", owedAmount: 60_00n });
  await life.expectVerified();
});

test("finance closes a debt with a reason and reopens it, and verify notices a forgotten one", async () => {
  const { life, t, by, debt } = await declined();
  await expect(closeDebt(t.desk, { ...by, comment: "" })).rejects.toMatchObject({ code: "invalid_request" });
  await expect(closeDebt(t.desk, { ...by, actor: t.users.support, comment: "x" })).rejects.toMatchObject({
    code: "forbidden",
  });
  await closeDebt(t.desk, { ...by, comment: "Took a voucher" });
  expect(await countAttention(t.desk.db.read)).toBe(0);
  await reopenDebt(t.desk, { ...by, comment: "Wrong customer" });
  expect(await debt()).toMatchObject({ debt: "owed", owedAmount: 60_00n });
  await life.expectVerified();
  await t.desk.db.write((tx) => tx.refund.updateMany({ data: { debt: null } }));
  expect((await verify(t.desk.db)).differences.join()).toContain("was never owed");
});

test("failures of release 0.1.0 are up for review, not owed, and close together", async () => {
  const desk = await openRelease("0.1.0", await layOutRelease("0.1.0"));
  const { read } = desk.db;
  const actor = userActor(await read.user.findFirstOrThrow({ where: { role: "admin" } }));
  const review = await read.refund.count({ where: { debt: "review", sandbox: true } });
  expect(review).toBeGreaterThan(0);
  expect(await read.refund.count({ where: { debt: "owed" } })).toBe(0);
  expect(await closeReviewed(desk, { actor, sandbox: false, comment: "Checked" })).toBe(0);
  expect(await closeReviewed(desk, { actor, sandbox: true, comment: "Checked" })).toBe(review);
  expect((await verify(desk.db)).differences).toEqual([]);
});

test("a request's approvers leave out its requester, and those who left or never came", async () => {
  const { t, id } = await paymentLife();
  const { finance, secondFinance, admin } = t.users;
  const refund = await t.request({ actor: finance, payment: id, amount: 10_00 });
  const list = () => listApprovers(t.desk.db.read, refund, 1);
  expect((await list()).names).toEqual([admin.name, secondFinance.name]);
  await t.desk.db.write(async (tx) => {
    await tx.user.update({ where: { id: admin.id }, data: { deactivatedAt: t.clock.now() } });
    await tx.user.update({ where: { id: secondFinance.id }, data: { lastSignInAt: null } });
  });
  expect(await list()).toEqual({ wanted: 1, names: [], invited: [secondFinance.name], limited: [] });
});
