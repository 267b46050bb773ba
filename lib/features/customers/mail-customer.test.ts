import { expect, onTestFinished, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { statusUrlOf } from "@/lib/core/refunds/status-link";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { confirmProposal, declineProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { startMailServer } from "@/tests/support/mail-server";
import { reportRefund } from "@/tests/support/money-out";
import { testDesk } from "@/tests/support/test-desk";
import { setCustomerMail } from "./customer-settings";
import { followRefundForCustomer } from "./follow-refund";
import { DOUBT_WAIT_MS, ON_ITS_WAY_WAIT_MS } from "./limits";
import { mailCustomer } from "./mail-customer";
import { readCustomerContact } from "./read-customer-contact";

const ADDRESS = "customer@example.com";

/** A live shop whose refunds finance pays by hand. */
async function shop(language: "en" | "tr" | null = "en") {
  const server = await startMailServer();
  onTestFinished(() => server.stop());
  const t = await testDesk({ environment: server.environment });
  const { desk, users } = t;
  const partner = await t.addPartner({ sandbox: false });
  const choose = (language, partnerId = partner.actor.id) =>
    setCustomerMail(desk, { actor: users.admin, partnerId, language });
  await choose(language);
  const addPayment = (fields = {}) =>
    t.addPayment({ partner, orderId: "1001", customer: { email: ADDRESS }, ...fields });
  const received = () => server.received.filter(({ to }) => to.includes(ADDRESS));
  return {
    ...t,
    choose,
    addPayment,
    received,
    subjects: () => received().map(({ subject }) => subject),
    async approved(fields = {}) {
      const { id: payment } = await addPayment(fields);
      const refund = await t.request({ actor: partner.actor, payment, full: true, note: "Private note" });
      await t.worker.drain();
      return refund;
    },
    pay: ({ id }) => recordManualRefund(desk, { actor: users.finance, refundId: id, bankReference: "EFT-1" }),
    doubt: ({ id }) =>
      proposeResolution(desk, {
        actor: users.finance,
        refundId: id,
        kind: "correction",
        evidence: "Returned",
      }),
    contact: ({ id }) => readCustomerContact(desk, { actor: users.viewer, refundId: id }),
    requestAsTest: async () =>
      t.request({ payment: (await t.addPayment({ customer: { email: ADDRESS } })).id, full: true }),
  };
}

test("a customer hears that a refund is on its way, that it is paid, and that this was wrong", async () => {
  const t = await shop();
  const refund = await t.approved();
  await t.pass(ON_ITS_WAY_WAIT_MS);
  await t.pay(refund);
  await t.pass(0);
  await confirmProposal(t.desk, { actor: t.users.secondFinance, proposalId: (await t.doubt(refund)).id });
  await t.pass(HOUR_MS);

  expect(t.subjects()).toEqual([
    "Your refund is on its way (order 1001)",
    "Your refund has been paid (order 1001)",
    "A correction about your refund (order 1001)",
  ]);
  const [, paid, corrected] = t.received();
  expect(paid.text).toMatch(/₺100\.00[^]*EFT-1/);
  expect(paid.link).toBe(statusUrlOf(t.desk, refund));
  expect(corrected.text).toMatch(/did not reach you[^]*still owes you/);
  expect(JSON.stringify(t.received())).not.toMatch(/Private note|Returned|Sample Finance/);
  expect(corrected.text).not.toContain("EFT-1");
  expect((await t.contact(refund)).mails).toMatchObject(
    Array(3).fill({ status: "sent", recipient: ADDRESS }),
  );
});

test("a refund that is paid at once makes one message, in the partner's language", async () => {
  const t = await shop("tr");
  await t.pay(await t.approved());
  await t.pass(0);
  await t.pass(HOUR_MS);
  expect(t.subjects()).toEqual(["İadeniz ödendi (sipariş 1001)"]);
});

test("an order's name with HTML and an address in it stays text", async () => {
  const t = await shop();
  await t.pay(await t.approved({ orderId: "<b>1</b> Bcc: other@example.com" }));
  await t.pass(0);
  expect(t.received()).toMatchObject([{ to: [ADDRESS], html: expect.not.stringContaining("<b>1") }]);
});

test("a customer who was promised a refund hears that it was withdrawn, and one who was not hears nothing", async () => {
  const t = await shop();
  await t.desk.db.write((tx) => tx.providerAccount.updateMany({ data: { pausedAt: t.clock.now() } }));
  const withdraw = ({ id }) => withdrawRefund(t.desk, { actor: t.users.admin, refundId: id });
  const promised = await t.approved();
  await t.pass(ON_ITS_WAY_WAIT_MS);
  await withdraw(await t.approved({ orderId: "1002" }));
  await withdraw(promised);
  await t.pass(HOUR_MS);
  expect(t.subjects()).toEqual([
    "Your refund is on its way (order 1001)",
    "This refund is not going ahead (order 1001)",
  ]);
});

test("paid is not said while it is in doubt, and is said once the doubt has gone", async () => {
  const t = await shop();
  const refund = await t.approved();
  await t.pay(refund);
  const proposal = await t.doubt(refund);
  await t.pass(HOUR_MS);
  expect(t.subjects()).toEqual([]);
  await declineProposal(t.desk, { actor: t.users.secondFinance, proposalId: proposal.id });
  await t.pass(DOUBT_WAIT_MS);
  expect(t.subjects()).toEqual(["Your refund has been paid (order 1001)"]);
});

test("nothing is noted while e-mails are off, and switching them off stops what was noted", async () => {
  const t = await shop(null);
  const refund = await t.approved();
  expect(await t.desk.db.read.customerMailTask.count()).toBe(0);
  expect(await t.contact(refund)).toMatchObject({ obstacle: "off", mails: [] });
  await t.choose("en");
  await t.pay(refund);
  expect(await t.desk.db.read.customerMailTask.count()).toBe(1);
  await t.choose(null);
  await t.pass(HOUR_MS);
  expect(t.subjects()).toEqual([]);
});

test("a change that is undone leaves no task", async () => {
  const t = await shop();
  const refund = await t.approved();
  const before = await t.desk.db.read.customerMailTask.count();
  const undone = runWrite(t.desk, WORKER, (ctx) => {
    followRefundForCustomer(ctx, null, refund);
    return Promise.reject(new Error("Undone"));
  });
  await expect(undone).rejects.toThrow("Undone");
  expect([before, await t.desk.db.read.customerMailTask.count()]).toEqual([1, 1]);
});

test("test data mails nobody, even if its partner's switch is on and a task exists", async () => {
  const t = await shop();
  await expect(t.choose("en", t.partner.actor.id)).rejects.toThrow("Test data never mails a customer");
  await t.desk.db.write((tx) => tx.partner.updateMany({ data: { customerMailLanguage: "en" } }));
  const refund = await t.requestAsTest();
  await t.pass(HOUR_MS);
  const task = { id: "task", refundId: refund.id, dueAt: t.clock.now() };
  await t.desk.db.write((tx) => tx.customerMailTask.create({ data: task }));
  await runWrite(t.desk, WORKER, (ctx) => mailCustomer(ctx, task));
  expect((await t.refund(refund.id)).status).toBe("succeeded");
  expect(await t.contact(refund)).toMatchObject({ obstacle: "test", mails: [] });
});

test("history, and a missing or malformed address, mail nobody, and staff see why", async () => {
  const t = await shop();
  const imported = await t.addPayment();
  await reportRefund(t, imported, { amount: 10_00, id: "OLD-1" });
  const refunds = [
    (await t.payment(imported.id)).refunds[0],
    await t.approved({ orderId: "1002", customer: {} }),
    await t.approved({ orderId: "1003", customer: { email: `${ADDRESS}, other@example.com` } }),
  ];
  await t.pass(HOUR_MS);
  expect(await Promise.all(refunds.map(t.contact))).toMatchObject(
    ["outside", "no_address", "bad_address"].map((obstacle) => ({ obstacle, mails: [] })),
  );
});
