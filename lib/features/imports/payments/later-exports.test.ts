import { describe, expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import { answerPaymentCase, confirmPaymentCase } from "@/lib/features/attention/decide-payment-case";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { setPartnerAccounts } from "@/lib/features/partners/set-partner-accounts";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { verify } from "@/lib/features/verify/verify";
import { runWrite } from "@/lib/platform/context/write-context";
import { importLines, paymentNamed, previewImport, refundables } from "@/tests/support/import-file";
import { lifeOf } from "@/tests/support/payment-life";
import { outcomesOf } from "@/tests/support/process-file";
import { confirmOpenProposal } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";

const HEADER = "reference,amount,currency,paid_at";
const totals = (refunded, status = "paid", amount = 100) => [
  `${HEADER},status,refunded`,
  `A,${amount},TRY,2026-06-01 10:00,${status},${refunded}`,
];
const ledger = (...lines) => [
  "reference,type,amount,paid_at,currency",
  ...lines.map((line) => `A,${line},TRY`),
];
const outcomeOf = async (t, ...given) => (await outcomesOf(await importLines(t, ...given)))[0];
const openCases = (t) => t.desk.db.read.paymentCase.findMany({ where: { outcome: null } });

async function withPayment() {
  const t = await testDesk();
  await importLines(t, totals(0));
  const { id } = await paymentNamed(t, "A");
  return {
    t,
    id,
    now: () => t.payment(id),
    async refund(amount) {
      const refund = await t.request({ payment: id, amount });
      await t.worker.drain();
      return refund;
    },
    ask: (amount) => t.request({ payment: id, amount, actor: t.users.support }),
    async approve({ id: refundId }) {
      await approveRefund(t.desk, { actor: t.users.finance, refundId });
      await t.worker.drain();
    },
    async answer(answer, refundId) {
      const [{ id: caseId }] = await openCases(t);
      await answerPaymentCase(t.desk, {
        actor: t.users.finance,
        caseId,
        answer,
        refundId,
        evidence: "Seen in the panel",
      });
      if (answer === "same_refund") await lifeOf(t, id).confirm();
      await t.worker.drain();
      expect((await verify(t.desk.db)).differences).toEqual([]);
      return caseId;
    },
    paidByUs: async () => (await t.desk.db.read.sandboxEntry.findMany()).map(({ amount }) => Number(amount)),
  };
}

describe("a total of refunds", () => {
  test("books what is beyond ours, counts ours once, and an older file changes nothing", async () => {
    const { t, now, refund } = await withPayment();
    await refund(30_00);

    expect(await outcomeOf(t, totals(30))).toBe("known");
    expect(await outcomeOf(t, totals(70))).toBe("updated");
    for (const older of [totals(70), totals(30), totals(0), totals(0, "pending")])
      expect(await outcomeOf(t, older)).toBe("known");
    expect(await now()).toMatchObject({
      refundable: 30_00,
      refunds: [{ source: "api" }, { source: "outside", amount: 40_00 }],
    });

    expect(await outcomeOf(t, totals("", "refunded"))).toBe("updated");
    expect(await now()).toMatchObject({ status: "refunded", refundable: 0 });
  });

  test("that two people have corrected is not booked again by the same file", async () => {
    const { t, now } = await withPayment();
    await importLines(t, totals(40));
    const [{ id: refundId }] = (await now()).refunds;
    await proposeResolution(t.desk, {
      actor: t.users.finance,
      refundId,
      kind: "correction",
      evidence: "A typing error",
    });
    await confirmOpenProposal(t);

    expect(await outcomeOf(t, totals(40))).toBe("known");
    expect((await now()).refundable).toBe(100_00);
  });

  test("that may be an open request holds it, and 'the same' ends it unsent", async () => {
    const { t, now, ask, approve, answer, paidByUs } = await withPayment();
    const request = await ask(30_00);
    const file = await importLines(t, totals(70));
    await importLines(t, totals(70));
    await approve(request);

    expect(await file.rows()).toMatchObject([{ refunded: 40_00, asked: 30_00, refundable: 30_00 }]);
    expect([(await t.refund(request.id)).status, await paidByUs()]).toEqual(["scheduled", []]);
    await answer("same_refund", request.id);
    expect(await now()).toMatchObject({ refunded: 70_00, reserved: 0 });
    expect([await paidByUs(), await openCases(t), await outcomeOf(t, totals(70))]).toEqual([[], [], "known"]);
  });

  test("that is 'another refund' is booked, and the request goes out", async () => {
    const { t, now, ask, approve, answer, paidByUs } = await withPayment();
    const request = await ask(30_00);
    await importLines(t, totals(30));
    await approve(request);
    await answer("other_refund");

    expect([(await now()).refunded, await paidByUs()]).toEqual([60_00, [30_00]]);
  });

  test("is set aside as a mistake only by two people, and is not taken for an older refund", async () => {
    const { t, now, refund, ask, approve, answer, paidByUs } = await withPayment();
    const older = await refund(30_00);
    const request = await ask(30_00);
    await importLines(t, totals(60));
    await approve(request);

    await expect(answer("same_refund", older.id)).rejects.toMatchObject({ code: "invalid_request" });
    const confirmation = { caseId: await answer("mistake"), proposal: "mistake", amount: 30_00 };
    await expect(
      confirmPaymentCase(t.desk, { actor: t.users.finance, ...confirmation }),
    ).rejects.toMatchObject({ code: "own_request" });
    expect(await paidByUs()).toEqual([30_00]);
    await confirmPaymentCase(t.desk, { actor: t.users.secondFinance, ...confirmation });
    await t.worker.drain();
    expect([(await now()).refunded, await paidByUs()]).toEqual([60_00, [30_00, 30_00]]);
  });

  test("that grows while a question is open adds only what is new", async () => {
    const { t, now, ask, answer } = await withPayment();
    const request = await ask(30_00);
    await importLines(t, totals(30));
    await importLines(t, totals(45));
    await answer("same_refund", request.id);

    expect([(await now()).refunded, await openCases(t)]).toEqual([45_00, []]);
  });

  test("takes the place of an earlier one that is still asked about", async () => {
    const { t, now, ask, answer } = await withPayment();
    const request = await ask(30_00);
    await importLines(t, totals(30));
    await importLines(t, totals(60));
    expect(await openCases(t)).toMatchObject([{ amount: 30_00n }]);
    await answer("same_refund", request.id);

    expect([(await now()).refunded, await openCases(t)]).toEqual([60_00, []]);
  });

  test("that held a refund of ours, since returned, is not booked by that file, and a lower one is asked about", async () => {
    const { t, now, refund } = await withPayment();
    const { id: refundId } = await refund(30_00);
    await importLines(t, totals(30));
    await proposeResolution(t.desk, {
      actor: t.users.finance,
      refundId,
      kind: "correction",
      evidence: "It came back",
    });
    await confirmOpenProposal(t);

    expect([await outcomeOf(t, totals(30)), (await now()).refunded]).toEqual(["known", 0]);
    await importLines(t, totals(20));
    expect(await openCases(t)).toMatchObject([{ kind: "reported_refund", amount: 20_00n }]);
  });

  test("in a row with an error holds the payment, until the mended row books it", async () => {
    const { t, now } = await withPayment();
    const broken = await importLines(
      t,
      totals(40).map((line) => line.replace("2026-06-01", "2026-13-01")),
    );
    expect(await broken.rows()).toMatchObject([{ asked: 40_00, problem: { data: { cause: "not_a_date" } } }]);
    expect(await now()).toMatchObject({ refunded: 0, hold: "reported_refund" });

    await importLines(t, totals(40));
    expect(await now()).toMatchObject({ refunded: 40_00, hold: null });
  });

  test("of more than was paid is asked about, and is an overpayment if it is true", async () => {
    const { t, now, answer } = await withPayment();
    await importLines(t, totals(120));
    await answer("other_refund");

    expect([(await now()).refunded, await openCases(t)]).toMatchObject([
      100_00,
      [{ kind: "overpaid", amount: 20_00n }],
    ]);
  });

  test("is booked beside the question of a cancelled order, whose answer books only the rest", async () => {
    const { t, now, answer } = await withPayment();
    await importLines(t, totals(0, "cancelled"));
    await importLines(t, totals(40));
    expect(await now()).toMatchObject({ refunded: 40_00, hold: "reported_refund" });
    await answer("other_refund");

    expect([(await now()).refunded, await openCases(t)]).toEqual([100_00, []]);
  });

  test("that is too small to be a request is booked beside it, unless it has no room", async () => {
    const { t, now, ask } = await withPayment();
    await ask(60_00);
    await importLines(t, totals(10));
    expect([await now(), await openCases(t)]).toMatchObject([{ refunded: 10_00, reserved: 60_00 }, []]);

    await importLines(t, totals(55));
    expect(await openCases(t)).toMatchObject([{ kind: "reported_refund", amount: 45_00n }]);
  });
});

describe("refund lines", () => {
  test("are each counted once, over overlapping and separate files", async () => {
    const { t, now, refund } = await withPayment();
    await refund(30_00);
    const [ours, first, second] = [
      "refund,30,2026-06-15 12:00:41",
      "refund,-10,2026-06-10 09:00",
      "refund,10,2026-06-11 09:00",
    ];

    expect(await outcomeOf(t, ledger(ours))).toBe("known");
    expect(await outcomeOf(t, ledger(first, first))).toBe("updated");
    expect(await outcomeOf(t, ledger(ours.slice(0, -3), first, first, second))).toBe("updated");
    expect(await outcomeOf(t, ledger("refund,30,2026-06-15 12:30"))).toBe("updated");
    expect(await outcomeOf(t, totals(90))).toBe("known");
    expect([(await now()).refunded, await openCases(t)]).toEqual([90_00, []]);
  });

  test("explain a total that was booked before, and one of ours that is listed item by item", async () => {
    const { t, now, refund } = await withPayment();
    await importLines(t, totals(40));
    await refund(50_00);
    const lines = ledger(
      "refund,25,2026-06-02",
      "refund,15,2026-06-03",
      "refund,22,2026-06-15 12:01",
      "refund,28,2026-06-15 12:01",
    );

    expect(await outcomeOf(t, lines)).toBe("known");
    expect([(await now()).refunded, await openCases(t)]).toEqual([90_00, []]);
  });

  test("are asked about when one of ours has their amount at another time", async () => {
    const { t, now, refund, answer } = await withPayment();
    const ours = await refund(30_00);
    await t.pass(10 * DAY_MS);
    await importLines(t, ledger("refund,30,2026-06-24"));
    await answer("same_refund", ours.id);

    expect([(await now()).refunded, await outcomeOf(t, ledger("refund,30,2026-06-24"))]).toEqual([
      30_00,
      "known",
    ]);
  });

  test("cannot both be said to be one request of ours", async () => {
    const { t, now, ask, approve, answer } = await withPayment();
    const request = await ask(30_00);
    await importLines(t, ledger("refund,30,2026-06-15 11:00", "refund,30,2026-06-15 11:30"));
    await approve(request);
    await answer("same_refund", request.id);

    await expect(answer("same_refund", request.id)).rejects.toThrow("in another line");
    await answer("other_refund");
    expect((await now()).refunded).toBe(60_00);
  });

  test("beyond what was paid are an overpayment, once", async () => {
    const { t, now } = await withPayment();
    const lines = ledger("refund,80,2026-06-02", "refund,80,2026-06-09");
    expect(await (await importLines(t, lines)).rows()).toMatchObject([{ overpaid: 60_00 }]);
    await importLines(t, lines);

    expect([(await now()).refunded, await openCases(t)]).toMatchObject([
      100_00,
      [{ kind: "overpaid", amount: 60_00n }],
    ]);
  });

  test("that come before their sale are booked when it is imported or posted", async () => {
    const t = await testDesk();
    const july = [
      "reference,type,amount,paid_at,currency",
      "A,refund,30,2026-06-10,TRY",
      "B,chargeback,20,2026-06-10,TRY",
      "C,cancel,,2026-06-10,TRY",
    ];
    expect(await outcomesOf(await importLines(t, july))).toEqual(["skipped", "skipped", "skipped"]);

    await importLines(t, totals(30));
    for (const reference of ["B", "C"]) await t.addPayment({ reference, paidAt: "2026-06-01T10:00:00Z" });
    expect(await outcomesOf(await importLines(t, july))).toEqual(["known", "known", "known"]);
    expect(await refundables(t)).toEqual({ A: 70_00, B: 80_00, C: 0 });
  });

  test("find a sale that came by the API, under the provider's id, and fail in another currency", async () => {
    const t = await testDesk();
    await t.addPayment({ reference: "ORDER-1", providerReference: "A" });
    await importLines(t, ledger("refund,30,2026-06-14 15:00"));
    const dollars = await importLines(
      t,
      ledger("refund,5,2026-06-14 16:00").map((line) => line.replace("TRY", "USD")),
    );

    expect([await refundables(t), await outcomesOf(dollars)]).toEqual([
      { "ORDER-1": 70_00 },
      ["line_currency"],
    ]);
  });
});

describe("the sale itself", () => {
  test("goes from pending to paid with its new amount, and never back", async () => {
    const t = await testDesk();
    await importLines(t, totals(0, "pending"));
    expect(await outcomeOf(t, totals(10, "paid", 60))).toBe("updated");
    expect(await outcomeOf(t, totals(0, "pending"))).toBe("known");

    expect(await paymentNamed(t, "A")).toMatchObject({ amount: 60_00, refundable: 50_00 });
  });

  test("is paid after a decline, but not by a file from before its cancellation", async () => {
    const t = await testDesk();
    await importLines(t, totals(0, "cancelled"));
    expect(await outcomeOf(t, totals(0))).toBe("payment_conflict");
    expect(
      await outcomeOf(
        t,
        totals(0).map((line) => line.replace("10:00", "10:05")),
      ),
    ).toBe("updated");
    expect(await outcomeOf(t, totals(0, "failed"))).toBe("known");
    expect(await refundables(t)).toEqual({ A: 100_00 });
  });

  test("is held when a later file calls its order cancelled, or tells of refunds under another amount", async () => {
    for (const later of [totals(0, "cancelled"), totals(40, "paid", 90)]) {
      const { t, refund, paidByUs } = await withPayment();
      await importLines(t, later);
      await refund(10_00);
      expect([await openCases(t), await paidByUs()]).toMatchObject([[{ kind: "reported_refund" }], []]);
    }
  });

  test("is corrected by a file only when a person says so, and raised only with a second", async () => {
    const { t, now } = await withPayment();
    const typo = await previewImport(t, totals(0, "paid", 10));
    expect([await typo.rows(), (await typo.view()).notes]).toMatchObject([
      [{ outcome: "failed", differs: ["amount"] }],
      { differs: 1 },
    ]);

    await importLines(t, totals(0, "paid", 10), { correct: "A zero too many" });
    expect([await outcomeOf(t, totals(0)), (await now()).amount]).toEqual(["known", 10_00]);

    expect(
      await (await importLines(t, totals(0, "paid", 20), { correct: "It was twenty" })).rows(),
    ).toMatchObject([{ change: "proposed" }]);
    const [{ id: caseId }] = await openCases(t);
    expect((await now()).amount).toBe(10_00);
    await confirmPaymentCase(t.desk, {
      actor: t.users.secondFinance,
      caseId,
      proposal: "corrected",
      amount: 10_00,
    });
    expect((await now()).amount).toBe(20_00);
  });

  test("still takes the refunds of its export after a correction by hand", async () => {
    const { t, id, now } = await withPayment();
    await correctPayment(t.desk, {
      actor: t.users.finance,
      payment: id,
      input: { reason: "A coupon", amount: 90_00 },
    });
    await importLines(t, totals(40));

    expect(await now()).toMatchObject({ amount: 90_00, refundable: 50_00 });
  });

  test("stays retired when the next export lists it again, and gives way to another amount", async () => {
    const { t, id } = await withPayment();
    for (const amount of [90_00, 80_00])
      await correctPayment(t.desk, {
        actor: t.users.finance,
        payment: id,
        input: { reason: "A coupon", amount },
      });
    await retirePayment(t.desk, { actor: t.users.finance, payment: id, input: {} });
    expect(await outcomeOf(t, totals(0, "paid", 90))).toBe("skipped");
    expect([await outcomeOf(t, totals(0)), await refundables(t)]).toEqual(["skipped", {}]);
    expect([await outcomeOf(t, totals(0, "paid", 10)), await refundables(t)]).toEqual(["done", { A: 10_00 }]);
  });

  test("goes to the chosen account, is said to lack the provider's id there, and gets it from a later file", async () => {
    const t = await testDesk();
    const { partner } = await t.addPartner({ sandbox: false });
    const account = await runWrite(t.desk, t.users.admin, (ctx) =>
      insertAccount(ctx, { name: "Cards", connector: "iyzico", settings: {} }),
    );
    const accounts = { defaultAccountId: partner.defaultAccountId, otherAccountIds: [account.id] };
    await setPartnerAccounts(t.desk, { actor: t.users.admin, partnerId: partner.id, ...accounts });
    const options = { partnerId: partner.id, providerAccountId: account.id };

    const file = await importLines(t, totals(0), options);
    expect([await file.view(), await file.rows()]).toMatchObject([
      { account: "Cards", notes: { missingId: 1 } },
      [{ missingId: "payment" }],
    ]);
    const { id } = await paymentNamed(t, "A");
    await expect(t.request({ payment: id, amount: 5_00, actor: t.users.support })).rejects.toMatchObject({
      code: "provider_reference_missing",
    });

    await importLines(t, [`${HEADER},provider_reference`, "A,100,TRY,2026-06-01 10:00,8101"], options);
    expect(await t.payment(id)).toMatchObject({ providerAccount: account.id, providerReference: "8101" });
  });

  test("gains items from a fuller export, with its earlier refunds spread over them", async () => {
    const { t, now } = await withPayment();
    await importLines(t, totals(50));
    await importLines(t, [
      `${HEADER},item_name,item_amount`,
      "A,100,TRY,2026-06-01 10:00,Tea,60",
      "A,,,,Pot,50",
      "A,,,,Coupon,-10",
    ]);

    expect((await now()).items.map(({ refundable }) => refundable)).toEqual([27_27, 22_73, 0]);
  });
});
