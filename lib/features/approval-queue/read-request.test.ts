import { expect, test } from "vitest";
import { DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import { addRefundNote } from "@/lib/core/refunds/add-refund-note";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { DAY_END, EARLIER_TODAY, type TestDesk } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { readRequest } from "./read-request";

const customer = { id: "C-1", email: "customer@example.com" };

async function ask(t: TestDesk, amount: number, payment: Parameters<TestDesk["addPayment"]>[0] = {}) {
  return t.request({ actor: t.users.support, payment: (await t.addPayment(payment)).id, amount });
}

const read = (t: TestDesk, { id }: { id: string }) =>
  readRequest(t.desk, { actor: t.users.finance, refund: id });
const warningsOf = async (t: TestDesk, refund: { id: string }) => (await read(t, refund)).warnings;

test("the same amount on the same payment is a possible duplicate until the other is withdrawn", async () => {
  const t = await testDesk();
  const first = await ask(t, 30_00);
  expect(await warningsOf(t, first)).toEqual([]);
  const second = await t.request({ actor: t.users.support, payment: first.paymentId, amount: 30_00 });
  expect(await warningsOf(t, second)).toEqual([
    { kind: "duplicate", number: `R-${first.number}`, samePayment: true },
  ]);
  await withdrawRefund(t.desk, { actor: t.users.support, refundId: first.id });
  expect(await read(t, second)).toMatchObject({ warnings: [], otherRefunds: [{ status: "cancelled" }] });
});

test("on the customer's other payments, only the same money within a week is a possible duplicate", async () => {
  const t = await testDesk();
  await ask(t, 30_00, { customer });
  expect(await warningsOf(t, await ask(t, 30_00, { customer, currency: "USD" }))).toEqual([]);
  expect(await warningsOf(t, await ask(t, 30_00, { customer: { email: customer.email } }))).toMatchObject([
    { kind: "duplicate", samePayment: false },
  ]);
  t.clock.advance(8 * DAY_MS);
  expect(await warningsOf(t, await ask(t, 30_00, { customer }))).toEqual([
    { kind: "frequent", count: 3, days: 90 },
  ]);
  t.clock.advance(83 * DAY_MS);
  expect(await read(t, await ask(t, 1_00, { customer }))).toMatchObject({
    warnings: [],
    otherRefundCount: 4,
  });
});

test("another partner's customer id, sandbox data and payments without a customer are other people", async () => {
  const t = await testDesk();
  await ask(t, 30_00, { customer });
  await ask(t, 30_00);
  const strangers = [
    { customer: { id: customer.id }, partner: await t.addPartner() },
    { customer, partner: await t.addPartner({ sandbox: false }) },
    {},
  ];
  for (const payment of strangers) {
    expect(await read(t, await ask(t, 30_00, payment))).toMatchObject({ warnings: [], otherRefundCount: 0 });
  }
});

test("a void warns of its day-end, and is shown as a credit afterwards", async () => {
  const t = await testDesk();
  const refund = await ask(t, 100_00, { paidAt: EARLIER_TODAY });
  const { id } = await t.addPayment({ paidAt: EARLIER_TODAY });
  const cancel = await t.request({ payment: id, full: true, terms: { voidOnly: true, minApprovals: 1 } });
  const at = new Date(DAY_END);
  expect(await read(t, refund)).toMatchObject({ method: "void", warnings: [{ kind: "void_ends", at }] });
  expect(await warningsOf(t, cancel)).toEqual([{ kind: "cancel_ends", at }]);
  t.clock.advance(12 * HOUR_MS);
  expect(await read(t, refund)).toMatchObject({ method: "credit", warnings: [] });
  expect(await warningsOf(t, cancel)).toEqual([{ kind: "cancel_missed" }]);
});

test("the due date and the provider's window warn three days ahead, and once they have passed", async () => {
  const t = await testDesk();
  const refund = await ask(t, 30_00, { paidAt: "2025-06-30T09:00:00Z" });
  const after = async (days: number) => {
    t.clock.advance(days * DAY_MS);
    return (await warningsOf(t, refund)).map(({ kind }) => kind);
  };
  expect(await after(10)).toEqual([]);
  expect(await after(1)).toEqual(["due_soon"]);
  expect(await after(1)).toEqual(["due_soon", "window_closes"]);
  expect(await after(4)).toEqual(["late", "window_closed"]);
});

test("the approver sees colleagues' notes, in which a card number is masked", async () => {
  const t = await testDesk();
  const refund = await ask(t, 30_00);
  const note = (actor: TestDesk["users"]["support"], text: string) =>
    addRefundNote(t.desk, { actor, refundId: refund.id, text });
  await note(t.users.support, "Card 4111 1111 1111 1111");
  await expect(note(t.users.support, "  ")).rejects.toMatchObject({ code: "invalid_request" });
  await expect(note(t.users.viewer, "Hello")).rejects.toMatchObject({ code: "forbidden" });
  expect((await read(t, refund)).notes).toMatchObject([
    { by: "Sample Support", text: "Card 411111******1111" },
  ]);
});
