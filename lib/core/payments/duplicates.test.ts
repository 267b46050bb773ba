import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { captureOrFailPayment } from "@/lib/core/recording/capture-or-fail-payment";
import { lifeOf, paymentLife } from "@/tests/support/payment-life";
import { readOthersOfOrder } from "./duplicates";

const ORDER = { orderId: "ORDER-1" };

async function recordedTwice(fields = {}) {
  const first = await paymentLife({ ...ORDER, providerReference: "P-1" });
  const second = lifeOf(first.t, (await first.t.addPayment({ ...ORDER, ...fields })).id);
  return { t: first.t, first, second };
}

const holdsOf = (...lives) => Promise.all(lives.map(async (life) => (await life.read()).hold));

test.each([
  [{ orderId: "#1001" }, { orderId: "1001" }],
  [{ orderId: "1001" }, { reference: "#1001" }],
  [{ reference: "#1001" }, { reference: "1001" }],
  [{ reference: "#1001" }, { orderId: "1001" }],
])("a sale recorded as %o and again as %o is held as a likely duplicate", async (once, again) => {
  const first = await paymentLife(once);
  const second = lifeOf(first.t, (await first.t.addPayment(again)).id);
  expect(await holdsOf(first, second)).toEqual([null, "duplicate"]);
});

test.each([
  ["two amounts", { amount: 40_00 }],
  ["two charges at one provider", { providerReference: "P-2" }],
])("of an order paid in %s, each payment shows the other and neither is flagged", async (_, fields) => {
  const { t, first, second } = await recordedTwice(fields);
  const { read } = t.desk.db;
  const othersOf = async ({ id }) =>
    (await readOthersOfOrder(read, await read.payment.findUniqueOrThrow({ where: { id } }))).map(
      (other) => other.id,
    );
  expect([await othersOf(first), await othersOf(second)]).toEqual([[second.id], [first.id]]);
  expect(await holdsOf(first, second)).toEqual([null, null]);
});

test("a sale that is recorded again on a manual account is flagged", async () => {
  const first = await paymentLife({ ...ORDER, providerReference: "P-1" });
  const { t } = first;
  const providerAccountId = (await t.addPartner({ sandbox: false })).partner.defaultAccountId;
  await t.desk.db.write((tx) =>
    tx.accountGrant.create({ data: { partnerId: t.partner.actor.id, providerAccountId } }),
  );
  const second = lifeOf(
    t,
    (await t.addPayment({ ...ORDER, providerAccount: providerAccountId, providerReference: "EFT-1" })).id,
  );
  expect(await holdsOf(first, second)).toEqual([null, "duplicate"]);
  expect(await t.refund(await second.refund(10_00))).toMatchObject({ status: "scheduled", sendCount: 0 });
});

test("the refund of a flagged payment waits until two people call it a sale of its own", async () => {
  const { t, first, second } = await recordedTwice();
  const refundId = await second.refund(10_00);
  await second.answer("separate");
  await expect(second.confirm(t.users.finance)).rejects.toMatchObject({ code: "own_request" });
  await t.pass(DAY_MS);
  expect((await t.refund(refundId)).sendCount).toBe(0);
  await second.confirm();
  await t.worker.drain();
  expect((await t.refund(refundId)).status).toBe("succeeded");
  await second.correct({ customer: { name: "Sample" } });
  expect(await holdsOf(first, second)).toEqual([null, null]);
  await first.expectVerified();
});

test.each([
  ["the first is retired", ({ first }) => first.retire()],
  ["the second is retired", ({ second }) => second.retire()],
])("the flag ends when %s", async (_, mend) => {
  const both = await recordedTwice();
  await mend(both);
  expect(await holdsOf(both.first, both.second)).toEqual([null, null]);
  await both.first.expectVerified();
});

test.each([
  ["the first gets another order", ({ first }) => first.correct({ orderId: "ORDER-2" })],
  ["the second gets its own provider's id", ({ second }) => second.correct({ providerReference: "P-2" })],
])("the flag stays when %s, since one person can do that", async (_, mend) => {
  const both = await recordedTwice();
  await mend(both);
  expect(await holdsOf(both.first, both.second)).toEqual([null, "duplicate"]);
  await both.first.retire();
  expect(await holdsOf(both.second)).toEqual([null]);
  await both.first.expectVerified();
});

test("of three records, two still repeat each other when the first is retired", async () => {
  const { t, first, second } = await recordedTwice();
  const third = lifeOf(t, (await t.addPayment(ORDER)).id);
  await first.retire();
  expect(await holdsOf(second, third)).toEqual([null, "duplicate"]);
  await first.expectVerified();
});

test("a correction or a capture that makes a twin flags it", async () => {
  const { t, second } = await recordedTwice({ amount: 1000_00 });
  await second.correct({ amount: 100_00 });
  const third = lifeOf(t, (await t.addPayment({ ...ORDER, status: "pending" })).id);
  expect(await holdsOf(second, third)).toEqual(["duplicate", null]);
  await captureOrFailPayment(t.desk, {
    actor: t.partner.actor,
    payment: third.id,
    input: { status: "captured" },
  });
  expect(await holdsOf(third)).toEqual(["duplicate"]);
});

test("of two records that arrive together, one is flagged", async () => {
  const { t } = await paymentLife();
  const both = await Promise.all([t.addPayment(ORDER), t.addPayment(ORDER)]);
  expect(both.filter(({ hold }) => hold)).toHaveLength(1);
});
