import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { decideChargeback } from "@/lib/core/payments/chargebacks";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import { answerPaymentCase, confirmPaymentCase } from "@/lib/features/attention/decide-payment-case";
import { chargeBack, reportRefund } from "@/tests/support/money-out";
import { testDesk } from "@/tests/support/test-desk";
import { readLosses } from "./read-losses";
import { readReport } from "./read-report";

const NONE = { count: 0, amount: "0" };
const one = (amount: number) => ({ count: 1, amount: String(amount) });

test("overpayments and chargebacks stay in their own book, and only the open ones outlast the period", async () => {
  const t = await testDesk();
  const { finance, secondFinance } = t.users;
  async function overpay(fields, amount: number) {
    const payment = await t.addPayment(fields);
    await reportRefund(t, payment, { amount: 100_00, id: "RE-1" });
    await chargeBack(t, payment, amount);
    return payment;
  }
  const { id } = await overpay({}, 60_00);
  await overpay({ currency: "EUR" }, 7_00);
  await overpay({ partner: await t.addPartner({ sandbox: false }) }, 9_00);
  await decideChargeback(t.desk, {
    actor: finance,
    payment: id,
    reference: "CB-1",
    input: { status: "lost" },
  });
  for (const [answer, amount] of [
    ["recovered", 10_00],
    ["written_off", 20_00],
  ] as const) {
    const [{ id: caseId }] = await readOpenCases(t.desk.db.read, id);
    await answerPaymentCase(t.desk, { actor: finance, caseId, answer, amount, evidence: "Sample letter" });
    await confirmPaymentCase(t.desk, { actor: secondFinance, caseId, proposal: answer, amount });
  }
  const lossesOf = async (sandbox: boolean, currency: string) =>
    (await readReport(t.desk, { actor: t.users.viewer, filter: { period: "7d", sandbox, currency } }))
      ?.losses;

  expect(await lossesOf(true, "TRY")).toEqual({
    overpaid: { open: one(30_00), recovered: one(10_00), written_off: one(20_00) },
    chargebacks: { open: NONE, lost: one(60_00), won: NONE },
    partial: false,
  });
  expect(await lossesOf(true, "EUR")).toMatchObject({
    overpaid: { open: one(7_00) },
    chargebacks: { open: one(7_00) },
  });
  expect(await lossesOf(false, "TRY")).toMatchObject({ overpaid: { open: one(9_00), recovered: NONE } });
  t.clock.advance(8 * DAY_MS);
  expect(await lossesOf(true, "TRY")).toMatchObject({
    overpaid: { open: one(30_00), recovered: NONE, written_off: NONE },
    chargebacks: { lost: NONE },
  });
  expect(
    (await readLosses(t.desk.db.read, { sandbox: true, currency: "TRY", span: {}, limit: 2 })).partial,
  ).toBe(true);
});

test("a currency whose payments were all retired is no book", async () => {
  const t = await testDesk();
  await t.addPayment();
  const { id } = await t.addPayment({ currency: "USD" });
  await retirePayment(t.desk, { actor: t.users.finance, payment: id, input: {} });
  const report = await readReport(t.desk, { actor: t.users.viewer, filter: { period: "7d" } });
  expect(report?.books).toEqual([{ sandbox: true, currency: "TRY" }]);
});
