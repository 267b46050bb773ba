import { expect, test } from "vitest";
import { testDesk } from "@/lib/testing/test-desk";
import { readFilterOptions } from "./read-filter-options";
import { readPaymentView } from "./read-payment-view";

test("a payment says why it cannot be refunded", async () => {
  const t = await testDesk();
  const obstacleOf = async ({ id }: { id: string }, actor = t.users.support) =>
    (await readPaymentView(t.desk, { actor, paymentId: id })).refundObstacle;
  expect(await obstacleOf(await t.addPayment({ status: "pending" }))).toBe("not_paid");
  expect(await obstacleOf(await t.addPayment({ paidAt: "2025-06-14T09:00:00Z" }))).toBe("window_closed");
  const payment = await t.addPayment();
  expect(await obstacleOf(payment)).toBeNull();
  expect(await obstacleOf(payment, t.users.viewer)).toBe("role");
  await t.request({ payment: payment.id, full: true });
  expect(await obstacleOf(payment)).toBe("all_reserved");
  await t.worker.drain();
  expect(await obstacleOf(payment)).toBe("all_refunded");
});

test("the filters offer each currency that a payment has, once", async () => {
  const t = await testDesk();
  for (const currency of ["USD", "TRY", "EUR", "TRY"]) await t.addPayment({ currency });
  expect(await readFilterOptions(t.desk, { actor: t.users.viewer })).toMatchObject({
    currencies: ["EUR", "TRY", "USD"],
    hasBothModes: false,
  });
});
