import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { askProvider } from "@/lib/core/sending/ask-provider";
import { LEASE_MS } from "@/lib/core/sending/schedule";
import { verify } from "@/lib/features/verify/verify";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { changed } from "@/tests/stand-ins/start-stand-in";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { iyzicoConnector } from "./connect";

const require = createRequire(import.meta.url);
const Iyzipay = require("iyzipay");
const { generateAuthorizationHeaderV2 } = require("iyzipay/lib/utils");

const refundedOf = async (t, payment) => (await t.payment(payment.id)).items.map((item) => item.refunded);

/** Waits until a send has renewed its lease for a request that is this far away, and moves the clock there. */
async function passWait(t, refund, ms) {
  const leaseEnd = t.clock.now().getTime() + ms + LEASE_MS;
  await expect.poll(async () => (await t.refund(refund.id)).nextActionAt?.getTime()).toBe(leaseEnd);
  t.clock.advance(ms);
}

test.each([
  ["refund", { items: [100_00] }, 10_50],
  ["refundV2", {}, 10_00],
  ["cancel", { paidAt: EARLIER_TODAY }, 100_00],
])(
  "%s is the request that iyzipay makes, with the signature that it computes",
  async (resource, sale, amount) => {
    const { provider, sell, send } = await connectedDesk("iyzico");
    expect((await send(await sell(sale), amount)).status).toBe("succeeded");
    const [ours] = provider.orders;
    const { apiKey, secretKey } = provider.settings;
    expect(ours.headers.authorization).toBe(
      generateAuthorizationHeaderV2(
        "IYZWSv2",
        apiKey,
        ":",
        secretKey,
        ours.path,
        ours.json,
        ours.headers["x-iyzi-rnd"],
      ),
    );

    // The stand-in takes iyzipay's signature too, and gets the same fields from it.
    const client = new Iyzipay({ apiKey, secretKey, uri: provider.url });
    await new Promise((resolve) => client[resource].create({ ...ours.json, price: amount / 100 }, resolve));
    expect(provider.orders.map(({ path, json }) => ({ path, json }))).toEqual(
      Array(2).fill({ path: ours.path, json: ours.json }),
    );
  },
);

test.each([
  ["a wrong signature", { signature: "0".repeat(64) }, "signature_mismatch"],
  ["a price that is not the signed one", { price: 31 }, "signature_mismatch"],
])("an answer with %s goes to a person", async (_, fields, resultCode) => {
  const { provider, sell, send, conclude } = await connectedDesk("iyzico");
  provider.expect({ answers: changed(fields) });
  expect(await conclude(await send(await sell(), 30_00))).toMatchObject({
    attention: "mismatch",
    resultCode,
  });
});

test("a signed answer in another currency goes to a person", async () => {
  const { provider, sell, send } = await connectedDesk("iyzico");
  const payment = await sell();
  await send(payment, 1_00);
  provider.ledger.sales.get("sale-1")!.currency = "USD";
  expect(await send(payment, 30_00)).toMatchObject({
    attention: "mismatch",
    resultCode: "currency_mismatch",
  });
});

test("an answer without a signature is left to the report", async () => {
  const { provider, sell, send, conclude } = await connectedDesk("iyzico");
  provider.expect({ answers: changed({ signature: undefined }) });
  const refund = await send(await sell(), 30_00);
  expect(refund.status).toBe("unknown");
  expect((await conclude(refund)).status).toBe("succeeded");
});

test("a failure is sorted by its code, under HTTP 200 and 400 alike", async () => {
  const { provider, sell, send } = await connectedDesk("iyzico");
  const statuses = {
    8514: "unknown",
    10202: "unknown",
    10214: "unknown",
    10240: "unknown",
    1: "unknown",
    5093: "failed",
    10246: "failed",
    10223: "scheduled",
    1000: "scheduled",
  };
  for (const [errorCode, status] of Object.entries(statuses)) {
    for (const http of [200, 400]) {
      provider.expect({
        does: "nothing",
        answers: changed({ errorCode, errorMessage: "Hata", errorGroup: undefined, retryable: true }, http),
      });
      expect(await send(await sell(), 30_00)).toMatchObject({ status, resultCode: errorCode });
    }
  }
});

test("a row in the report is no proof of success", async () => {
  const { t, provider, sell, send } = await connectedDesk("iyzico");
  const outcomeWith = async (row, paymentRefundStatus = "PARTIALLY_REFUNDED") => {
    provider.expect({ does: "nothing", answers: "drop" });
    const payment = await sell();
    const refund = await send(payment, 30_00);
    const refunds = [
      { refundConversationId: refund.attemptId, refundPrice: 30, currencyCode: "TRY", ...row },
    ];
    const payments = [
      { paymentId: payment.providerReference, paymentRefundStatus, itemTransactions: [{ refunds }] },
    ];
    provider.intercept = (_, response) =>
      Boolean(response.end(JSON.stringify({ status: "success", payments })));
    await t.pass(2 * SECOND_MS);
    provider.intercept = undefined;
    return (await t.refund(refund.id)).status;
  };
  expect(await outcomeWith({ refundStatus: 1 })).toBe("succeeded");
  expect(await outcomeWith({})).toBe("unknown");
  expect(await outcomeWith({ refundStatus: 0 })).toBe("unknown");
  expect(await outcomeWith({ refundStatus: 1 }, "NOT_REFUNDED")).toBe("unknown");
  expect(await outcomeWith({ refundStatus: 1, errorCode: "10005" })).toBe("unknown");
  expect(await outcomeWith({ refundStatus: 0, errorCode: "10219" })).toBe("unknown");
  expect(await outcomeWith({ refundStatus: 0, errorCode: "10005" })).toBe("failed");
});

describe("item by item", () => {
  const items = [50_00, 30_00, 20_00];

  test("each item is sent its own amount", async () => {
    const { provider, sell, send } = await connectedDesk("iyzico");
    expect(await send(await sell({ items }), 10_00)).toMatchObject({ status: "succeeded", amount: 10_00n });
    expect(provider.orders.map(({ json }) => [json.paymentTransactionId, json.price])).toEqual([
      ["sale-1-item-1", "5.0"],
      ["sale-1-item-2", "3.0"],
      ["sale-1-item-3", "2.0"],
    ]);
  });

  test("an item without its providerReference stops the refund, unless it is the only one", async () => {
    const { provider, sell, send } = await connectedDesk("iyzico");
    const bare = (...references) => ({
      items: references.map((reference) => ({ reference, name: "Sample", quantity: 1, amount: 1 })),
    });
    expect((await send(await sell({ recorded: bare("a", "b") }), 10_00)).resultCode).toBe(
      "provider_reference_missing",
    );
    expect(provider.orders).toEqual([]);
    expect((await send(await sell({ recorded: bare("c") }), 10_00)).status).toBe("succeeded");
    expect(provider.orders[0].path).toBe("/v2/payment/refund");
  });

  test("a declined item is free again, and the paid ones count once", async () => {
    const { t, provider, sell, send } = await connectedDesk("iyzico");
    const payment = await sell({ items });
    provider.expect({}, { does: "decline" });
    const refund = await send(payment, 100_00);
    expect(refund).toMatchObject({ status: "succeeded", amount: 70_00n, requestedAmount: 100_00n });
    expect(await t.desk.db.read.refund.findMany({ where: { parentId: refund.id } })).toMatchObject([
      { status: "failed", amount: 30_00n, resultCode: "10005" },
    ]);
    expect(await t.payment(payment.id)).toMatchObject({ refunded: 70_00, reserved: 0, refundable: 30_00 });
    expect(provider.ledger.payouts()).toEqual([50_00, 20_00]);
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });

  test("with every item declined, the refund fails", async () => {
    const { provider, sell, send } = await connectedDesk("iyzico");
    provider.expect(...items.map(() => ({ does: "decline" as const })));
    expect(await send(await sell({ items }), 100_00)).toMatchObject({ status: "failed", amount: 100_00n });
  });

  test.each([
    ["pay", [50_00, 30_00, 0]],
    ["decline", [50_00, 0, 0]],
  ] as const)(
    "one paid and the next unknown: all is reserved until the report says %s",
    async (does, refunded) => {
      const { t, provider, sell, send } = await connectedDesk("iyzico");
      const payment = await sell({ items });
      provider.expect({}, { does, answers: "drop" });
      const refund = await send(payment, 100_00);
      expect(refund.resultMessage).toContain("1 of 3 items paid; in doubt: Sample item 2");
      expect(await t.payment(payment.id)).toMatchObject({ refunded: 0, reserved: 100_00 });

      await t.pass(2 * SECOND_MS);
      expect(await refundedOf(t, payment)).toEqual(refunded);
      expect((await t.payment(payment.id)).reserved).toBe(0);
      expect(provider.orders).toHaveLength(2);
    },
  );

  test("one paid and the next not in the report stays unknown", async () => {
    const { t, provider, sell, send } = await connectedDesk("iyzico");
    provider.expect({}, { does: "nothing", answers: "drop" });
    const refund = await send(await sell({ items }), 100_00);
    await t.pass(MINUTE_MS);
    expect(await t.refund(refund.id)).toMatchObject({
      status: "unknown",
      amount: 100_00n,
      resultCode: "not_found",
    });
  });

  test("a sender that has lost its claim sends no further item", async () => {
    const { t, provider, sell, beginElsewhere } = await connectedDesk("iyzico");
    const payment = await sell({ items });
    let release;
    provider.expect({}, { waitsFor: new Promise((resolve) => (release = resolve)) });
    const call = await beginElsewhere(payment, 100_00);
    // The other worker's clock stands still, as that of a stalled machine does.
    const stalledAt = t.clock.now();
    const stalled = { ...t.desk, clock: { now: () => stalledAt, setTimer: () => () => {} } };
    const sending = askProvider(stalled, iyzicoConnector, call);
    await expect.poll(() => provider.orders).toHaveLength(2);

    await t.pass(LEASE_MS);
    expect(await refundedOf(t, payment)).toEqual([50_00, 30_00, 0]);
    release();
    await sending;
    expect(provider.ledger.payouts()).toEqual([50_00, 30_00]);
  });

  test("every request keeps to the account's rate limit, long past one deadline", async () => {
    const { t, provider, sell, ask } = await connectedDesk("iyzico", { callsPerMinute: 1 });
    const refund = await ask(await sell({ items }), 100_00);
    // The first turn goes to reading the sale.
    await t.worker.drain();
    const passing = t.pass(MINUTE_MS);
    await passWait(t, refund, MINUTE_MS);
    const other = await ask(await sell(), 1_00);
    await passWait(t, refund, MINUTE_MS);
    await passing;
    await t.pass(MINUTE_MS);
    await t.pass(MINUTE_MS);

    expect([(await t.refund(refund.id)).status, (await t.refund(other.id)).status]).toEqual([
      "succeeded",
      "succeeded",
    ]);
    const times = provider.ledger.entries.map(({ createdAt }) => createdAt.getTime());
    expect(times.map((time) => (time - times[0]) / MINUTE_MS)).toEqual([0, 1, 2, 4]);
    expect(provider.ledger.payouts().sort((a, b) => a - b)).toEqual([1_00, 20_00, 30_00, 50_00]);
  });

  test.each([
    [1, [50_00, 30_00, 20_00]],
    [4, [50_00, 0, 0]],
  ])(
    "after a paid item, %i rate limit answers are waited out as far as a minute goes",
    async (count, refunded) => {
      const { t, provider, sell, ask } = await connectedDesk("iyzico");
      const payment = await sell({ items });
      provider.expect({}, ...Array(count).fill({ does: "rate_limit" }));
      const refund = await ask(payment, 100_00);
      for (const seconds of [5, 20, 40].slice(0, count)) await passWait(t, refund, seconds * SECOND_MS);
      await t.worker.drain();
      expect(await refundedOf(t, payment)).toEqual(refunded);
      expect((await t.payment(payment.id)).reserved).toBe(0);
    },
  );
});
