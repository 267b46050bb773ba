import { expect, test } from "vitest";
import { DAY_END, EARLIER_TODAY, type TestDesk } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { previewRefund } from "./preview-refund";
import { findSubmittedRefund, submitRefundForm } from "./submit-refund-form";

async function formOn(t: TestDesk, payment: Parameters<TestDesk["addPayment"]>[0] = {}) {
  const { id, refundable } = await t.addPayment(payment);
  const fields = { actor: t.users.support, paymentId: id, reason: "returned" };
  return { fields, form: { ...fields, formKey: "a".repeat(32), seenRefundable: refundable } };
}

test("one form makes one refund, however often it is sent, and never another with other values", async () => {
  const t = await testDesk();
  const { form } = await formOn(t);
  expect(await findSubmittedRefund(t.desk, form)).toBeNull();
  const sends = await Promise.all([1, 2, 3].map(() => submitRefundForm(t.desk, { ...form, amount: 30_00 })));
  expect(sends.filter(({ created }) => created)).toHaveLength(1);
  await expect(
    submitRefundForm(t.desk, { ...form, amount: 20_00, seenRefundable: 70_00 }),
  ).rejects.toMatchObject({
    code: "idempotency_conflict",
  });
  expect(await findSubmittedRefund(t.desk, form)).toMatchObject({ id: sends[0]!.refund.id });
  expect(await findSubmittedRefund(t.desk, { ...form, actor: t.users.finance })).toBeNull();
  expect((await t.payment(form.paymentId)).reserved).toBe(30_00);
});

test("a form that saw another balance stops, and can be sent again on the new one", async () => {
  const t = await testDesk();
  const { form } = await formOn(t);
  await t.request({ payment: form.paymentId, amount: 30_00 });
  await expect(submitRefundForm(t.desk, { ...form, full: true })).rejects.toMatchObject({
    code: "balance_changed",
    data: { refundable: 70_00 },
  });
  const { refund } = await submitRefundForm(t.desk, { ...form, full: true, seenRefundable: 70_00 });
  expect(refund.amount).toBe(70_00n);
});

test.each([
  ["nothing", {}],
  ["zero", { amount: 0 }],
  ["a fraction of a kuruş", { amount: 0.5 }],
  ["no item", { items: [] }],
  ["an amount and everything", { amount: 1_00, full: true as const }],
  ["no reason", { amount: 1_00, reason: null }],
  ["a reason that is not listed", { amount: 1_00, reason: "my own words" }],
  ["a return before the sale", { amount: 1_00, returnedOn: "2026-06-13" }],
  ["a return in the future", { amount: 1_00, returnedOn: "2026-06-16" }],
])("a form with %s is refused", async (_, values) => {
  const t = await testDesk();
  const { form } = await formOn(t);
  await expect(submitRefundForm(t.desk, { ...form, ...values })).rejects.toMatchObject({
    code: "invalid_request",
  });
  expect((await t.payment(form.paymentId)).refunds).toEqual([]);
});

test("the preview changes nothing, and says what the request then does", async () => {
  const t = await testDesk();
  const { fields, form } = await formOn(t, { amount: 80_000_00, paidAt: EARLIER_TODAY });
  const values = { amount: 50_000_00, returnedOn: "2026-06-15" };
  const plan = {
    amount: 50_000_00n,
    method: "credit",
    approvalsRequired: 2,
    dueAt: new Date("2026-06-28T21:00Z"),
  };
  expect(await previewRefund(t.desk, { ...fields, ...values })).toMatchObject({
    ...plan,
    heldUntil: new Date(DAY_END),
    refundableAfter: 30_000_00n,
    sameAmountAs: null,
  });
  expect((await t.payment(form.paymentId)).refunds).toEqual([]);
  expect((await submitRefundForm(t.desk, { ...form, ...values })).refund).toMatchObject(plan);
  await expect(previewRefund(t.desk, { ...fields, ...values, actor: t.users.viewer })).rejects.toMatchObject({
    code: "forbidden",
  });
});
