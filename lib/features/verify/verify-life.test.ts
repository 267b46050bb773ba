import { expect, test } from "vitest";
import { lifeOf, line, paymentLife } from "@/tests/support/payment-life";
import { rawSql } from "@/tests/support/raw-sql";
import { verify } from "./verify";

/** Five payments, which between them have been through all that `verify` has to follow. */
async function eventfulDesk() {
  const overpaid = await paymentLife();
  const { t } = overpaid;
  const add = async (fields = {}) => lifeOf(t, (await t.addPayment(fields)).id);
  await overpaid.report(150_00);
  await overpaid.answer("recovered", { amount: 20_00 });
  await overpaid.confirm();

  const chargedBack = await add({ orderId: "ORDER" });
  await t.request({ actor: t.users.support, payment: chargedBack.id, amount: 60_00 });
  await chargedBack.chargeBack(70_00);
  await add({ orderId: "ORDER" });

  const corrected = await add({ lastFour: "0002" });
  await corrected.refund(10_00);
  await corrected.correct({ amount: 90_00 });
  await corrected.correct({ amount: 80_00, items: [line("A", 80_00)] });
  await corrected.refund(5_00);

  const retired = await add({ lastFour: "0002" });
  await retired.refund(10_00);
  await retired.retire();
  await retired.expectVerified();
  return t;
}

const idOf = (reference) => `(SELECT id FROM "Payment" WHERE reference = '${reference}')`;

test.each([
  [
    `UPDATE "Chargeback" SET status = 'won'`,
    /PAY-2 .* 70.00 TRY charged back, but its chargebacks add up to 0.00/,
  ],
  [`UPDATE "ReportedRefund" SET excess = 0`, /PAY-1 .* excess of 30.00 TRY, but .* leaves -20.00/],
  [
    `DELETE FROM "PaymentCase" WHERE outcome = 'recovered'`,
    /PAY-1 .* excess of 30.00 TRY, but .* leaves 50.00/,
  ],
  [
    `DELETE FROM "PaymentCase" WHERE kind = 'overpaid' AND outcome IS NULL`,
    /0 open "overpaid" cases .* call for 30.00/,
  ],
  [
    `UPDATE "PaymentCase" SET amount = 1 WHERE kind = 'chargeback'`,
    /"chargeback" cases for 0.01 TRY, .* call for 30.00/,
  ],
  [`UPDATE "Payment" SET hold = NULL`, /PAY-3 .* hold "none", but its cases call for "duplicate"/],
  [
    `UPDATE "PaymentCase" SET outcome = 'void' WHERE kind = 'duplicate'`,
    /PAY-3 .* hold "duplicate", but .* "none"/,
  ],
  [
    `UPDATE "PaymentCase" SET proposal = 'mistake' WHERE outcome = 'recovered'`,
    /ended as "recovered" without two people/,
  ],
  [
    `UPDATE "PaymentCase" SET "paymentId" = ${idOf("PAY-5")} WHERE kind = 'duplicate'`,
    /PAY-5 .* retired, but has an open case/,
  ],
  [
    `UPDATE "Refund" SET status = 'unknown' WHERE "paymentId" = ${idOf("PAY-5")}`,
    /PAY-5 .* is failed, which does not fit/,
  ],
  [`UPDATE "Payment" SET "retiredAt" = NULL`, /PAY-5 .* is failed, which does not fit/],
  [`UPDATE "Payment" SET "retiredAt" = NULL`, /PAY-5 .* is not retired, but its timeline says otherwise/],
  [
    `UPDATE "ReportedRefund" SET "refundId" = NULL`,
    /PAY-1 .* \(total 15000\) that none of its paid refunds holds/,
  ],
  [
    `UPDATE "ReportedRefund" SET "refundId" = (SELECT max(id) FROM "Refund")`,
    /PAY-1 .* none of its paid refunds holds/,
  ],
  [`UPDATE "ReportedRefund" SET amount = 10001`, /of 100.00 TRY stands for reported refunds of 100.01 TRY/],
  [
    `UPDATE "Payment" SET amount = 9000 WHERE reference = 'PAY-4'`,
    /PAY-4 .* 90.00 TRY, but its timeline last says 80.00/,
  ],
  [
    `UPDATE "Payment" SET amount = 9000 WHERE reference = 'PAY-3'`,
    /PAY-3 .* 90.00 TRY, but its timeline last says 100.00/,
  ],
  [`UPDATE "RefundLine" SET amount = 1`, /has lines that do not add up/],
  [
    `UPDATE "Refund" SET status = 'succeeded' WHERE amount = 1000 AND "paymentId" = ${idOf("PAY-4")}`,
    /has lines that do not add up/,
  ],
])("finds %s", async (sql, difference) => {
  const t = await eventfulDesk();
  await rawSql(t.environment, sql);
  expect((await verify(t.desk.db)).differences).toContainEqual(expect.stringMatching(difference));
});
