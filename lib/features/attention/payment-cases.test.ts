import { describe, expect, test } from "vitest";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { beginCall } from "@/lib/core/sending/begin-call";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { paymentLife } from "@/tests/support/payment-life";
import { acceptDispute } from "./accept-dispute";
import { confirmPaymentCase, declinePaymentCase } from "./decide-payment-case";
import { confirmProposal } from "./decide-proposal";
import { proposeResolution } from "./propose-resolution";

const evidence = "Seen in the panel";

/** Has a refund declined, and gives a way for its provider to say "paid" after all, which finance accepts. */
async function declined({ t, id }, amount) {
  const { id: refundId } = await t.request({ payment: id, amount });
  const { attempt } = await beginCall(t.desk, { refundId, paymentId: id, worker: "elsewhere 1" });
  const tell = (kind, outcome) =>
    recordAnswer(t.desk, { refundId, kind, attemptId: attempt.id, answer: { outcome } });
  await tell("send", "declined");
  return async () => {
    await tell("callback", "succeeded");
    await acceptDispute(t.desk, { actor: t.users.finance, refundId, amount, evidence });
  };
}

describe('a late "paid"', () => {
  test.each([
    [100_00, 60_00n],
    [70_00, 30_00n],
  ])("after %i was refunded opens one overpaid case, however often it comes", async (refunded, amount) => {
    const life = await paymentLife();
    const payLate = await declined(life, 60_00);
    await life.refund(refunded);
    await payLate();
    await payLate();
    expect(await life.openCases()).toMatchObject([{ kind: "overpaid", amount }]);
    expect(await life.read()).toMatchObject({ refunded: 100_00, refundable: 0 });
    await life.expectVerified();
  });

  test("counts once even after its first entry was corrected", async () => {
    const life = await paymentLife();
    const { desk, users } = life.t;
    const payLate = await declined(life, 60_00);
    await payLate();
    const refundId = (await life.read()).refunds[1].id;
    const { id } = await proposeResolution(desk, {
      actor: users.finance,
      refundId,
      evidence,
      kind: "correction",
    });
    await confirmProposal(desk, { actor: users.admin, proposalId: id });
    await life.refund(100_00);
    await payLate();
    await payLate();
    expect(await life.openCases()).toMatchObject([{ kind: "overpaid", amount: 60_00n }]);
  });

  test("that had no room keeps the refund from being requested again when there is room", async () => {
    const life = await paymentLife();
    const payLate = await declined(life, 60_00);
    await life.refund(100_00);
    await payLate();
    await life.correct({ amount: 300_00 });
    const again = { actor: life.t.users.support, refundId: (await life.read()).refunds[0].id };
    await expect(requestAgain(life.t.desk, again)).rejects.toMatchObject({ code: "changed_meanwhile" });
  });

  test("on a retired payment is all overpaid", async () => {
    const life = await paymentLife();
    const payLate = await declined(life, 60_00);
    await life.retire();
    await payLate();
    expect(await life.openCases()).toMatchObject([{ kind: "overpaid", amount: 60_00n }]);
    await life.expectVerified();
  });
});

describe("an overpayment", () => {
  async function overpaid() {
    const life = await paymentLife();
    await life.refund(100_00);
    await life.report(140_00);
    expect(await life.openCases()).toMatchObject([{ kind: "overpaid", amount: 40_00n }]);
    return life;
  }

  test.each(["recovered", "written_off", "mistake"])(
    "ends as %s only with a second person",
    async (answer) => {
      const life = await overpaid();
      await life.answer(answer);
      await expect(life.confirm(life.t.users.finance)).rejects.toMatchObject({ code: "own_request" });
      await expect(life.confirm(life.t.users.support)).rejects.toMatchObject({ code: "forbidden" });
      expect(await life.openCases()).toHaveLength(1);
      await life.confirm();
      await life.report(140_00);
      expect([await life.openCases(), (await life.read()).refundable]).toEqual([[], 0]);
      await life.expectVerified();
    },
  );

  test("cannot be waved away, or ended for more than it is", async () => {
    const life = await overpaid();
    await expect(life.answer("separate")).rejects.toMatchObject({ code: "invalid_request" });
    await expect(life.answer("recovered", { amount: 40_01 })).rejects.toMatchObject({
      code: "invalid_request",
    });
  });

  test("stays open for the rest of a part, and after a declined proposal", async () => {
    const life = await overpaid();
    for (const answer of ["recovered", "written_off"]) {
      await life.answer(answer, { amount: 15_00 });
      await life.confirm();
    }
    await life.answer("written_off");
    await declinePaymentCase(life.t.desk, {
      actor: life.t.users.admin,
      caseId: (await life.openCases())[0].id,
    });
    expect(await life.openCases()).toMatchObject([{ amount: 10_00n, proposal: null }]);
    await life.expectVerified();
  });

  test("grows with a chargeback, which voids a proposal for the old amount", async () => {
    const life = await overpaid();
    await life.answer("written_off");
    await life.chargeBack(25_00);
    expect(await life.openCases()).toMatchObject([{ amount: 65_00n, proposal: null }]);
    await life.decide("won");
    expect(await life.openCases()).toMatchObject([{ amount: 40_00n }]);
    await life.expectVerified();
  });

  test("ends when the sale turns out to have been for more, and its excess is not refunded again", async () => {
    const life = await overpaid();
    await life.correct({ amount: 200_00 });
    expect([await life.openCases(), (await life.read()).refundable]).toEqual([[], 60_00]);
    await life.expectVerified();
  });

  test("from a chargeback on a refunded sale can be recovered, which frees nothing", async () => {
    const life = await paymentLife();
    await life.refund(100_00);
    await life.chargeBack(100_00);
    await expect(life.answer("mistake")).rejects.toMatchObject({ code: "invalid_request" });
    await life.answer("recovered");
    await life.confirm();
    expect([await life.openCases(), (await life.read()).refundable]).toEqual([[], 0]);
    await life.expectVerified();
  });
});

describe("a refund that a file reports", () => {
  test("leaves nothing of a known payment refundable, once", async () => {
    const life = await paymentLife({ amount: 1000_00 });
    for (const total of [1000_00, 1000_00, 400_00]) await life.report(total);
    expect(await life.read()).toMatchObject({
      status: "refunded",
      refundable: 0,
      refunds: [{ source: "outside" }],
    });
    expect(await life.openCases()).toEqual([]);
  });

  test.each([
    ["same_refund", 30_00, 0],
    ["other_refund", 60_00, 1],
    ["mistake", 30_00, 1],
  ])("holds an open request until the answer %s", async (answer, refunded, sends) => {
    const life = await paymentLife();
    const { t } = life;
    const { id: refundId } = await t.request({ payment: life.id, amount: 30_00 });
    await life.report(30_00);
    await t.worker.drain();
    expect(await life.read()).toMatchObject({ hold: "reported_refund", refunded: 0 });
    await life.answer(answer, { refundId });
    if (answer !== "other_refund") await life.confirm();
    await t.worker.drain();
    expect(await life.read()).toMatchObject({ hold: null, refunded, reserved: 0 });
    expect(await t.desk.db.read.sandboxEntry.count()).toBe(sends);
    await life.expectVerified();
  });

  test("is one of ours only when a second person confirms the very refund that was named", async () => {
    const life = await paymentLife();
    const { t } = life;
    const ask = async () => (await t.request({ payment: life.id, amount: 30_00 })).id;
    const [named, other] = [await ask(), await ask()];
    await life.report(30_00);
    await life.answer("same_refund", { refundId: named });
    await expect(life.confirm(t.users.finance)).rejects.toMatchObject({ code: "own_request" });
    const [{ id: caseId }] = await life.openCases();
    const seen = { actor: t.users.secondFinance, caseId, proposal: "same_refund", amount: 30_00 } as const;
    await expect(confirmPaymentCase(t.desk, { ...seen, refundId: other })).rejects.toMatchObject({
      code: "changed_meanwhile",
    });
    expect(await life.read()).toMatchObject({ hold: "reported_refund", refunded: 0 });

    await confirmPaymentCase(t.desk, { ...seen, refundId: named });
    expect((await t.refund(named)).status).toBe("succeeded");
    await life.expectVerified();
  });
});
