import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { textOf } from "@/lib/base/spreadsheets/cell";
import { writeWorkbook } from "@/lib/base/spreadsheets/write-xlsx";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { flagPaidTwice } from "@/lib/core/payments/paid-twice";
import { readRules } from "@/lib/core/refunds/match-rule";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { splitOffUnpaid } from "@/lib/core/sending/split-refund";
import { exportList } from "@/lib/entry/dashboard/export-list";
import { addRule } from "@/lib/features/approval-rules/add-rule";
import { versionOfRules } from "@/lib/features/approval-rules/edit-rules";
import { changeBusiness } from "@/lib/features/business/change-business";
import { closeDebt } from "@/lib/features/attention/decide-debt";
import { answerPaymentCase, confirmPaymentCase } from "@/lib/features/attention/decide-payment-case";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { runWrite } from "@/lib/platform/context/write-context";
import { CONNECTORS } from "@/lib/providers/registry";
import { chargeBack } from "@/tests/support/money-out";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { lifeOf, line } from "@/tests/support/payment-life";
import { readWorkbook } from "@/tests/support/read-workbook";
import { layOutRelease, openRelease, RELEASES } from "@/tests/support/released-database";
import { testDesk } from "@/tests/support/test-desk";
import { closeMonth, reopenMonth } from "./close-month";
import { exportMonth } from "./export-month";
import { amountOf, BALANCE_FIGURES, FIGURES, VIEWS } from "./figures";
import { listRows, rowFilterSchema } from "./list-rows";
import { readMonthEnd } from "./read-month-end";

const [JUNE, JULY] = ["2026-06", "2026-07"];
/** Midnight in Istanbul, when it is still June in UTC. */
const JULY_BEGINS = Date.parse("2026-06-30T21:00:00Z");
const actor = {
  type: "user",
  id: "reader",
  name: "Sample Reader",
  role: "viewer",
} as TestDesk["users"]["viewer"];

const languageOf = (locale) => ({ locale, timeZone: "Europe/Istanbul", messages: MESSAGES[locale] });
const goTo = (t: TestDesk, ms: number) => t.clock.advance(ms - Number(t.clock.now()));

async function rowsOf(desk, { sandbox = true, ...filter }) {
  const rows = [];
  let cursor = null;
  do {
    const page = await listRows(desk, {
      actor,
      sandbox,
      ...rowFilterSchema.parse({ ...filter, cursor, limit: 2 }),
    });
    rows.push(...page.data);
    cursor = page.nextCursor;
  } while (cursor);
  return rows;
}

/** The five figures in lira. On the way it checks that every figure of the month equals its rows. */
async function balanceOf({ desk }, month, { view = "today", sandbox = true, ...filter } = {}) {
  const { totals, closed } = await readMonthEnd(desk, { actor, month, sandbox, currency: "TRY" });
  for (const figures of closed ? VIEWS : (["today"] as const)) {
    for (const figure of FIGURES) {
      const rows = await rowsOf(desk, { month, sandbox, currency: "TRY", figures, figure, ...filter });
      const sum = rows.reduce((total, { amount }) => total + amount, 0n);
      expect(sum, `${figure}, ${figures}`).toBe(amountOf(totals[figures], { figure, ...filter }));
    }
  }
  return BALANCE_FIGURES.map((figure) => Number(amountOf(totals[view], { figure, ...filter })) / 100);
}

async function workbookOf(t: TestDesk, month, { locale = "en", sandbox = true } = {}) {
  const options = {
    actor: t.users.viewer,
    month,
    sandbox,
    language: languageOf(locale),
    connectors: CONNECTORS,
  };
  const pieces = [];
  for await (const piece of writeWorkbook((await exportMonth(t.desk, options)).sheets)) pieces.push(piece);
  return readWorkbook(Buffer.concat(pieces));
}

async function refund(
  t: TestDesk,
  lira: number,
  { partner = t.partner, by = partner.actor, ...payment } = {},
) {
  const { id } = await t.addPayment({ partner, ...payment });
  const made = await t.request({ actor: by, payment: id, amount: lira * 100, reason: "other" });
  await t.worker.drain();
  return t.refund(made.id);
}

async function correct(t: TestDesk, refundId: string) {
  const evidence = "The bank returned it";
  await proposeResolution(t.desk, { actor: t.users.finance, refundId, kind: "correction", evidence });
  const { id } = await t.desk.db.read.proposal.findFirstOrThrow({ where: { refundId } });
  await confirmProposal(t.desk, { actor: t.users.secondFinance, proposalId: id });
}

test("a month adds up and carries over, in the business's time zone and in one currency and mode", async () => {
  const t = await testDesk();
  const { support, finance } = t.users;
  await refund(t, 1);
  const [approved, rejected] = [await refund(t, 2, { by: support }), await refund(t, 4, { by: support })];
  await refund(t, 8, { by: support });
  await refund(t, 50, { currency: "EUR" });
  await refund(t, 50, { partner: await t.addPartner({ sandbox: false }) });
  goTo(t, JULY_BEGINS - 1);
  await refund(t, 16);
  goTo(t, JULY_BEGINS);
  await refund(t, 32);
  await approveRefund(t.desk, { actor: finance, refundId: approved.id });
  await rejectRefund(t.desk, { actor: finance, refundId: rejected.id, comment: "No" });
  await t.worker.drain();

  expect(await balanceOf(t, JUNE)).toEqual([0, 31, 17, 0, 14]);
  expect(await balanceOf(t, JULY)).toEqual([14, 32, 34, 4, 8]);
  expect(await readMonthEnd(t.desk, { actor, sandbox: true })).toMatchObject({
    month: JUNE,
    months: [JULY, JUNE],
    currencies: ["TRY", "EUR"],
  });

  const query = new URLSearchParams(
    "status=succeeded&dateOf=settledAt&from=2026-07-01&to=2026-07-31&currency=TRY&sandbox=true",
  );
  const list = await exportList(t.desk, {
    actor: finance,
    list: "refunds",
    format: "csv",
    query,
    language: languageOf("en"),
  });
  const amounts = [];
  for await (const rows of list.slices) amounts.push(...rows.map((cells) => textOf(cells[2])));
  expect(amounts).toEqual(["32.00", "2.00"]);
});

test("a failed refund is owed once, whether it is repeated, paid elsewhere or closed", async () => {
  const t = await testDesk();
  const { support, finance } = t.users;
  const fail = (lira) => refund(t, lira, { lastFour: "0002" });
  const [repeated, refused, closed, elsewhere] = [await fail(1), await fail(2), await fail(4), await fail(8)];
  await fail(16);
  expect(await balanceOf(t, JUNE)).toEqual([0, 31, 0, 0, 31]);

  goTo(t, JULY_BEGINS + DAY_MS);
  await requestAgain(t.desk, { actor: support, refundId: repeated.id });
  const repeat = await requestAgain(t.desk, { actor: support, refundId: refused.id });
  await rejectRefund(t.desk, { actor: finance, refundId: repeat.id, comment: "Another card" });
  await closeDebt(t.desk, { actor: finance, refundId: closed.id, comment: "Took a voucher" });
  const found = { key: "1", amount: 8_00, evidence: "Seen in the panel", refundedOn: "2026-06-20" };
  await recordOutsideRefund(t.desk, { actor: finance, payment: elsewhere.paymentId, ...found });

  expect(await balanceOf(t, JUNE)).toEqual([0, 31, 8, 0, 23]);
  expect(await balanceOf(t, JULY)).toEqual([23, 2, 0, 6, 19]);
  expect(await rowsOf(t.desk, { month: JULY, figure: "dropped" })).toMatchObject([
    { cause: "closed", amount: 4_00n },
    { cause: "rejected", amount: 2_00n },
  ]);
});

test("lines that are split off in the next month were requested with their whole", async () => {
  const t = await testDesk();
  const partner = await t.addPartner({ sandbox: false });
  const { id } = await refund(t, 100, {
    partner,
    items: [line("A", 70_00), line("B", 30_00)],
  });
  goTo(t, JULY_BEGINS);
  await runWrite(t.desk, t.users.finance, async (ctx) => {
    const whole = await findRefund(ctx.tx, ctx.actor, id);
    await splitOffUnpaid(ctx, whole, { itemIds: [whole.lines[1].itemId], result: {} });
  });
  await recordManualRefund(t.desk, { actor: t.users.finance, refundId: id, bankReference: "EFT-1" });
  expect(await balanceOf(t, JUNE, { sandbox: false })).toEqual([0, 100, 0, 0, 100]);
  expect(await balanceOf(t, JULY, { sandbox: false })).toEqual([100, 0, 70, 0, 30]);
});

test("commission, KDV, chargebacks and overpayments count in their own months", async () => {
  const t = await testDesk();
  const items = [
    { ...line("A", 120_00), taxRate: 20 },
    { ...line("B", 110_00), taxRate: 10 },
  ];
  await refund(t, 115, { amount: 230_00, commission: 4_00, items });
  const sale = await t.addPayment();
  await chargeBack(t, sale, 30_00);
  const payment = await t.desk.db.read.payment.findUniqueOrThrow({ where: { id: sale.id } });
  const twice = { amount: 10_00n, refundIds: [] };
  await runWrite(t.desk, t.users.finance, (ctx) => flagPaidTwice(ctx, payment, twice));
  goTo(t, JULY_BEGINS);
  const { id: caseId } = await t.desk.db.read.paymentCase.findFirstOrThrow({ where: { kind: "paid_twice" } });
  const part = { caseId, amount: 4_00, evidence: "Sent back by transfer" };
  await answerPaymentCase(t.desk, { actor: t.users.finance, ...part, answer: "recovered" });
  await confirmPaymentCase(t.desk, { actor: t.users.secondFinance, ...part, proposal: "recovered" });

  const besides = async (month) => {
    await balanceOf(t, month);
    const { today } = (await readMonthEnd(t.desk, { actor, month, sandbox: true })).totals;
    const others = today.filter(({ figure }) => !BALANCE_FIGURES.includes(figure as never));
    return Object.fromEntries(others.map(({ figure, rate, amount }) => [figure + (rate ?? ""), amount]));
  };
  expect(await besides(JUNE)).toEqual({
    commission: "200",
    tax20: "1000",
    tax10: "500",
    charged_back: "3000",
    overpaid: "1000",
  });
  expect(await besides(JULY)).toEqual({ recovered: "400" });
});

test("a closed month keeps its figures, and shows what changed later with its rows", async () => {
  const t = await testDesk();
  const { finance, support } = t.users;
  const partner = await t.addPartner({ sandbox: false });
  const other = await t.addPartner({ sandbox: false });
  const [first, second] = [partner, other].map((one) => one.partner.defaultAccountId);
  await t.desk.db.write((tx) =>
    tx.accountGrant.create({ data: { partnerId: partner.actor.id, providerAccountId: second } }),
  );
  const returned = await refund(t, 10, { partner });
  await recordManualRefund(t.desk, { actor: finance, refundId: returned.id, bankReference: "EFT-1" });
  const sale = await t.addPayment({ partner });
  const outside = (key, amount) =>
    recordOutsideRefund(t.desk, {
      actor: finance,
      payment: sale.id,
      key,
      amount,
      evidence: "In the panel",
      refundedOn: "2026-06-15",
    });
  await outside("1", 20_00);
  const book = { month: JUNE, currency: "TRY", sandbox: false };
  const june = (options = {}) => balanceOf(t, JUNE, { sandbox: false, ...options });

  await expect(closeMonth(t.desk, { actor: finance, ...book })).rejects.toThrow(/not over yet/);
  goTo(t, JULY_BEGINS);
  await expect(closeMonth(t.desk, { actor: support, ...book })).rejects.toMatchObject({ code: "forbidden" });
  const twice = await Promise.allSettled([1, 2].map(() => closeMonth(t.desk, { actor: finance, ...book })));
  expect(twice.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await june({ view: "adjustments" })).toEqual([0, 0, 0, 0, 0]);

  await correct(t, returned.id);
  await outside("2", 5_00);
  await lifeOf(t, sale.id).correct({ providerAccount: second }, partner.actor);
  expect(await june({ view: "closed" })).toEqual([0, 30, 30, 0, 0]);
  expect(await june()).toEqual([0, 35, 25, 0, 10]);
  expect(await june({ view: "adjustments", accountId: first })).toEqual([0, -20, -30, 0, 10]);
  expect(await june({ view: "adjustments", accountId: second })).toEqual([0, 25, 25, 0, 0]);
  expect(await balanceOf(t, JULY, { sandbox: false })).toEqual([10, 0, 0, 0, 10]);

  const workbook = await workbookOf(t, JUNE, { sandbox: false });
  expect(Object.keys(workbook)).toEqual(["Summary", "Rows", "Adjustments", "Controls", "Reconciliation"]);
  expect(workbook.Summary.slice(0, 3).map((row) => [row.Figures, Number(textOf(row.Paid))])).toEqual([
    ["As closed", 30],
    ["Adjustments", -5],
    ["Today", 25],
  ]);
  const paid = workbook.Adjustments.filter((row) => row.Figure === "Paid").map((row) =>
    Number(textOf(row.Amount)),
  );
  expect(paid.sort((a, b) => a - b)).toEqual([-20, -10, 5, 20]);

  await expect(reopenMonth(t.desk, { actor: finance, ...book, comment: " " })).rejects.toMatchObject({
    code: "invalid_request",
  });
  await reopenMonth(t.desk, { actor: finance, ...book, comment: "Closed too early" });
  expect((await readMonthEnd(t.desk, { actor, ...book })).closed).toBeNull();
  const { Controls } = await workbookOf(t, JUNE, { sandbox: false });
  expect(Controls.filter((row) => row.Control === "Closing").map((row) => row.Note)).toEqual([
    "Sample Finance closed Jun 2026 in TRY.",
    expect.stringMatching(/reopened Jun 2026[^]*Closed too early/),
  ]);
});

test("a new time zone moves a refund that nobody touched into a closed month", async () => {
  const t = await testDesk();
  goTo(t, JULY_BEGINS);
  await refund(t, 7);
  goTo(t, JULY_BEGINS + DAY_MS);
  await closeMonth(t.desk, { actor: t.users.finance, month: JUNE, currency: "TRY", sandbox: true });
  await changeBusiness(t.desk, { actor: t.users.admin, timeZone: "UTC" });
  expect(await balanceOf(t, JUNE, { view: "adjustments" })).toEqual([0, 7, 7, 0, 0]);
});

test("the workbook has numbers, dates and text as such, and says who did what", async () => {
  const t = await testDesk();
  const { finance, support, secondFinance, admin } = t.users;
  const partner = await t.addPartner({ sandbox: false });
  const approved = await refund(t, 12, { partner, by: support, orderId: "=1+1" });
  await approveRefund(t.desk, { actor: finance, refundId: approved.id });
  const direct = await refund(t, 3, { partner });
  for (const { id, number } of [approved, direct])
    await recordManualRefund(t.desk, { actor: secondFinance, refundId: id, bankReference: `EFT-${number}` });
  await correct(t, direct.id);
  await recordOutsideRefund(t.desk, {
    actor: finance,
    payment: approved.paymentId,
    key: "1",
    amount: 5_00,
    evidence: "In the panel",
  });
  const anything = { source: null, partnerId: null, reason: null, minTotal: null, maxTotal: null };
  const version = versionOfRules(await readRules(t.desk.db.read));
  await addRule(t.desk, {
    actor: admin,
    version,
    place: 1,
    rule: { ...anything, currency: "USD", approvals: 2 },
  });
  await refund(t, 99);

  const { Summary, Rows, Controls } = await workbookOf(t, JUNE, { sandbox: false });
  expect(Summary.map((row) => [row.Group, Number(textOf(row.Paid))])).toEqual([
    ["Total", 17],
    ["Provider account", 17],
    ["Partner", 17],
  ]);
  expect(Rows[0]).toMatchObject({
    Order: "=1+1",
    Paid: { number: expect.stringMatching(/^12/) },
    Date: { date: expect.stringContaining("2026-06-15") },
  });
  expect(Controls).toMatchObject([
    { Control: "Rule change", "Done by": "Sample Admin (admin@example.com)" },
    { Control: "Correction" },
    { Control: "Correction" },
    {
      Control: "Refund that needs approval",
      "Requested by": "Sample Support (support@example.com)",
      "Approved by": "Sample Finance (finance@example.com)",
      "Paid by": "Sample Second Finance (second-finance@example.com)",
    },
    {
      Control: "Refund without approval",
      "Requested by": partner.partner.name,
      "Approved by": "",
      "Paid by": "",
    },
    { Control: "Refund made elsewhere", "Done by": "Sample Finance (finance@example.com)" },
  ]);
  expect(Object.keys(await workbookOf(t, JUNE, { locale: "tr" }))).toEqual([
    "Özet",
    "Satırlar",
    "Kontroller",
    "Mutabakat",
  ]);
});

test.each(RELEASES)("the data of release %s adds up to its payments' balances", async (release) => {
  const desk = await openRelease(release, await layOutRelease(release));
  const { read } = desk.db;
  const books = await read.payment.groupBy({
    by: ["sandbox"],
    where: { currency: "TRY" },
    _sum: { refunded: true, reserved: true },
  });
  expect(await read.refund.count({ where: { status: "failed" } })).toBeGreaterThan(0);
  for (const { sandbox, _sum } of books) {
    let [owed, paidInAll] = [0, 0];
    for (const month of (await readMonthEnd(desk, { actor, sandbox })).months.reverse()) {
      const [start, requested, paid, dropped, end] = (await balanceOf({ desk }, month, { sandbox })).map(
        (lira) => Math.round(lira * 100),
      );
      expect([start, start + requested - paid - dropped]).toEqual([owed, end]);
      [owed, paidInAll] = [end, paidInAll + paid];
    }
    const debts = await read.refund.aggregate({
      where: { sandbox, currency: "TRY" },
      _sum: { owedAmount: true },
    });
    expect([paidInAll, owed]).toEqual([
      Number(_sum.refunded),
      Number(_sum.reserved + (debts._sum.owedAmount ?? 0n)),
    ]);
  }
});
