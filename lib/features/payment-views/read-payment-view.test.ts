import { expect, test } from "vitest";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import { answerPaymentCase } from "@/lib/features/attention/decide-payment-case";
import { deskInMode } from "@/lib/platform/context/desk-in-mode";
import { chargeBack } from "@/tests/support/money-out";
import { lifeOf } from "@/tests/support/payment-life";
import { testDesk } from "@/tests/support/test-desk";
import { readEntryOptions } from "./read-entry-options";
import { readFilterOptions } from "./read-filter-options";
import { readPaymentView } from "./read-payment-view";

const viewOf = (t, { id }) => readPaymentView(t.desk, { actor: t.users.finance, paymentId: id });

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

test("a chargeback lowers what can be refunded, but not what can be recorded as refunded elsewhere", async () => {
  const t = await testDesk();
  const payment = await t.addPayment({ items: [{ name: "Sample shirt", quantity: 1, amount: 100_00 }] });
  await chargeBack(t, payment, 60_00);
  expect(await viewOf(t, payment)).toMatchObject({
    refundable: 40_00,
    refundObstacle: null,
    hasMoneyOut: true,
  });
  await t.request({ actor: t.users.support, payment: payment.id, amount: 40_00 });
  expect((await viewOf(t, payment)).refundObstacle).toBe("all_reserved");
  await chargeBack(t, payment, 40_00, "CB-2");
  expect(await viewOf(t, payment)).toMatchObject({
    refundObstacle: "charged_back",
    chargedBack: 100_00n,
    remaining: 60_00n,
    items: [{ refundable: 0, remaining: 60_00n }],
    chargebacks: [{ reference: "CB-1" }, { reference: "CB-2" }],
  });
});

test("a retired payment, and one without the provider's id, say so before a refund is requested", async () => {
  const t = await testDesk();
  const retired = await t.addPayment();
  await retirePayment(t.desk, { actor: t.users.finance, payment: retired.id, input: {} });
  expect(await viewOf(t, retired)).toMatchObject({ refundObstacle: "retired", remaining: 0n });

  const partner = await t.addPartner({ sandbox: false });
  const where = { id: partner.partner.defaultAccountId };
  await t.desk.db.write((tx) => tx.providerAccount.updateMany({ where, data: { connector: "iyzico" } }));
  const add = async (fields) => viewOf(t, await t.addPayment({ partner, ...fields }));
  const item = { name: "Sample shirt", quantity: 1, amount: 110_00 };
  expect(await add({})).toMatchObject({ missingId: "payment", refundObstacle: "provider_id_missing" });
  expect(await add({ providerReference: "1", items: [item, item] })).toMatchObject({
    missingId: "item",
    refundObstacle: null,
  });
  const discounted = [
    { ...item, providerReference: "2-1" },
    { name: "Sample coupon", quantity: 1, amount: -10_00 },
  ];
  expect((await add({ providerReference: "2", items: discounted })).missingId).toBeNull();
});

test("both of a likely pair are flagged until two people find them separate, and a part payment is only listed", async () => {
  const t = await testDesk();
  const first = await t.addPayment({ orderId: "ORD-1" });
  await t.addPayment({ orderId: "ORD-1", amount: 30_00 });
  const second = await t.addPayment({ orderId: "ORD-1" });
  const flagsOf = async (payment) =>
    (await viewOf(t, payment)).othersOfOrder.map(({ reference, likelyDuplicate }) => [
      reference,
      likelyDuplicate,
    ]);
  expect(await flagsOf(first)).toEqual([
    ["PAY-2", false],
    ["PAY-3", true],
  ]);
  expect(await flagsOf(second)).toEqual([
    ["PAY-1", true],
    ["PAY-2", false],
  ]);

  const [{ id: caseId }] = (await viewOf(t, second)).cases;
  await answerPaymentCase(t.desk, {
    actor: t.users.finance,
    caseId,
    answer: "separate",
    evidence: "Two receipts",
  });
  await lifeOf(t, second.id).confirm();
  expect([...(await flagsOf(first)), ...(await flagsOf(second))].filter(([, flag]) => flag)).toEqual([]);
});

test("the form for a new payment offers its mode's partners, and starts with the latest currency", async () => {
  const t = await testDesk();
  const options = () => readEntryOptions(deskInMode(t.desk, "live"), { actor: t.users.finance });
  expect((await options()).currency).toBe("TRY");
  const { partner } = await t.addPartner({ sandbox: false });
  await t.addPayment({ currency: "EUR" });
  expect(await options()).toMatchObject({
    currency: "EUR",
    partners: [{ id: partner.id, accounts: [{ id: partner.defaultAccountId, connector: "manual" }] }],
  });
  await expect(readEntryOptions(t.desk, { actor: t.users.support })).rejects.toMatchObject({
    code: "forbidden",
  });
});

test("the filters offer each currency that a payment has, once", async () => {
  const t = await testDesk();
  for (const currency of ["USD", "TRY", "EUR", "TRY"]) await t.addPayment({ currency });
  expect(await readFilterOptions(t.desk, { actor: t.users.viewer })).toMatchObject({
    currencies: ["EUR", "TRY", "USD"],
  });
});
