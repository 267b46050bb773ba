import { expect, test } from "vitest";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { testDesk } from "@/tests/support/test-desk";
import { approveRefund, rejectRefund } from "./decide-refund";

async function waiting({ amount = 30_00, by = "support" } = {}) {
  const t = await testDesk();
  const { id: payment } = await t.addPayment({ amount: 100_000_00 });
  const { id: refundId } = await t.request({ payment, amount, actor: t.users[by] });
  return {
    t,
    refundId,
    approve: (user) => approveRefund(t.desk, { actor: t.users[user], refundId }),
    reject: (user, comment = "Not returned") =>
      rejectRefund(t.desk, { actor: t.users[user], refundId, comment }),
    withdraw: (user) => withdrawRefund(t.desk, { actor: t.users[user], refundId }),
  };
}

test("the rules go by the running total, so splitting a refund avoids nothing", async () => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment({ amount: 100_000_00 });
  const required = [];
  for (const amount of [3000_00, 2000_00, 1, 44_999_98, 1])
    required.push((await t.request({ payment, amount })).approvalsRequired);
  expect(required).toEqual([0, 0, 1, 1, 2]);
  const dollars = await t.addPayment({ currency: "USD" });
  expect((await t.request({ payment: dollars.id, amount: 1 })).approvalsRequired).toBe(1);
});

test("a rule can block, and without any rule a refund needs one approval", async () => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment();
  await t.desk.db.write((tx) => tx.approvalRule.updateMany({ data: { approvals: null } }));
  await expect(t.request({ payment, amount: 1 })).rejects.toMatchObject({ code: "refund_blocked" });
  await t.desk.db.write((tx) => tx.approvalRule.deleteMany());
  expect(await t.request({ payment, amount: 1 })).toMatchObject({ approvalsRequired: 1, rule: null });
});

test("two approvals take two people", async () => {
  const { t, refundId, approve } = await waiting({ amount: 50_000_00 });
  const twice = await Promise.allSettled([approve("finance"), approve("finance")]);
  expect(twice.map((result) => result.value?.status ?? result.reason.code).sort()).toEqual([
    "already_approved",
    "awaiting_approval",
  ]);
  await t.worker.drain();
  expect(await t.desk.db.read.attempt.count()).toBe(0);
  await approve("secondFinance");
  await t.worker.drain();
  expect((await t.refund(refundId)).status).toBe("succeeded");
});

test("the requester, support and a viewer cannot decide, and a rejection needs a reason", async () => {
  const { t, refundId, approve, reject } = await waiting({ by: "finance" });
  const attempts = [
    approve("finance"),
    reject("finance"),
    approve("support"),
    approve("viewer"),
    reject("admin", " "),
  ];
  expect(await Promise.all(attempts.map((attempt) => attempt.catch((error) => error.code)))).toEqual([
    ...["own_request", "own_request", "forbidden", "forbidden", "invalid_request"],
  ]);
  expect((await t.refund(refundId)).status).toBe("awaiting_approval");
});

test.each([
  ["approve", "finance", "approve", "secondFinance"],
  ["approve", "finance", "reject", "secondFinance"],
  ["reject", "finance", "approve", "secondFinance"],
  ["withdraw", "support", "reject", "finance"],
])(
  "%s by %s races %s by %s: one wins, and the other is told who",
  async (first, firstUser, second, secondUser) => {
    const { t, refundId, ...act } = await waiting();
    const results = await Promise.allSettled([act[first](firstUser), act[second](secondUser)]);
    const winner = results.findIndex(({ status }) => status === "fulfilled");
    expect(results[1 - winner].reason).toMatchObject({
      code: "refund_state_conflict",
      data: { by: t.users[[firstUser, secondUser][winner]].name },
    });
    await t.worker.drain();
    const approved = [first, second][winner] === "approve";
    expect(await t.desk.db.read.attempt.count({ where: { refundId } })).toBe(approved ? 1 : 0);
  },
);

test("an approval that races a withdrawal ends paid once or not at all", async () => {
  const { t, refundId, approve, withdraw } = await waiting();
  await t.worker.start();
  const [, withdrawal] = await Promise.allSettled([approve("finance"), withdraw("support")]);
  await t.worker.drain();
  const outcome = [(await t.refund(refundId)).status, await t.desk.db.read.sandboxEntry.count()];
  expect(outcome).toEqual(withdrawal.status === "fulfilled" ? ["cancelled", 0] : ["succeeded", 1]);
});

test("only the requester withdraws before approval, and nobody after sending", async () => {
  const { t, refundId, approve, withdraw } = await waiting();
  await expect(withdraw("finance")).rejects.toMatchObject({ code: "forbidden" });
  await expect(withdrawRefund(t.desk, { actor: t.partner.actor, refundId })).rejects.toMatchObject({
    code: "forbidden",
  });
  await approve("finance");
  await t.worker.drain();
  await expect(withdraw("support")).rejects.toMatchObject({ code: "refund_state_conflict" });
});
