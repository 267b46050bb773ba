import { expect, test } from "vitest";
import { HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { MAX_AMOUNT } from "@/lib/base/money/currency";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { captureOrFailPayment } from "@/lib/core/recording/capture-or-fail-payment";
import { recordPayments } from "@/lib/core/recording/record-payments";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { applyAnswer } from "@/lib/core/sending/apply-answer";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { changeBusiness } from "@/lib/features/business/change-business";
import { listRefunds, refundFilterSchema } from "@/lib/features/refund-views/list-refunds";
import { verify } from "@/lib/features/verify/verify";
import { verifyTotals } from "@/lib/features/verify/verify-totals";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { testDesk } from "@/tests/support/test-desk";
import { OWN_WORDS } from "./daily-total";
import { readReport, reportFilterSchema } from "./read-report";
import { isRecounting, recountNextDate, startRecount } from "./recount-totals";

const JUNE = { from: "2026-06-01", to: "2026-06-30" };
const JULY = { from: "2026-07-01", to: "2026-07-31" };

async function setUp(options) {
  const app = await testDesk(options);
  const actor = app.users.viewer;
  const report = (filter = {}) => readReport(app.desk, { actor, filter: reportFilterSchema.parse(filter) });
  return {
    ...app,
    report,
    refundedByDate: async () =>
      Object.fromEntries(
        (await report(JUNE)).steps
          .filter((step) => step.refunded.count)
          .map((step) => [step.from, step.refunded.amount]),
      ),
    async payOut(fields) {
      const refund = await app.request(fields);
      await app.worker.drain();
      return refund;
    },
    expectTrueTotals: async () => expect(await verifyTotals(app.desk.db.read)).toEqual([]),
  };
}

test("there is no report before the first payment", async () => {
  expect(await (await setUp()).report()).toBeNull();
});

test("sold on 30 June and refunded on 2 July is July's refund", async () => {
  const { report, addPayment, payOut } = await setUp({ now: "2026-07-02T09:00:00Z" });
  await payOut({ payment: (await addPayment({ paidAt: "2026-06-30T09:00:00Z" })).id, amount: 30_00 });
  expect(await report(JUNE)).toMatchObject({
    paid: { amount: "10000" },
    refunded: { count: 0 },
    rateBasisPoints: 0,
  });
  expect(await report(JULY)).toMatchObject({
    paid: { count: 0 },
    refunded: { count: 1, amount: "3000" },
    rateBasisPoints: null,
    previous: { paid: { amount: "10000" } },
  });
});

test("a day is the business's day, the same in the chart and the list", async () => {
  const { desk, clock, users, addPayment, payOut, refundedByDate } = await setUp();
  const payment = (await addPayment()).id;
  for (const [time, amount] of [
    ["2026-06-15T20:59:59.999Z", 1_00],
    ["2026-06-15T21:00:00Z", 2_00],
  ]) {
    clock.set(time);
    await payOut({ payment, amount });
  }
  expect(await refundedByDate()).toEqual({ "2026-06-15": "100", "2026-06-16": "200" });
  const filter = refundFilterSchema.parse({
    from: "2026-06-15",
    to: "2026-06-15",
    status: "succeeded",
    dateOf: "settledAt",
  });
  expect((await listRefunds(desk, { actor: users.viewer, filter })).data).toMatchObject([{ amount: 100n }]);
});

test("currencies, and live and sandbox data, are kept apart", async () => {
  const { report, addPayment, addPartner, payOut } = await setUp();
  await payOut({ payment: (await addPayment()).id, amount: 30_00 });
  await addPayment({ amount: 200_00 });
  await addPayment({ currency: "EUR", amount: 5_00 });
  expect(await report()).toMatchObject({
    sandbox: true,
    currency: "TRY",
    paid: { count: 2, amount: "30000" },
    rateBasisPoints: 1000,
  });
  await addPayment({ partner: await addPartner({ sandbox: false }), amount: 7_00 });
  expect(await report()).toMatchObject({ sandbox: false, paid: { amount: "700" }, refunded: { count: 0 } });
  expect(await report({ sandbox: true, currency: "EUR" })).toMatchObject({
    paid: { amount: "500" },
    refunded: { count: 0 },
  });
});

test("only paid payments and succeeded refunds count, by reason and account", async () => {
  const { desk, partner, users, report, addPayment, payOut, expectTrueTotals } = await setUp();
  const payment = (await addPayment()).id;
  for (const status of ["captured", "failed", null]) {
    const pending = await addPayment({ status: "pending" });
    if (status)
      await captureOrFailPayment(desk, { actor: partner.actor, payment: pending.id, input: { status } });
  }
  for (const [reason, amount] of [
    ["damaged", 10_00],
    ["damaged", 5_00],
    ["Order 1", 4_00],
    ["Order 2", 3_00],
    [null, 2_00],
  ]) {
    await payOut({ payment, reason, amount });
  }
  await payOut({ payment: (await addPayment({ lastFour: "0002" })).id, amount: 9_00 });
  await payOut({ actor: users.support, payment, amount: 9_00 });
  expect(await report()).toMatchObject({
    paid: { count: 3 },
    reasons: [
      { reason: "damaged", count: 2, amount: "1500" },
      { reason: OWN_WORDS, count: 2, amount: "700" },
      { reason: "", count: 1, amount: "200" },
    ],
    accounts: [
      { name: "Sample Shop 1 (sandbox)", refunded: { count: 5, amount: "2400" }, rateBasisPoints: 800 },
    ],
  });
  await expectTrueTotals();
});

test("a correction leaves the day on which the refund had counted, and an outside refund joins its own", async () => {
  const { desk, clock, users, addPayment, payOut, refundedByDate, expectTrueTotals } = await setUp();
  const payment = (await addPayment()).id;
  const { id } = await payOut({ payment, amount: 30_00 });
  clock.set("2026-06-20T09:00:00Z");
  const actor = users.finance;
  await runWrite(desk, actor, async (ctx) =>
    transitionRefund(ctx, await lockRefund(ctx.tx, actor, id), {
      event: "corrected",
      details: { code: null, message: null },
    }),
  );
  const outside = { key: "k", evidence: "Seen in the provider's panel", refundedAt: "2026-06-17T09:00:00Z" };
  await recordOutsideRefund(desk, { actor, payment, amount: 5_00, ...outside });
  expect(await refundedByDate()).toEqual({ "2026-06-17": "500" });
  await expectTrueTotals();
});

test("time to approval runs to the last approval, and leaves out what needed none or was rejected", async () => {
  const { desk, users, pass, report, addPayment, request, expectTrueTotals } = await setUp();
  const payment = (await addPayment({ amount: 90_000_00 })).id;
  await request({ payment, amount: 1_00 });
  const ask = async (amount) => (await request({ actor: users.support, payment, amount })).id;
  const [small, rejected, large] = [await ask(1_00), await ask(1_00), await ask(60_000_00)];
  await pass(10 * MINUTE_MS);
  for (const refundId of [small, large]) await approveRefund(desk, { actor: users.finance, refundId });
  await rejectRefund(desk, { actor: users.finance, refundId: rejected, comment: "No" });
  await pass(20 * HOUR_MS);
  await approveRefund(desk, { actor: users.secondFinance, refundId: large });
  await pass(0);
  const { approvals } = await report();
  expect(approvals).toMatchObject({ count: 2, meanSeconds: 10 * 3600 + 600 });
  expect(approvals.bands.filter(({ count }) => count).map(({ band }) => band)).toEqual([
    "quarter_hour",
    "day",
  ]);
  await expectTrueTotals();
});

test("a refund that the provider paid in part counts its paid part, and its approval once", async () => {
  const { desk, users, report, addPayment, request, expectTrueTotals } = await setUp();
  const items = [60_00, 40_00].map((amount) => ({
    reference: `item-${amount}`,
    name: "Item",
    quantity: 1,
    amount,
  }));
  const payment = await addPayment({ items });
  const actor = users.finance;
  const { id } = await request({ actor: users.support, payment: payment.id, full: true });
  await approveRefund(desk, { actor, refundId: id });
  await runWrite(desk, actor, async (ctx) => {
    const sending = { event: "sent", details: { method: "credit" }, fields: { attemptId: "attempt" } };
    const sent = await transitionRefund(ctx, await lockRefund(ctx.tx, actor, id), sending);
    const answer = { outcome: "succeeded", unpaidItemIds: [payment.items[1].id] };
    await applyAnswer(ctx, sent, { kind: "send", attemptId: "attempt", answer });
  });
  expect(await report()).toMatchObject({ refunded: { count: 1, amount: "6000" }, approvals: { count: 1 } });
  await expectTrueTotals();
});

test("a new time zone moves the days, also while payments arrive during the recount", async () => {
  const { desk, users, worker, report, addPayment, payOut, refundedByDate, expectTrueTotals } = await setUp({
    now: "2026-06-15T22:00:00Z",
  });
  const paidAt = "2026-06-10T22:00:00Z";
  await payOut({ payment: (await addPayment({ paidAt })).id, amount: 30_00 });
  expect(await refundedByDate()).toEqual({ "2026-06-16": "3000" });
  await changeBusiness(desk, { actor: users.admin, timeZone: "America/New_York" });
  expect((await report()).recounting).toBe(true);
  for (let step = 0; step < 4; step += 1) {
    await Promise.all([addPayment({ paidAt }), recountNextDate(desk), addPayment({ paidAt })]);
    await expectTrueTotals();
  }
  await worker.drain();
  expect(await refundedByDate()).toEqual({ "2026-06-15": "3000" });
  const tenth = await report({ from: "2026-06-10", to: "2026-06-10" });
  expect([tenth.recounting, tenth.paid.count, (await report()).paid.count]).toEqual([false, 9, 9]);
  await expectTrueTotals();
});

test("verify names a wrong, a missing and a stray total, and a recount mends them", async () => {
  const { desk, addPayment, payOut } = await setUp();
  await payOut({ payment: (await addPayment()).id, amount: 30_00 });
  await desk.db.write(async (tx) => {
    await tx.dailyTotal.updateMany({ where: { measure: "paid" }, data: { sum: 99_00 } });
    await tx.dailyTotal.updateMany({ where: { measure: "refunded" }, data: { date: "2026-01-01" } });
  });
  expect((await verify(desk.db)).differences).toEqual([
    expect.stringMatching(/2026-06-15 refunded sandbox TRY.* -1 in its count and -3000 in its sum/),
    expect.stringMatching(/2026-06-14 paid sandbox TRY.* 0 in its count and -100 in its sum/),
    expect.stringMatching(/2026-01-01 refunded sandbox TRY.* 1 in its count and 3000 in its sum/),
  ]);
  await desk.db.write((tx) => startRecount({ desk, tx }));
  while (await isRecounting(desk)) await recountNextDate(desk);
  expect((await verify(desk.db)).differences).toEqual([]);
});

test("a sum beyond JSON's numbers stays exact", async () => {
  const { report, addPayment } = await setUp();
  await Promise.all(Array.from({ length: 11 }, () => addPayment({ amount: Number(MAX_AMOUNT) })));
  expect((await report()).paid.amount).toBe(String(11n * MAX_AMOUNT));
});

test("very large payments are refused before their sum overflows, and others are still taken", async () => {
  const { desk, report, partner, addPayment } = await setUp();
  const sale = { amount: Number(MAX_AMOUNT), currency: "TRY", paidAt: desk.clock.now().toISOString() };
  const inputs = Array.from({ length: 9300 }, (_, index) =>
    paymentInputSchema.parse({ ...sale, reference: `L-${index}` }),
  );
  const record = (some) =>
    runWrite(desk, COMMAND_LINE, (ctx) => recordPayments(ctx, { partnerId: partner.actor.id, inputs: some }));

  const checks = [...(await record(inputs.slice(0, 600))), ...(await record(inputs.slice(600)))];
  expect(checks.findIndex(({ outcome }) => outcome !== "new")).toBe(1000);
  expect(checks.at(-1).refusal.message).toBe(
    "amount: Would take the sum of very large payments past its limit",
  );
  expect(await record(inputs.slice(0, 1))).toMatchObject([{ outcome: "known" }]);
  await addPayment({ amount: 99_999_999_999 });
  await addPayment({ amount: Number(MAX_AMOUNT), currency: "EUR" });

  expect((await report({ currency: "TRY" })).paid.amount).toBe(String(1000n * MAX_AMOUNT + 99_999_999_999n));
  expect(await verifyTotals(desk.db.read)).toEqual([]);
});
