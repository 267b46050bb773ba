import { describe, expect, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { MAX_WAIT_MS } from "@/lib/core/refunds/request-and-wait";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { pauseAccount, resumeAccount } from "@/lib/features/provider-accounts/pause-account";
import { verify } from "@/lib/features/verify/verify";
import { DAY_END, EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { bankAnswering, serveProtocols } from "@/tests/support/serve-protocols";

const iyzico = (errorCode, retryable) => ({ status: "failure", errorCode, retryable });
const netahsilat = (errorCode, transactionStatusId = 2) => ({
  data: { isSuccess: false, errorCode, transactionStatusId },
});

const ANSWERS = {
  iyzico: {
    paid: { status: "success", price: 30 },
    needsApproval: iyzico("90001", false),
    notSent: iyzico("10214", true),
    dayEnd: iyzico("10223", true),
    unfinished: iyzico("10219", false),
    inDoubt: iyzico("10219", false),
    inProgress: iyzico("8514", false),
    partlyPaid: { status: "success", price: 18 },
  },
  netahsilat: {
    paid: { data: { isSuccess: true, lastAmount: 70 } },
    needsApproval: netahsilat("approval_required"),
    notSent: netahsilat("not_sent"),
    dayEnd: netahsilat("refund_not_yet_available"),
    unfinished: netahsilat("pending", 3),
    inDoubt: netahsilat("internal_error", 3),
    inProgress: netahsilat("refund_in_progress"),
    partlyPaid: { data: { isSuccess: true, lastAmount: 82, errorCode: "partly_paid" } },
  },
};

/** Lets writes commit, and then fails those that `fails` picks by their result, as a lost connection can. */
function failAfterCommit({ db }, fails) {
  const write = db.write;
  db.write = async (work) => {
    const result = await write(work);
    if (fails(result)) throw new Error("The acknowledgement was lost");
    return result;
  };
}

describe.each(["iyzico", "netahsilat"] as const)(
  "%s leaves nothing to be paid after a plain refusal",
  (protocol) => {
    const answers = ANSWERS[protocol];
    async function setUp({ payment = {}, ...options }: Record<string, object> = {}) {
      const served = await serveProtocols({ environment: { LOG_LEVEL: "silent" }, ...options });
      const { t, refundBy, refunds } = served;
      await t.addPayment(payment);
      const send = async (kurus = 30_00, headers = {}) =>
        (await refundBy(protocol, "PAY-1", kurus, headers)).body;
      const statuses = async () => (await refunds()).map(({ status }) => status);
      const account = { actor: t.users.admin, accountId: t.partner.partner.defaultAccountId };
      return { ...served, send, statuses, account };
    }

    test("when the rules ask for approval", async () => {
      const { send, statuses } = await setUp({ payment: { amount: 9000_00 } });
      const answer = await send(6000_00);
      expect(answer).toMatchObject(answers.needsApproval);
      expect(JSON.stringify(answer)).toContain("POST /api/v1/refunds");
      expect(await statuses()).toEqual([]);
    });

    test("when the account is paused", async () => {
      const { t, send, statuses, account } = await setUp();
      await pauseAccount(t.desk, account);
      expect(await send()).toMatchObject(answers.notSent);
      await resumeAccount(t.desk, account);
      await t.pass(HOUR_MS);
      expect(await statuses()).toEqual(["cancelled"]);
      expect(await send()).toMatchObject(answers.paid);
    });

    test("when no worker takes it before the wait ends", async () => {
      const { t, send, statuses } = await setUp({ jobs: [] });
      const answer = send();
      await expect.poll(statuses).toEqual(["scheduled"]);
      t.clock.advance(MAX_WAIT_MS);
      expect(await answer).toMatchObject(answers.notSent);
      expect(await statuses()).toEqual(["cancelled"]);
    });

    test.each([
      ["unreachable", answers.notSent],
      ["day_end", answers.dayEnd],
    ] as const)("when the provider puts it off: %s", async (cause, expected) => {
      const { t, send, refunds } = await setUp({
        jobs: bankAnswering(async () => ({ outcome: "not_sent", cause })),
      });
      expect(await send()).toMatchObject(expected);
      await t.pass(24 * HOUR_MS);
      expect(await refunds()).toMatchObject([{ status: "cancelled", sendCount: 1 }]);
    });

    test("a lost answer is no plain refusal, and blocks the payment until it is settled", async () => {
      const { t, send, statuses } = await setUp({ payment: { lastFour: "0119" } });
      expect(await send()).toMatchObject(answers.unfinished);
      expect(await send()).toMatchObject(answers.inProgress);
      await t.pass(2000);
      expect(await statuses()).toEqual(["succeeded"]);
    });

    test("the block holds when a call that outlasted the wait is put off", async () => {
      let answerCall = (_answer) => _answer;
      const jobs = bankAnswering(() => new Promise((resolve) => (answerCall = resolve)));
      const { t, send, statuses } = await setUp({ jobs });
      const answer = send();
      await expect.poll(statuses).toEqual(["processing"]);
      t.clock.advance(MAX_WAIT_MS);
      expect(await answer).toMatchObject(answers.unfinished);
      answerCall({ outcome: "not_sent", cause: "unreachable" });
      await expect.poll(statuses).toEqual(["scheduled"]);
      expect(await send()).toMatchObject(answers.inProgress);
    });

    test("when the bank pays only one of two items, the answer is a success for that much", async () => {
      const jobs = bankAnswering(async ({ refund }) => ({
        outcome: "succeeded",
        unpaidItemIds: [refund.lines[1].itemId],
      }));
      const items = [60_00, 40_00].map((amount) => ({
        reference: `I${amount}`,
        name: "Sample",
        quantity: 1,
        amount,
      }));
      const { send, statuses } = await setUp({ jobs, payment: { items } });
      expect(await send()).toMatchObject(answers.partlyPaid);
      expect(await statuses()).toEqual(["succeeded", "failed"]);
    });

    test("a commit whose acknowledgement is lost is found again", async () => {
      const { t, send, statuses } = await setUp();
      failAfterCommit(t.desk, (result) => result?.created === true);
      expect(await send()).toMatchObject(answers.paid);
      expect(await statuses()).toEqual(["succeeded"]);
    });

    test("if it cannot be found again, the answer is not one to retry", async () => {
      const { t, send, statuses } = await setUp();
      failAfterCommit(t.desk, (result) => result?.created !== undefined);
      expect(await send()).toMatchObject(answers.inDoubt);
      await expect.poll(statuses).toEqual(["succeeded"]);
    });

    test("if it cannot be withdrawn, the answer is not one to retry", async () => {
      const { t, send, statuses, account } = await setUp();
      await pauseAccount(t.desk, account);
      const { db } = t.desk;
      const write = db.write;
      db.write = (work) => {
        db.write = () => Promise.reject(new Error("The disk is gone"));
        return write(work);
      };
      expect(await send()).toMatchObject(answers.unfinished);
      expect(await statuses()).toEqual(["scheduled"]);
    });

    test("but a refund that our API promised to send later is not withdrawn", async () => {
      const { t, send, statuses, refundBy } = await setUp({ payment: { paidAt: EARLIER_TODAY } });
      const key = { "idempotency-key": "shared" };
      await refundBy("api", "PAY-1", 30_00, key);
      expect(await send(30_00, key)).toMatchObject(answers.unfinished);
      t.clock.set(DAY_END);
      await t.worker.drain();
      expect(await statuses()).toEqual(["succeeded"]);
    });
  },
);

describe.each([
  ["payporter", "POST /api/payment/PAY-1/cancel", {}],
  ["iyzico", "POST /payment/cancel", { paymentId: "PAY-1", locale: "en" }],
  ["netahsilat", "POST /pws/payment/cancel", { referenceCode: "PAY-1" }],
] as const)("a cancel by %s never becomes a credit", (protocol, route, body) => {
  test.each([
    ["yesterday's payment", {}, {}, "Only a whole payment can be cancelled"],
    ["a payment that needs approval", { paidAt: EARLIER_TODAY, amount: 9000_00 }, {}, "needs approval"],
    ["a part", { paidAt: EARLIER_TODAY }, { amount: 5 }, "A cancel takes no amount"],
  ])("%s is refused", async (_, payment, extra, words) => {
    const served = await serveProtocols();
    await served.t.addPayment(payment);
    expect((await served[protocol](route, { ...body, ...extra })).text).toContain(words);
    expect(await served.refunds()).toEqual([]);
  });
});

test("a partner sees one balance through all six protocols, also at once", async () => {
  const { t, refundBy, paytalya } = await serveProtocols();
  const payment = await t.addPayment();
  const protocols = ["api", "paytalya", "iyzico", "paynet", "netahsilat", "payporter"] as const;
  for (const protocol of protocols) await refundBy(protocol, "PAY-1", 10_00);
  expect((await paytalya("GET /v1/payments/PAY-1")).body).toMatchObject({
    totalRefunded: 50_00,
    pendingRefundAmount: 10_00,
    remaining: 40_00,
  });
  await Promise.all(protocols.map((protocol) => refundBy(protocol, payment.id, 30_00)));
  expect((await t.payment(payment.id)).refundable).toBe(10_00);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test("a refund that was paid in part and then corrected is no longer said to be paid in part", async () => {
  const jobs = bankAnswering(async ({ refund }) => ({
    outcome: "succeeded",
    unpaidItemIds: [refund.lines[1].itemId],
  }));
  const { t, refundBy, paytalya } = await serveProtocols({ jobs });
  await t.addPayment({
    items: [60_00, 40_00].map((amount) => ({ reference: `I${amount}`, name: "Sample", quantity: 1, amount })),
  });
  const key = { "idempotency-key": "partly" };
  const refundId = (await refundBy("paynet", "PAY-1", 30_00, key)).headers.get("x-refund-id") ?? "";
  const words = async () => [
    (await refundBy("paynet", "PAY-1", 30_00, key)).body.message,
    (await paytalya(`GET /v1/payments/PAY-1/refunds/${refundId}`)).body.errMsg,
  ];
  expect(await words()).toEqual([
    expect.stringContaining("İadenin yalnızca"),
    "The bank paid only 1800 of the 3000 requested.",
  ]);

  const { finance, secondFinance } = t.users;
  const { id } = await proposeResolution(t.desk, {
    actor: finance,
    refundId,
    kind: "correction",
    evidence: "Returned",
  });
  await confirmProposal(t.desk, { actor: secondFinance, proposalId: id });
  const cause = "Finance established that this refund did not reach the customer.";
  expect(await words()).toEqual([`İade gerçekleştirilemedi. ${cause}`, cause]);
});
