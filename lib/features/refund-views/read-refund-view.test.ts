import { expect, test } from "vitest";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import { DAY_END, EARLIER_TODAY, type TestDesk } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { readRefundView } from "./read-refund-view";

const view = (t: TestDesk, { id }: { id: string }, role: keyof TestDesk["users"] = "viewer") =>
  readRefundView(t.desk, { actor: t.users[role], refund: id });

test("each role is offered what it may do with a refund, as that moves on", async () => {
  const t = await testDesk();
  const payment = await t.addPayment({ lastFour: "0259" });
  const refund = await t.request({ actor: t.users.support, payment: payment.id, amount: 30_00 });
  const actions = () =>
    Promise.all(
      (["viewer", "support", "finance"] as const).map(async (role) => (await view(t, refund, role)).actions),
    );
  expect(await actions()).toEqual([
    {},
    { withdraw: "allowed" },
    { decide: "allowed", withdraw: "not_requester" },
  ]);
  await approveRefund(t.desk, { actor: t.users.finance, refundId: refund.id });
  expect(await actions()).toEqual([{}, { withdraw: "allowed" }, { withdraw: "allowed" }]);
  await t.worker.drain();
  expect(await actions()).toEqual([{}, { withdraw: "already_sent" }, {}]);
});

test("a scheduled refund says what it waits for, and a pause or a restore outranks its own wait", async () => {
  const t = await testDesk();
  const refund = await t.request({
    payment: (await t.addPayment({ paidAt: EARLIER_TODAY })).id,
    amount: 30_00,
  });
  const now = t.clock.now();
  expect((await view(t, refund)).wait).toEqual({ reason: "day_end", until: new Date(DAY_END) });
  await t.desk.db.write((tx) => tx.providerAccount.updateMany({ data: { pausedAt: now } }));
  expect((await view(t, refund)).wait).toEqual({ reason: "account_paused", until: null });
  await t.desk.db.write((tx) =>
    tx.installation.update({ where: { id: INSTALLATION_ID }, data: { restoredAt: now } }),
  );
  expect(await view(t, refund)).toMatchObject({ hold: "restore", wait: null });
});

test("a listed reason has both its labels, and a partner's own words stay as they are", async () => {
  const t = await testDesk();
  const { id } = await t.addPayment();
  const reasonOf = async (reason: string) =>
    (await view(t, await t.request({ payment: id, amount: 1, reason }))).reason;
  expect(await reasonOf("duplicate")).toEqual({ en: "Charged twice", tr: "Mükerrer çekim" });
  expect(await reasonOf("Beden olmadı")).toEqual({ en: "Beden olmadı", tr: "Beden olmadı" });
});
