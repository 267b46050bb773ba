import { describe, expect, test } from "vitest";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { readQueue } from "@/lib/features/approval-queue/read-queue";
import { resumeAfterRestore } from "@/lib/features/attention/check-restore";
import { answerPaymentCase } from "@/lib/features/attention/decide-payment-case";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { pauseAsCopy } from "@/lib/features/backup/pause-as-copy";
import { readHealth } from "@/lib/features/provider-accounts/account-health";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { PROVIDERS } from "@/tests/stand-ins/start-stand-in";
import { protocolClients, REFUND_CALLS } from "@/tests/support/call-protocols";
import { DAY_END, EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { lifeOf } from "@/tests/support/payment-life";

const RETRIES_MS = [5 * SECOND_MS, 15 * SECOND_MS, MINUTE_MS, 5 * MINUTE_MS, 15 * MINUTE_MS];
const READS = /reporting|transaction\/check|payment\/transaction|\/payments?\/sale-\d$/;
const breakReads = ({ path }, response) => READS.test(path) && Boolean(response.writeHead(500).end());

async function setUp(name, sale = {}, account = {}) {
  const connected = await connectedDesk(name, account);
  const { t, provider, partner } = connected;
  const payment = await connected.sell(sale);
  const life = lifeOf(t, payment.id);
  return {
    ...connected,
    payment,
    life,
    theirs: provider.ledger.sales.get("sale-1")!,
    correct: (fields) => life.correct(fields, partner.actor),
    async exhaustRetries() {
      for (const ms of RETRIES_MS) await t.pass(ms);
    },
    async expectHeld(differences) {
      const [open, ...others] = await life.openCases();
      expect([open?.kind, others]).toEqual(["sale_differs", []]);
      expect(JSON.parse(open.data).differences).toEqual(differences);
      expect((await life.read()).hold).toBe("sale_differs");
      expect(provider.orders).toEqual([]);
      await life.expectVerified();
    },
  };
}

describe.each(PROVIDERS)("before the first send to %s", (name) => {
  test("a sale that is larger there is neither voided nor refunded", async () => {
    const sale = { amount: 120_00, paidAt: EARLIER_TODAY, recorded: { amount: 100_00 } };
    const { t, payment, send, expectHeld } = await setUp(name, sale);
    expect(await send(payment, 100_00)).toMatchObject({ status: "scheduled", sendCount: 0 });
    await t.pass(24 * HOUR_MS);
    await expectHeld(["amount"]);
  });

  test("a sale in another currency is held", async () => {
    const { payment, theirs, send, expectHeld } = await setUp(name);
    theirs.currency = "USD";
    await send(payment, 30_00);
    await expectHeld(["currency"]);
  });

  test("a sale that the provider does not know is held", async () => {
    const { payment, send, expectHeld } = await setUp(name, {
      recorded: { providerReference: "no/such?sale#İ" },
    });
    await send(payment, 30_00);
    await expectHeld(["missing"]);
  });

  test("a corrected amount is checked again, and the refund goes by itself", async () => {
    const { t, provider, payment, life, send, correct, conclude } = await setUp(name, {
      recorded: { amount: 1000_00 },
    });
    const refund = await send(payment, 30_00);
    await correct({ amount: 200_00 });
    await t.worker.drain();
    expect([(await life.read()).hold, provider.orders]).toEqual(["sale_differs", []]);
    await correct({ amount: 100_00 });
    await t.worker.drain();
    expect((await conclude(refund)).status).toBe("succeeded");
    expect(await life.openCases()).toEqual([]);
    await life.expectVerified();
  });

  test("a look-up that keeps failing is said so, and one person releases the refund", async () => {
    const { t, provider, payment, life, send, exhaustRetries } = await setUp(name);
    provider.intercept = breakReads;
    expect(await send(payment, 30_00)).toMatchObject({ status: "scheduled", waitingFor: "retry" });
    expect(await life.openCases()).toEqual([]);
    const { providerAccountId } = await t.desk.db.read.payment.findUniqueOrThrow({
      where: { id: payment.id },
    });
    expect(await readHealth(t.desk.db.read, providerAccountId)).toMatchObject({
      state: "failing",
      notSent: 1,
    });
    await exhaustRetries();
    expect([(await life.read()).hold, provider.orders]).toEqual(["sale_unread", []]);
    await life.answer("released");
    // Paytalya's and Netahsilat's sends read the payment for themselves.
    if (name === "paytalya" || name === "netahsilat") provider.intercept = undefined;
    await t.worker.drain();
    expect(provider.orders).toHaveLength(1);
    await t.request({ actor: t.users.support, payment: payment.id, amount: 5_00 });
    const { rows } = await readQueue(t.desk, { actor: t.users.secondFinance });
    expect(rows).toMatchObject([{ warnings: [{ kind: "unchecked" }] }]);
    await life.expectVerified();
  });

  test("a release sends no void that would return more than was approved", async () => {
    const sale = { amount: 120_00, paidAt: EARLIER_TODAY, recorded: { amount: 100_00 } };
    const { t, provider, payment, life, send, exhaustRetries } = await setUp(name, sale);
    provider.intercept = breakReads;
    const { id } = await send(payment, 100_00);
    await exhaustRetries();
    await life.answer("released");
    await t.worker.drain();
    expect(await t.refund(id)).toMatchObject({ status: "scheduled", waitingFor: "retry" });
    provider.intercept = undefined;
    await t.pass(5 * SECOND_MS);
    expect(await t.refund(id)).toMatchObject({ status: "failed", resultCode: "payment_differs" });
    expect(provider.orders).toEqual([]);
  });
});

test.each([
  ["iyzico", "refunded"],
  ["paytalya", "refunded"],
  ["netahsilat", "remaining"],
])("a refund from %s's panel holds ours until it is recorded", async (name, difference) => {
  const { t, provider, payment, send, expectHeld } = await setUp(name);
  provider.ledger.enter({ saleId: "sale-1", amount: 10_00 }, "paid");
  const { id } = await send(payment, 30_00);
  await expectHeld([difference]);
  const entry = { payment: payment.id, amount: 10_00, key: "panel", evidence: "Seen in the panel" };
  await recordOutsideRefund(t.desk, { actor: t.users.finance, twin: "none", ...entry });
  await t.worker.drain();
  expect((await t.refund(id)).status).toBe("succeeded");
  expect(provider.ledger.payouts()).toEqual([10_00, 30_00]);
});

test.each([
  ["belongs to another sale", (items) => (items[0].id = "another")],
  ["is another item's", (items) => ([items[0].id, items[1].id] = [items[1].id, items[0].id])],
])("an item's id that %s at iyzico is held", async (_, change) => {
  const { payment, theirs, send, expectHeld } = await setUp("iyzico", { items: [60_00, 40_00] });
  change(theirs.items);
  await send(payment, 30_00);
  await expectHeld(["items"]);
});

test("a sale that iyzico's report does not list yet is read from its detail", async () => {
  const { provider, payment, send } = await setUp("iyzico");
  provider.intercept = ({ path }, response) =>
    path.includes("reporting") && Boolean(response.end('{"status":"success","payments":[]}'));
  expect((await send(payment, 30_00)).status).toBe("succeeded");
});

test("a part of a sale that Paynet dates today is held, though we date it yesterday", async () => {
  const { payment, send, expectHeld } = await setUp("paynet", {
    paidAt: EARLIER_TODAY,
    recorded: { paidAt: "2026-06-14T09:00:00Z" },
  });
  await send(payment, 30_00);
  await expectHeld(["date"]);
});

test("a part of today's sale at Paynet waits for Istanbul's midnight, past a day-end of 22:00", async () => {
  const { t, provider, payment, send } = await setUp(
    "paynet",
    { paidAt: EARLIER_TODAY },
    { dayEndTime: "22:00" },
  );
  expect(await send(payment, 30_00)).toMatchObject({
    waitingFor: "day_end",
    nextActionAt: new Date(DAY_END),
  });
  await t.pass(Date.parse(DAY_END) - t.clock.now().getTime() - 1);
  expect(provider.requests).toEqual([]);
  await t.pass(1);
  expect(provider.ledger.entries).toMatchObject([{ method: "credit", amount: 30_00 }]);
});

test("overruling a difference takes two people", async () => {
  const { t, provider, payment, life, send } = await setUp("iyzico", {
    amount: 120_00,
    recorded: { amount: 100_00 },
  });
  await send(payment, 30_00);
  await expect(life.answer("released")).rejects.toMatchObject({ code: "invalid_request" });
  await life.answer("overruled");
  await expect(life.confirm(t.users.finance)).rejects.toMatchObject({ code: "own_request" });
  await t.worker.drain();
  expect(provider.orders).toEqual([]);
  await life.confirm();
  await t.worker.drain();
  expect(provider.ledger.payouts()).toEqual([30_00]);
  await life.expectVerified();
});

test("one person cannot turn a difference into a failed look-up and release that", async () => {
  const { t, provider, payment, life, send, exhaustRetries, expectHeld } = await setUp("iyzico", {
    amount: 90_00,
    recorded: { amount: 100_00 },
  });
  await send(payment, 30_00);
  provider.intercept = breakReads;
  const [{ id: caseId }] = await life.openCases();
  const unproven = { actor: life.t.users.finance, caseId };
  await expect(answerPaymentCase(life.t.desk, { ...unproven, answer: "overruled" })).rejects.toMatchObject({
    data: { errors: [{ field: "evidence" }] },
  });
  await answerPaymentCase(life.t.desk, { ...unproven, answer: "recheck" });
  await t.worker.drain();
  await expectHeld(["amount"]);
  await exhaustRetries();
  await expectHeld(["amount"]);

  await life.correct({ amount: 95_00 }, t.users.finance);
  await t.worker.drain();
  await exhaustRetries();
  await expectHeld(["unread"]);
});

test("checking again needs a refund that waits, and a new request checks by itself", async () => {
  const { t, partner, payment, theirs, life, send, expectHeld } = await setUp("iyzico");
  theirs.currency = "USD";
  const { id: refundId } = await send(payment, 30_00);
  await withdrawRefund(t.desk, { actor: partner.actor, refundId });
  await expect(life.answer("recheck")).rejects.toMatchObject({ code: "changed_meanwhile" });
  await expectHeld(["currency"]);

  theirs.currency = "TRY";
  expect((await send(payment, 30_00)).status).toBe("succeeded");
});

test("overruling sends no other currency, and no part on a day when Paynet would cancel all", async () => {
  const { t, provider, payment, life, send } = await setUp("paynet", {
    paidAt: EARLIER_TODAY,
    recorded: { paidAt: "2026-06-14T09:00:00Z" },
  });
  const { id } = await send(payment, 30_00);
  await life.answer("overruled");
  await life.confirm();
  await t.worker.drain();
  expect(await t.refund(id)).toMatchObject({ status: "scheduled", resultCode: "day_end" });

  provider.ledger.sales.get("sale-1").currency = "USD";
  await t.pass(HOUR_MS);
  expect(await t.refund(id)).toMatchObject({ status: "failed", resultCode: "payment_differs" });
  expect(provider.orders).toEqual([]);
});

test("one Paynet sale under two references is refunded once", async () => {
  const { provider, payment, sell, send, life } = await setUp("paynet");
  const twin = await sell();
  provider.intercept = ({ path }, response) =>
    READS.test(path) &&
    Boolean(response.end('{"code":0,"Data":[{"id":5001,"amount":100,"currency":"TRY","is_succeed":true}]}'));
  await send(payment, 100_00);
  await send(twin, 100_00);

  expect(provider.orders).toHaveLength(1);
  const [open] = await lifeOf(life.t, twin.id).openCases();
  expect([open.kind, JSON.parse(open.data).differences]).toEqual(["sale_differs", ["taken"]]);
});

test("a restore has each sale read again", async () => {
  const { t, provider, payment, send, life } = await setUp("iyzico");
  await send(payment, 10_00);
  provider.ledger.enter({ saleId: "sale-1", amount: 30_00 }, "paid");
  await t.desk.db.write((tx) => pauseAsCopy(tx, { now: t.clock.now(), why: "restored" }));
  await resumeAfterRestore(t.desk, { actor: t.users.admin });
  await send(payment, 30_00);

  expect([(await life.read()).hold, provider.ledger.payouts()]).toEqual(["sale_differs", [10_00, 30_00]]);
});

test("a hold for a failed look-up ends by itself when the provider is back", async () => {
  const { t, provider, payment, life, send, exhaustRetries } = await setUp("iyzico");
  await provider.close();
  const { id } = await send(payment, 30_00);
  await exhaustRetries();
  await t.pass(HOUR_MS);
  expect(await life.openCases()).toMatchObject([{ kind: "sale_unread" }]);
  await provider.listen();
  await t.pass(HOUR_MS);
  expect(await t.refund(id)).toMatchObject({ status: "succeeded", attention: null });
  expect(await life.openCases()).toEqual([]);
});

test("the sale is read once, and again after a correction of its amount or its id", async () => {
  const { t, provider, partner, payment, life, ask, send, correct } = await setUp("iyzico");
  provider.expect({ does: "decline" }, { does: "decline" });
  await send(payment, 1_00);
  await correct({ orderId: "another" });
  await send(payment, 2_00);
  expect(provider.requests.filter(({ path }) => READS.test(path))).toHaveLength(1);
  await correct({ providerReference: "other" });
  const refund = await ask(payment, 3_00);
  await t.worker.drain();
  expect((await life.read()).hold).toBe("sale_differs");
  await withdrawRefund(t.desk, { actor: partner.actor, refundId: refund.id });
  await correct({ providerReference: "sale-1" });
  expect((await send(payment, 4_00)).status).toBe("succeeded");
  await correct({ amount: 90_00 });
  await send(payment, 5_00);
  expect([(await life.read()).hold, provider.ledger.payouts()]).toEqual(["sale_differs", [4_00]]);
});

test("a reading that a correction has overtaken is not used", async () => {
  const { t, provider, partner, payment, life, ask, send, correct } = await setUp("payporter");
  let answer;
  provider.intercept = (request, response) => {
    answer = () => response.end(JSON.stringify(provider.dialect.route(request)[1]));
    return true;
  };
  const refund = await ask(payment, 30_00);
  await expect.poll(() => answer).toBeDefined();
  provider.intercept = undefined;
  await withdrawRefund(t.desk, { actor: partner.actor, refundId: refund.id });
  await correct({ providerReference: "other" });
  answer();
  await t.worker.drain();
  await send(payment, 30_00);
  expect([(await life.read()).hold, provider.orders]).toEqual(["sale_differs", []]);
});

test("the look-up takes a turn of the account's call limit", async () => {
  const { t, provider, payment, send } = await setUp("iyzico", {}, { callsPerMinute: 1 });
  await send(payment, 30_00);
  expect([provider.requests.length, provider.orders.length]).toEqual([1, 0]);
  await t.pass(MINUTE_MS);
  expect(provider.ledger.payouts()).toEqual([30_00]);
});

test.each(["iyzico", "netahsilat"] as const)(
  "a caller in %s's protocol leaves no refund behind a hold or a failed look-up",
  async (protocol) => {
    const { t, provider, partner, payment, life } = await setUp("paytalya", {
      amount: 90_00,
      recorded: { amount: 100_00 },
    });
    const call = protocolClients(t.desk.settings.PUBLIC_URL!, partner)[protocol];
    const refund = async () => (await call(...REFUND_CALLS[protocol](payment.id, 30_00))).text;
    provider.intercept = breakReads;
    expect(await refund()).toMatch(/10214|not_sent/);
    provider.intercept = undefined;
    expect(await refund()).toMatch(/10214|not_sent/);
    expect(await refund()).toMatch(/90001|approval_required/);
    expect(await life.read()).toMatchObject({ hold: "sale_differs", reserved: 0 });
    await life.answer("overruled");
    await life.confirm();
    await t.pass(HOUR_MS);
    expect(provider.orders).toEqual([]);
  },
);

test.each(["paytalya", "netahsilat"])(
  "%s is sent no amount once it has the sale in another currency",
  async (name) => {
    const { provider, payment, theirs, send } = await setUp(name);
    await send(payment, 1_00);
    theirs.currency = "USD";
    expect(await send(payment, 30_00)).toMatchObject({ status: "failed", resultCode: "payment_differs" });
    expect(provider.orders).toHaveLength(1);
  },
);

test.each(PROVIDERS)("a lost answer from %s about the sale means not sent", async (name) => {
  const { provider, payment, send } = await setUp(name, { paidAt: EARLIER_TODAY });
  provider.intercept = (_, response) => Boolean(response.destroy());
  expect(await send(payment, 100_00)).toMatchObject({ status: "scheduled", waitingFor: "retry" });
  expect(provider.requests).toHaveLength(1);
});
