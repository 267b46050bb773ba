import { describe, expect, test } from "vitest";
import { DAY_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { decideChargeback } from "@/lib/core/payments/chargebacks";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { beginCall } from "@/lib/core/sending/begin-call";
import { moneyMismatch } from "@/lib/core/sending/judge-answer";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { showRefunds } from "@/lib/entry/api/show-refunds";
import { revisionOf } from "@/lib/features/provider-accounts/account-input";
import { updateAccount } from "@/lib/features/provider-accounts/update-account";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import { CONNECTORS } from "@/lib/providers/registry";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { lifeOf, paymentLife } from "@/tests/support/payment-life";
import { processFile } from "@/tests/support/process-file";
import { confirmOpenProposal, resolve, statementOf } from "@/tests/support/statement-file";
import { acceptDispute } from "./accept-dispute";
import { countAttention } from "./count-attention";
import { confirmProposal } from "./decide-proposal";
import { proposeResolution } from "./propose-resolution";
import { readPaymentCases } from "./read-payment-cases";
import { recordOutsideRefund } from "./record-by-hand";

const evidence = "Seen in the panel";
const OURS = { amount: 4000_00n, currency: "TRY" };

/** A refund of 4,000.00 of 10,000.00, of which the provider says these things in turn. */
async function answered(...answers) {
  const life = await paymentLife({ amount: 10_000_00 });
  const { t, id: paymentId } = life;
  const { id: refundId } = await t.request({ payment: paymentId, amount: 4000_00 });
  const { attempt } = await beginCall(t.desk, { refundId, paymentId, worker: "elsewhere 1" });
  for (const [index, answer] of answers.entries()) {
    await recordAnswer(t.desk, {
      refundId,
      attemptId: attempt.id,
      kind: index ? "callback" : "send",
      answer,
    });
  }
  const finding = { actor: t.users.finance, refundId, evidence };
  return { ...life, refundId, finding, accept: (amount) => acceptDispute(t.desk, { ...finding, amount }) };
}

const PAID_AFTER_ALL = [{ outcome: "declined" }, { outcome: "succeeded" }];

describe("one hold", () => {
  test("Paynet declines and then pays, and the partner's new request is held and then not paid again", async () => {
    const { t, provider, sell, send, conclude } = await connectedDesk("paynet");
    const payment = await sell({ amount: 10_000_00 });
    const first = await send(payment, 3000_00);
    const { callbackUrl } = provider.ledger.entries[0];
    expect((await conclude(first, "declined")).status).toBe("failed");
    await fetch(callbackUrl, { method: "POST", body: JSON.stringify({ code: "0" }) });

    const [again, other] = [await send(payment, 3000_00), await send(payment, 5_00)];
    await t.pass(DAY_MS);
    expect(provider.ledger.entries).toHaveLength(1);
    expect(await t.payment(payment.id)).toMatchObject({
      hold: "contradicted",
      refunds: [{ hold: null }, { status: "scheduled", hold: "contradicted" }, { hold: "contradicted" }],
    });
    expect(await countAttention(t.desk.db.read)).toBe(1);

    await acceptDispute(t.desk, { actor: t.users.finance, refundId: first.id, amount: 3000_00, evidence });
    await t.worker.drain();
    expect(await t.refund(again.id)).toMatchObject({ status: "cancelled", resultCode: "already_paid" });
    expect([(await t.refund(other.id)).status, provider.ledger.entries.length]).toEqual(["processing", 2]);
    await lifeOf(t, payment.id).expectVerified();
  });

  test("outlasts the send of a repeat, which could come back unsent and go out again", async () => {
    const { t, id: paymentId, accept, expectVerified } = await answered({ outcome: "declined" });
    const [first] = (await t.payment(paymentId)).refunds;
    const { id: refundId } = await t.request({ payment: paymentId, amount: 4000_00 });
    const { attempt } = await beginCall(t.desk, { refundId, paymentId, worker: "elsewhere 1" });
    const { attemptId } = await t.refund(first.id);
    await recordAnswer(t.desk, {
      refundId: first.id,
      attemptId,
      kind: "callback",
      answer: { outcome: "succeeded" },
    });
    await expect(accept(4000_00)).rejects.toMatchObject({ code: "refund_in_progress" });

    const answer = { outcome: "not_sent", cause: "unreachable" };
    await recordAnswer(t.desk, { refundId, attemptId: attempt.id, kind: "send", answer });
    await accept(4000_00);
    await t.pass(MINUTE_MS);
    expect(await t.refund(refundId)).toMatchObject({ status: "cancelled", resultCode: "already_paid" });
    await expectVerified();
  });

  test.each([
    ["succeeded", 8000_00, [{ kind: "paid_twice", amount: 4000_00n }]],
    ["declined", 4000_00, []],
  ])("counts an earlier send that was paid beside a second that %s", async (outcome, refunded, cases) => {
    const life = await answered({ outcome: "not_sent", cause: "rate_limit" });
    const { t, id: paymentId, refundId } = life;
    const { attemptId } = await t.refund(refundId);
    t.clock.advance(MINUTE_MS);
    const { attempt } = await beginCall(t.desk, { refundId, paymentId, worker: "elsewhere 1" });
    await recordAnswer(t.desk, { refundId, attemptId, kind: "callback", answer: { outcome: "succeeded" } });
    await recordAnswer(t.desk, { refundId, attemptId: attempt.id, kind: "send", answer: { outcome } });

    await resolveAsPaid(t.desk, life.finding);
    expect(await life.read()).toMatchObject({ refunded, hold: null });
    expect(await life.openCases()).toMatchObject(cases);
  });

  test("a repeat that comes after the provider's payment was accepted needs an approval", async () => {
    const { t, id, refundId, accept } = await answered(...PAID_AFTER_ALL);
    await t.desk.db.write((tx) => tx.approvalRule.updateMany({ data: { approvals: 0 } }));
    await accept(4000_00);

    expect(await t.refund(refundId)).toMatchObject({ status: "failed", resultCode: "already_paid" });
    expect(await t.request({ payment: id, amount: 4000_00 })).toMatchObject({ status: "awaiting_approval" });
    expect(await t.request({ payment: id, amount: 1000_00 })).toMatchObject({ status: "scheduled" });
  });

  test("names a repeat that had left before the provider contradicted itself", async () => {
    const { t, id, refundId } = await answered({ outcome: "declined" });
    const repeat = await t.request({ payment: id, amount: 4000_00 });
    await t.worker.drain();
    const { attemptId } = await t.refund(refundId);
    await recordAnswer(t.desk, { refundId, attemptId, kind: "callback", answer: { outcome: "succeeded" } });

    const { read } = t.desk.db;
    const cases = await readPaymentCases(
      read,
      t.users.finance,
      await read.payment.findUniqueOrThrow({ where: { id } }),
    );
    expect(cases).toMatchObject([
      { kind: "contradicted", refunds: [{ id: refundId }], repeats: [{ id: repeat.id }] },
    ]);
  });

  test("ends when two people overrule the provider", async () => {
    const { t, finding, refund, read, expectVerified } = await answered(...PAID_AFTER_ALL);
    const again = await refund(4000_00);
    await proposeResolution(t.desk, { ...finding, kind: "dismissal" });
    await t.worker.drain();
    expect((await t.refund(again)).sendCount).toBe(0);

    await confirmOpenProposal(t);
    await t.worker.drain();
    expect([(await t.refund(again)).status, (await read()).hold]).toEqual(["succeeded", null]);
    await expectVerified();
  });

  test.each([
    [
      "withdraws the refund",
      ({ t, refundId }) => withdrawRefund(t.desk, { actor: t.users.finance, refundId }),
    ],
    [
      "records a smaller one",
      ({ t, id }) =>
        recordOutsideRefund(t.desk, { actor: t.users.finance, payment: id, amount: 1, key: "k", evidence }),
    ],
  ])("outlasts one person who %s", async (_, act) => {
    const life = await answered({ outcome: "not_sent", cause: "unreachable" }, { outcome: "succeeded" });
    await act(life);

    expect((await life.read()).hold).toBe("contradicted");
    await life.expectVerified();
  });

  test("of a restore is told by the API, of the payment and of its open refunds", async () => {
    const { t, refund, read } = await paymentLife();
    const paid = await refund(10_00);
    await t.desk.db.write((tx) =>
      tx.installation.update({ where: { id: INSTALLATION_ID }, data: { restoredAt: t.clock.now() } }),
    );
    const held = await refund(10_00);

    expect((await read()).hold).toBe("restore");
    expect(await showRefunds(t.desk, [await t.refund(paid), await t.refund(held)])).toMatchObject([
      { hold: null },
      { hold: "restore" },
    ]);
  });

  test("a paid refund is in doubt while it is contradicted or under correction", async () => {
    const inDoubt = async ({ t, refundId }) =>
      (await readRefundView(t.desk, { actor: t.users.support, refund: refundId })).inDoubt;
    const paid = await answered({ outcome: "succeeded" });
    expect(await inDoubt(paid)).toBe(false);
    await proposeResolution(paid.t.desk, { ...paid.finding, kind: "correction" });

    expect([
      await inDoubt(paid),
      await inDoubt(await answered({ outcome: "succeeded" }, { outcome: "declined" })),
    ]).toEqual([true, true]);
  });
});

describe("freeing money takes proof or two people", () => {
  test("'the provider did pay' 0.01 of 4,000.00 waits for a second person", async () => {
    const { t, accept, read, expectVerified } = await answered(...PAID_AFTER_ALL);
    await accept(1);
    const { id: proposalId } = await t.desk.db.read.proposal.findFirstOrThrow();
    await expect(confirmProposal(t.desk, { actor: t.users.finance, proposalId })).rejects.toMatchObject({
      code: "own_request",
    });
    expect(await read()).toMatchObject({ refunded: 0, hold: "contradicted" });

    await confirmOpenProposal(t);
    expect(await read()).toMatchObject({ refunded: 1, hold: null });
    await expectVerified();
  });

  test.each([
    ["4500.00", 4000_00, 0],
    ["4500.00", 4500_00, 4500_00],
    ["400.00", 400_00, 400_00],
  ])(
    "of a late answer that names %s, one person's %i makes %i refunded",
    async (decimal, amount, refunded) => {
      const { accept, read } = await answered({ outcome: "declined" }, moneyMismatch(OURS, { decimal }));
      await accept(amount);

      expect(await read()).toMatchObject({ refunded, hold: refunded ? null : "contradicted" });
    },
  );

  test("settling as paid an answer that names more records the rest too", async () => {
    const { t, finding, read } = await answered(moneyMismatch(OURS, { decimal: "4500.00" }));
    await resolveAsPaid(t.desk, finding);

    expect(await read()).toMatchObject({
      refunded: 4500_00,
      hold: null,
      refunds: [{ amount: 4000_00 }, { source: "outside" }],
    });
  });

  test("a chargeback that staff mark as won waits for a second person", async () => {
    const { t, id, chargeBack, confirm, read, expectVerified } = await paymentLife();
    await chargeBack(100_00);
    for (const actor of [t.users.finance, t.users.admin])
      await decideChargeback(t.desk, { actor, payment: id, reference: "CB-1", input: { status: "won" } });
    await expect(confirm(t.users.finance)).rejects.toMatchObject({ code: "own_request" });
    expect((await read()).refundable).toBe(0);

    await confirm();
    expect(await read()).toMatchObject({ refundable: 100_00, chargebacks: [{ status: "won" }] });
    await expectVerified();
  });

  test("a statement's refund that one person dismisses holds its payment for a second", async () => {
    const { t, refund, confirm, expectVerified } = await paymentLife();
    await resolve(
      t,
      await processFile(t, "reference,amount,currency\nPAY-1,70,TRY", statementOf(t)),
      0,
      "dismiss",
    );
    const held = await refund(100_00);
    expect((await t.refund(held)).sendCount).toBe(0);

    await confirm();
    await t.worker.drain();
    expect((await t.refund(held)).status).toBe("succeeded");
    await expectVerified();
  });

  test.each([
    [false, "declined", "failed"],
    [true, "declined", "unknown"],
    [true, "paid", "succeeded"],
  ])(
    "with the account's address changed %s, a look-up that says %s leaves the refund %s",
    async (isChanged, verdict, status) => {
      const { t, provider, account, sell, send } = await connectedDesk("paytalya");
      const payment = await sell();
      provider.expect({ does: "keep_pending" });
      const refund = await send(payment, 30_00);
      if (isChanged) {
        const { name, timeZone, dayEndTime, refundWindowDays, sameDayPartial, callsPerMinute } = account;
        const settings = {
          ...provider.settings,
          baseUrl: provider.settings.baseUrl.replace("127.0.0.1", "localhost"),
        };
        const stored = await t.desk.db.read.providerAccount.findUniqueOrThrow({ where: { id: account.id } });
        await updateAccount(t.desk, {
          ...{
            actor: t.users.admin,
            forms: CONNECTORS,
            accountId: account.id,
            revision: revisionOf(stored),
            settings,
          },
          ...{ name, timeZone, dayEndTime, refundWindowDays, sameDayPartial, callsPerMinute },
        });
      }
      provider.finish(verdict);
      await t.pass(MINUTE_MS);

      expect((await t.refund(refund.id)).status).toBe(status);
    },
  );
});
