import { expect, onTestFinished, test } from "vitest";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { fillDemo } from "@/lib/entry/demo/fill-demo";
import { JOBS } from "@/lib/entry/worker/jobs";
import { mailJob } from "@/lib/entry/worker/mail-job";
import { countAttention } from "@/lib/features/attention/count-attention";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { setLimit } from "@/lib/features/limits/set-limit";
import { changeRole } from "@/lib/features/users/change-role";
import { setUserActive } from "@/lib/features/users/set-user-active";
import { unseal } from "@/lib/platform/context/secrets";
import { startMailServer } from "@/tests/support/mail-server";
import { processFile } from "@/tests/support/process-file";
import { emptyDesk, testDesk } from "@/tests/support/test-desk";
import { chooseFrequency } from "./choose-frequency";
import { GATHER_MS } from "./limits";
import { notifyStaff } from "./notify-staff";

const RUNNING = new AbortController().signal;
const APPROVERS = ["admin", "finance", "second-finance"];

/** Gives the messages that have joined the outbox since it was last called, by mailbox. */
function watchOutbox(desk) {
  let seq = 0;
  return async () => {
    const rows = await desk.db.read.mailMessage.findMany({
      where: { seq: { gt: seq } },
      orderBy: { seq: "asc" },
    });
    seq = rows.at(-1)?.seq ?? seq;
    const entries = rows.map((row) => [
      row.recipient.split("@")[0],
      JSON.parse(unseal(desk.secrets, row.sealedBody)).content,
    ]);
    expect(new Set(entries.map(([name]) => name)).size, "one message each").toBe(rows.length);
    return Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b)));
  };
}

async function liveDesk({ sends = false } = {}) {
  const server = await startMailServer();
  onTestFinished(() => server.stop());
  const t = await testDesk({
    environment: server.environment,
    jobs: JOBS.filter((job) => sends || job !== mailJob),
  });
  const partner = await t.addPartner({ sandbox: false });
  const outbox = watchOutbox(t.desk);
  return {
    ...t,
    server,
    live: partner,
    async ask({ actor = t.users.support, amount = 10_00, note = undefined, ...sale } = {}) {
      const payment = await t.addPayment({ partner, amount: 100_000_00, ...sale });
      return t.request({ actor, payment: payment.id, amount, note });
    },
    async after(ms) {
      await t.pass(ms);
      return outbox();
    },
  };
}

test("approvers get a request within a minute, each in their language, with its text as text", async () => {
  const t = await liveDesk({ sends: true });
  await t.desk.db.write((tx) =>
    tx.user.update({ where: { id: t.users.admin.id }, data: { language: "tr" } }),
  );
  await t.worker.drain();
  const { number } = await t.ask({
    actor: t.users.finance,
    note: "<b>Torn</b>\nBcc: x",
    customer: { name: "Sample Customer" },
  });
  await t.pass(15 * SECOND_MS);
  const to = Object.fromEntries(t.server.received.map((mail) => [mail.to[0], mail]));
  expect(Object.keys(to).sort()).toEqual(["admin@example.com", "second-finance@example.com"]);
  expect(to["admin@example.com"].subject).toBe(`1 iade talebi onay bekliyor: R-${number}, ₺10,00`);
  const { link, html, text } = to["second-finance@example.com"];
  expect(link).toBe(`https://refunds.example.com/approvals?open=R-${number}`);
  expect(html).toContain("&lt;b&gt;Torn&lt;/b&gt;<br>Bcc: x");
  expect(html).toContain('href="https://refunds.example.com/account"');
  expect(text).toMatch(/Requested by Sample Finance\nCustomer: Sample Customer\n/);
});

test("further requests are gathered, less those that were dealt with, and summed by currency", async () => {
  const t = await liveDesk();
  await t.ask();
  expect(Object.keys(await t.after(MINUTE_MS))).toEqual(APPROVERS);
  const gone = await t.ask({ amount: 99_00 });
  await t.ask({ amount: 20_00 });
  expect(await t.after(MINUTE_MS)).toEqual({});
  await t.ask({ amount: 30_00 });
  await t.ask({ amount: 5_00, currency: "EUR" });
  await withdrawRefund(t.desk, { actor: t.users.support, refundId: gone.id });
  expect((await t.after(GATHER_MS)).finance).toMatchObject({
    subject: "3 refund requests await approval",
    paragraphs: ["The requests come to ₺50.00 and €5.00."],
    button: { path: "/approvals?sandbox=false" },
  });

  const late = await t.ask();
  expect(await t.after(MINUTE_MS)).toEqual({});
  await withdrawRefund(t.desk, { actor: t.users.support, refundId: late.id });
  expect(await t.after(GATHER_MS)).toEqual({});
});

test("a bulk file is one message however long it runs", async () => {
  const t = await liveDesk();
  const rows = [];
  for (let row = 0; row < 12; row += 1)
    rows.push(`${(await t.addPayment({ partner: t.live })).reference},10`);
  const { id } = await processFile(t, `reference,amount\n${rows.join("\n")}`, { kind: "refunds" });
  const setStatus = (status) =>
    t.desk.db.write((tx) => tx.fileJob.update({ where: { id }, data: { status, leasedUntil: null } }));
  await setStatus("running");
  t.clock.advance(10 * MINUTE_MS);
  await notifyStaff(t.desk, RUNNING);
  expect(await t.desk.db.read.mailMessage.count()).toBe(0);
  await setStatus("done");
  const { admin, ...others } = await t.after(MINUTE_MS);
  expect(Object.keys(others)).toEqual(["second-finance"]);
  expect(admin).toMatchObject({
    subject: "12 refund requests await approval",
    button: { path: `/approvals?batch=${id}` },
  });
  expect([admin.rows.length, admin.rows.at(-1).value]).toEqual([11, "and 2 more"]);
  expect(await t.after(HOUR_MS)).toEqual({});
});

test("a second approval is asked of the others, and a rejection tells the requester why", async () => {
  const t = await liveDesk();
  const { id: refundId, number } = await t.ask({ amount: 60_000_00 });
  await t.after(MINUTE_MS);
  await approveRefund(t.desk, { actor: t.users.finance, refundId });
  const second = await t.after(GATHER_MS);
  expect(Object.keys(second)).toEqual(["admin", "second-finance"]);
  expect(second.admin.rows[0].value).toContain("Needs its second approval");

  await rejectRefund(t.desk, { actor: t.users.admin, refundId, comment: "Not returned" });
  const { support, ...others } = await t.after(GATHER_MS);
  expect(others).toEqual({});
  expect(support.rows[0]).toEqual({
    label: `R-${number}`,
    value: "₺60,000.00 · Rejected by Sample Admin: Not returned",
  });
  expect(await t.after(DAY_MS)).toEqual({});
});

test("a refund to pay by hand, a proposal, the failure and the debt each reach those who can act", async () => {
  const t = await liveDesk();
  const { id: refundId } = await t.ask();
  await approveRefund(t.desk, { actor: t.users.finance, refundId });
  await t.worker.drain();
  expect((await t.after(MINUTE_MS)).finance.rows[0].value).toContain("On a manual account");

  await proposeResolution(t.desk, {
    actor: t.users.finance,
    refundId,
    kind: "not_paid",
    evidence: "The account is closed",
  });
  expect(Object.keys(await t.after(GATHER_MS))).toEqual(["admin", "second-finance"]);

  const { id: proposalId } = await t.desk.db.read.proposal.findFirstOrThrow();
  await confirmProposal(t.desk, { actor: t.users.admin, proposalId });
  const { support, finance } = await t.after(GATHER_MS);
  expect(support.rows[0].value).toContain("Failed. The customer is still waiting");
  expect(finance.rows[0].value).toContain("still owed");
  expect((await t.after(13 * DAY_MS)).finance.subject).toContain("near or past its due date");
});

test("a near due date is told once, also when it passes", async () => {
  const t = await liveDesk();
  await t.ask();
  await t.after(MINUTE_MS);
  expect(await t.after(11 * DAY_MS)).toEqual({});
  expect(Object.keys(await t.after(2 * DAY_MS))).toEqual(APPROVERS);
  expect(await t.after(HOUR_MS)).toEqual({});
  expect(await t.after(3 * DAY_MS)).toEqual({});
});

test("daily goes at 08:00 in the business's time zone, and never goes never", async () => {
  const t = await liveDesk();
  await chooseFrequency(t.desk, { actor: t.users.finance, frequency: "daily" });
  await chooseFrequency(t.desk, { actor: t.users.admin, frequency: "never" });
  await t.ask();
  expect(Object.keys(await t.after(MINUTE_MS))).toEqual(["second-finance"]);
  t.clock.set("2026-06-16T04:58:00Z");
  expect(await t.after(MINUTE_MS)).toEqual({});
  expect(Object.keys(await t.after(MINUTE_MS))).toEqual(["finance"]);
  await t.ask();
  expect(Object.keys(await t.after(HOUR_MS))).toEqual(["second-finance"]);
});

test("a changed role and a deactivation count from the next message", async () => {
  const t = await liveDesk();
  const { admin: actor, finance, secondFinance, viewer } = t.users;
  await t.ask();
  await t.after(MINUTE_MS);
  await t.ask();
  await t.after(MINUTE_MS);
  await changeRole(t.desk, { actor, userId: finance.id, role: "viewer" });
  await changeRole(t.desk, { actor, userId: viewer.id, role: "finance" });
  await setUserActive(t.desk, { actor, userId: secondFinance.id, active: false });
  const told = await t.after(GATHER_MS);
  expect(Object.keys(told)).toEqual(["admin", "viewer"]);
  expect(told.viewer.subject).toBe("2 refund requests await approval");
});

test("test data tells nobody, and an idle pass writes nothing", async () => {
  const t = await liveDesk();
  await t.after(MINUTE_MS);
  const before = await t.desk.db.read.notificationPass.findMany();
  await t.request({ actor: t.users.support, payment: (await t.addPayment()).id, amount: 1 });
  await t.request({ payment: (await t.addPayment({ lastFour: "0341" })).id, amount: 1 });
  await t.worker.drain();
  expect(await t.after(20 * DAY_MS)).toEqual({});
  expect(await t.desk.db.read.notificationPass.findMany()).toEqual(before);
});

test("switching e-mail on sends one message of what still waits, and no history", async () => {
  const t = await liveDesk();
  const { SMTP_URL } = t.desk.settings;
  t.desk.settings.SMTP_URL = undefined;
  await rejectRefund(t.desk, { actor: t.users.admin, refundId: (await t.ask()).id, comment: "No" });
  await Promise.all([t.ask(), t.ask()]);
  expect(await t.after(DAY_MS)).toEqual({});
  t.desk.settings.SMTP_URL = SMTP_URL;
  expect(Object.keys(await t.after(MINUTE_MS))).toEqual(APPROVERS);
});

test("a pass that dies before its commit loses nothing, and two at once double nothing", async () => {
  const t = await liveDesk();
  await t.ask();
  const write = (work) => t.desk.db.write((tx) => work(tx).then(() => Promise.reject(new Error("Died"))));
  const dying = {
    ...t.desk,
    db: Object.assign(Object.create(t.desk.db), { write, snapshot: (work) => t.desk.db.snapshot(work) }),
  };
  await expect(notifyStaff(dying, RUNNING)).rejects.toThrow("Died");
  expect(await t.desk.db.read.mailMessage.count()).toBe(0);
  await Promise.all([notifyStaff(t.desk, RUNNING), notifyStaff(t.desk, RUNNING)]);
  expect(Object.keys(await t.after(GATHER_MS))).toEqual(APPROVERS);
});

test("the demo shows messages, and all that its Needs attention counts is a topic", async () => {
  const desk = await emptyDesk({ kind: "demo" });
  await fillDemo(desk, { payments: 100 });
  await desk.db.write(async (tx) => {
    const { id: providerAccountId } = await tx.providerAccount.findFirstOrThrow();
    const notice = {
      id: "1",
      key: "1",
      providerAccountId,
      paid: true,
      isOpen: true,
      receivedAt: desk.clock.now(),
    };
    await tx.providerNotice.create({ data: notice });
    // Debts have their own test above.
    await tx.refund.updateMany({ where: { debt: "owed" }, data: { debt: "closed", owedAmount: 0 } });
    await tx.reconciledDay.updateMany({ data: { openDifferences: 1 } });
    await tx.accountSync.updateMany({ data: { startedAt: new Date(0), dueAt: new Date(0) } });
    await tx.syncState.updateMany({ data: { lastPageAt: null } });
    await tx.installation.updateMany({ data: { restoredAt: desk.clock.now() } });
  });
  await notifyStaff(desk, RUNNING);
  const { admin } = await watchOutbox(desk)();
  const besides = ["the stalled sync", "the restore"];
  const proposals = await desk.db.read.proposal.count({
    where: { outcome: null, refund: { attention: { not: null } } },
  });
  const count = (await countAttention(desk.db.read)) + proposals + besides.length;
  expect(admin.subject).toContain(`await approval · ${count} things need attention`);
});

test("a request is told to those whose approval limit covers it, and to all if nobody's does", async () => {
  const t = await liveDesk();
  const limit = (holderId, amount) =>
    setLimit(t.desk, { actor: t.users.admin, kind: "approver", holderId, currency: "TRY", amount });
  await limit(null, 50_00);
  await limit(t.users.finance.id, 100_00);
  await t.ask({ amount: 100_00 });
  expect(Object.keys(await t.after(GATHER_MS))).toEqual(["finance"]);

  await t.ask({ amount: 100_01 });
  const told = await t.after(GATHER_MS);
  expect(Object.keys(told)).toEqual(APPROVERS);
  expect(told.admin.rows[0].value).toContain("Above everyone’s approval limit");
  await limit(t.users.secondFinance.id, null);
  expect(Object.keys(await t.after(GATHER_MS))).toEqual(["second-finance"]);
});
