import { expect, onTestFinished, test } from "vitest";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { answerPaymentCase, confirmPaymentCase } from "@/lib/features/attention/decide-payment-case";
import { listAttention } from "@/lib/features/attention/list-attention";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import type { DifferenceAction } from "@/lib/features/imports/file-row";
import { setSync } from "@/lib/features/sync/set-sync";
import { listFiles } from "@/lib/features/uploads/list-files";
import { listFileRows } from "@/lib/features/uploads/read-file";
import { CONNECTORS as connectors } from "@/lib/providers/registry";
import type { Provider } from "@/tests/stand-ins/start-stand-in";
import { DAY_END, YESTERDAY } from "@/tests/support/open-test-desk";
import { addStandInAccount, REACHES_STAND_INS } from "@/tests/support/stand-in-account";
import { confirmOpenProposal } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";
import { KEEP_ROWS_DAYS } from "@/lib/features/listed-returns/daily-limits";
import { listDays } from "./list-days";
import { findDueDays, reconcileDay } from "./reconcile-day";
import { resolveDifference } from "./resolve-difference";

const [DAY, NEXT_DAY, SALE] = ["2026-06-15", "2026-06-16", "25180208"];

async function setUp(connector: Provider = "iyzico") {
  const t = await testDesk(REACHES_STAND_INS);
  const { provider, account, partner } = await addStandInAccount(t, connector);
  onTestFinished(() => provider.close());
  provider.addSale({ id: SALE, amount: 120_00, paidAt: new Date(YESTERDAY) });
  const switchSync = (on: boolean) =>
    setSync(t.desk, { actor: t.users.admin, accountId: account.id, on, days: 2 });
  await switchSync(true);
  await t.worker.drain();
  const actor = t.users.finance;
  const payment = await t.desk.db.read.payment.findFirstOrThrow();

  async function day(date = DAY) {
    const { accounts } = await listDays(t.desk, { actor, connectors, cursor: date });
    return accounts[0].days[0];
  }
  async function rows(date = DAY) {
    const filter = { fileId: (await day(date)).fileId, outcome: null, cursor: null, limit: 50 };
    return (await listFileRows(t.desk, { actor, filter })).data;
  }
  return {
    t,
    provider,
    account,
    payment,
    switchSync,
    day,
    rows,
    verdict: async (date = DAY) => (await day(date)).verdict,
    async refund(amount: number) {
      const { id } = await t.request({ actor: partner.actor, payment: payment.id, amount });
      await t.worker.drain();
      expect((await t.refund(id)).status).toBe("succeeded");
      return id;
    },
    async resolve(position: number, action: DifferenceAction) {
      await resolveDifference(t.desk, {
        actor,
        fileId: (await day()).fileId,
        position,
        action,
        note: "Seen in the panel",
      });
    },
  };
}

test.each(["iyzico", "netahsilat"] as const)(
  "at %s, our refund counts once and a booked panel refund agrees",
  async (connector) => {
    const { t, provider, payment, refund, verdict, rows } = await setUp(connector);
    await refund(30_00);
    t.clock.advance(MINUTE_MS);
    provider.refundInPanel(SALE, { amount: 10_00 });
    await t.pass(HOUR_MS);
    expect(await verdict()).toBe("not_over");
    await t.pass(DAY_MS);
    expect([await verdict("2026-06-14"), await verdict()]).toEqual(["agrees", "agrees"]);
    expect(await rows()).toMatchObject([
      { outcome: "matched", amount: 30_00 },
      { outcome: "matched", amount: 10_00 },
    ]);
    expect((await t.payment(payment.id)).refunded).toBe(40_00);
    expect((await listFiles(t.desk, { actor: t.users.finance, cursor: null })).data).toEqual([]);
  },
);

test("a row that two people find to be a mistake closes its difference, and books nothing", async () => {
  const { t, provider, payment, rows, verdict } = await setUp("paynet");
  provider.ledger.enter({ saleId: SALE, amount: 10_00 }, "declined");
  await t.pass(DAY_MS);
  const { id: caseId, amount } = await t.desk.db.read.paymentCase.findFirstOrThrow();
  await answerPaymentCase(t.desk, { actor: t.users.finance, caseId, answer: "mistake", evidence: "Refused" });
  await t.pass(HOUR_MS);
  expect(await verdict()).toBe("differences");
  await confirmPaymentCase(t.desk, {
    actor: t.users.secondFinance,
    caseId,
    proposal: "mistake",
    amount: Number(amount),
  });
  await t.worker.drain();
  expect(await rows()).toMatchObject([{ inCase: "mistake", actions: [] }]);
  expect([await verdict(), (await t.payment(payment.id)).refunded]).toEqual(["agrees", 0]);
});

test("a refund that the provider lacks is a difference under Needs attention, until its row comes late", async () => {
  const { t, provider, refund, day, verdict, rows } = await setUp();
  await refund(30_00);
  const hidden = provider.ledger.entries.splice(0);
  await t.pass(DAY_MS);
  expect(await day()).toMatchObject({ verdict: "differences", openDifferences: 1 });
  expect(await rows()).toMatchObject([{ outcome: "only_ours", actions: ["correct", "dismiss"] }]);
  const attention = () =>
    listAttention(t.desk, { actor: t.users.finance, view: "all", cursor: null, limit: 10 });
  expect(await attention()).toMatchObject({ counts: { all: 1 }, openDays: [{ date: DAY }] });
  provider.ledger.entries.push(...hidden);
  await t.pass(5 * MINUTE_MS);
  expect([await verdict(), (await attention()).counts.all]).toEqual(["agrees", 0]);
});

test("a refund whose row may be the one that cannot be read is not offered for correction", async () => {
  const { t, provider, refund, rows } = await setUp("netahsilat");
  await refund(30_00);
  provider.ledger.entries[0].amount = 0.5;
  await t.pass(DAY_MS);
  expect(await rows()).toMatchObject([{ inCase: "open", actions: [] }]);
});

test("a dismissal outlasts later comparisons, and a correction stays open until a second person confirms it", async () => {
  const { t, provider, refund, day, verdict, rows, resolve } = await setUp();
  await refund(30_00);
  await refund(20_00);
  provider.ledger.entries.length = 0;
  await t.pass(DAY_MS);
  await resolve(0, "dismiss");
  expect((await day()).openDifferences).toBe(1);
  await resolve(1, "correct");
  await t.pass(HOUR_MS);
  expect((await day()).openDifferences).toBe(1);
  await confirmOpenProposal(t);
  await t.worker.drain();
  expect(await verdict()).toBe("agrees");
  expect(await rows()).toMatchObject([{ position: 0, resolution: { action: "dismiss" }, actions: [] }]);
});

test("a day that agreed opens again when a refund that the provider lists is corrected", async () => {
  const { t, refund, verdict, rows, resolve, switchSync, payment } = await setUp();
  const refundId = await refund(30_00);
  await t.pass(DAY_MS);
  await switchSync(false);
  await proposeResolution(t.desk, {
    actor: t.users.finance,
    refundId,
    kind: "correction",
    evidence: "It came back",
  });
  await confirmOpenProposal(t);
  await t.worker.drain();
  expect(await rows()).toMatchObject([{ position: 1, outcome: "only_provider" }]);
  await expect(resolve(0, "dismiss")).rejects.toMatchObject({ code: "not_found" });
  await resolve(1, "record_outside");
  expect(await verdict()).toBe("comparing");
  await t.worker.drain();
  expect([await verdict(), (await t.payment(payment.id)).refunded]).toEqual(["agrees", 30_00]);
});

test("a held panel refund is open, offers only its case, and agrees once that is answered", async () => {
  const { t, provider, payment, verdict, rows, resolve } = await setUp();
  await t.request({ actor: t.users.support, payment: payment.id, amount: 30_00, reason: "other" });
  provider.refundInPanel(SALE, { amount: 30_00 });
  await t.pass(DAY_MS);
  expect(await verdict()).toBe("differences");
  expect(await rows()).toMatchObject([{ inCase: "open", paymentId: payment.id, actions: [] }]);
  await expect(resolve(0, "record_outside")).rejects.toMatchObject({ code: "changed_meanwhile" });
  const { id: caseId } = await t.desk.db.read.paymentCase.findFirstOrThrow();
  await answerPaymentCase(t.desk, {
    actor: t.users.finance,
    caseId,
    answer: "other_refund",
    evidence: "Seen in the panel",
  });
  await t.worker.drain();
  expect(await verdict()).toBe("agrees");
});

test("a refund that the provider lists after midnight is no alarm, and does not stand in for a second one", async () => {
  const { t, provider, refund, verdict, rows } = await setUp();
  t.clock.advance(Date.parse(DAY_END) - t.clock.now().getTime() - 1000);
  await refund(30_00);
  provider.ledger.entries[0].createdAt = new Date(Date.parse(DAY_END) + 1000);
  await t.pass(HOUR_MS);
  expect([await verdict(), await rows()]).toEqual(["agrees", []]);
  await refund(30_00);
  provider.ledger.entries.pop();
  await t.pass(DAY_MS);
  expect([await verdict(), await verdict(NEXT_DAY)]).toEqual(["agrees", "differences"]);
});

test("a day whose list fails, or has a row that may be a refund, does not agree", async () => {
  const { t, provider, account, verdict } = await setUp();
  provider.intercept = ({ query }, response) =>
    query.get("transactionDate") === DAY && Boolean(response.writeHead(502).end());
  await t.pass(DAY_MS);
  expect(await verdict()).toBe("not_read");
  provider.intercept = undefined;
  await t.pass(HOUR_MS);
  expect(await verdict()).toBe("agrees");
  const data = {
    id: "1",
    providerAccountId: account.id,
    list: DAY,
    readingId: "1",
    field: "price",
    mayBeReturn: true,
  };
  await t.desk.db.write((tx) => tx.syncProblem.create({ data }));
  expect(await verdict()).toBe("bad_rows");
});

test("where refunds have a list of their own, a day waits for that too", async () => {
  const { t, provider, verdict } = await setUp("netahsilat");
  provider.intercept = ({ path }, response) =>
    /reversals/i.test(path) && Boolean(response.writeHead(502).end());
  await t.pass(DAY_MS);
  expect(await verdict()).toBe("not_read");
});

test("a refund that was paid by hand is not looked for", async () => {
  const { t, provider, refund, verdict } = await setUp();
  const id = await refund(30_00);
  provider.ledger.entries.length = 0;
  const manual = await t.desk.db.write((tx) =>
    tx.providerAccount.create({
      data: {
        id: "manual",
        name: "By hand",
        connector: "manual",
        sealedSettings: "",
        createdAt: t.clock.now(),
      },
    }),
  );
  await t.desk.db.write((tx) =>
    tx.refund.updateMany({ where: { id }, data: { providerAccountId: manual.id } }),
  );
  await t.pass(DAY_MS);
  expect(await verdict()).toBe("agrees");
});

test("two nodes compare a day once, and its verdict outlives its fetched rows", async () => {
  const { t, refund, verdict, switchSync } = await setUp();
  const { read } = t.desk.db;
  await refund(30_00);
  await t.pass(DAY_MS);
  await switchSync(false);
  const where = { date: DAY };
  await t.desk.db.write((tx) =>
    tx.reconciledDay.updateMany({ where, data: { version: 0, dueAt: t.clock.now() } }),
  );
  const [due] = await findDueDays(t.desk, connectors);
  await Promise.all([1, 2].map(() => reconcileDay(t.desk, due, FULL_SPEED)));
  expect(await read.reconciledDay.findMany({ where })).toMatchObject([{ version: 1, dueAt: null }]);

  await t.pass((KEEP_ROWS_DAYS - 1) * DAY_MS);
  expect(await read.listedReturn.count()).toBe(1);
  await t.pass(DAY_MS);
  expect([await read.listedReturn.count(), await verdict()]).toEqual([0, "agrees"]);
});
