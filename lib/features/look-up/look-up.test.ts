import { describe, expect, onTestFinished, test } from "vitest";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { setSync } from "@/lib/features/sync/set-sync";
import { deskInMode } from "@/lib/platform/context/desk-in-mode";
import { CONNECTORS as connectors } from "@/lib/providers/registry";
import type { Provider } from "@/tests/stand-ins/start-stand-in";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { addStandInAccount, REACHES_STAND_INS } from "@/tests/support/stand-in-account";
import { testDesk } from "@/tests/support/test-desk";
import { checkPayment } from "./check-payment";
import { LOOK_UP_LIMIT_MS, LOOK_UPS_PER_WINDOW } from "./limits";
import { lookUpSale } from "./look-up-sale";

const SALE = { id: "25180208", orderId: "ORD-7", amount: 120_00, paidAt: new Date(YESTERDAY) };

async function setUp(connector: Provider = "iyzico") {
  const t = await testDesk(REACHES_STAND_INS);
  async function addAccount(name: string) {
    const added = await addStandInAccount(t, connector, name);
    onTestFinished(() => added.provider.close());
    return added;
  }
  const first = await addAccount("First");
  first.provider.addSale(SALE);
  const lookUp = (text: string, actor = t.users.support) =>
    lookUpSale(deskInMode(t.desk, "live"), { actor, connectors, text });
  const check = (paymentId: string, actor = t.users.support) =>
    checkPayment(t.desk, { actor, connectors, paymentId });
  return { t, ...first, addAccount, lookUp, check };
}

describe("a look-up", () => {
  test("records a sale once, by either id, with its panel refund, and support can refund the rest", async () => {
    const { t, provider, lookUp } = await setUp();
    provider.refundInPanel(SALE.id, { amount: 20_00 });
    const found = [{ outcome: "found", payments: [{ order: "ORD-7", refundable: 100_00 }] }];
    expect(await lookUp("ORD-7")).toMatchObject(found);
    expect(await lookUp(SALE.id)).toMatchObject(found);
    expect(await t.desk.db.read.payment.count()).toBe(1);
    const refund = await t.request({
      actor: t.users.support,
      payment: (await t.desk.db.read.payment.findFirstOrThrow()).id,
      full: true,
      reason: "other",
    });
    expect(refund.amount).toBe(100_00n);
    const events = await t.desk.db.read.auditEvent.findMany({
      where: { type: "payment.looked_up" },
      orderBy: { seq: "asc" },
    });
    expect(events.map(({ actorId, data }) => [actorId, JSON.parse(data)])).toEqual([
      [t.users.support.id, { sought: "ORD-7" }],
      [t.users.support.id, { sought: SALE.id }],
    ]);
  });

  test("never takes a failure for 'not there', and one account's holds up no other", async () => {
    const { addAccount, lookUp } = await setUp();
    await addAccount("Second");
    const [half, gone] = [await addAccount("Third"), await addAccount("Unplugged")];
    half.provider.intercept = ({ query }, response) =>
      query.has("paymentId") && Boolean(response.writeHead(502).end());
    await gone.provider.close();
    expect(await lookUp("ORD-7")).toMatchObject([
      { accountName: "First", outcome: "found" },
      { accountName: "Second", outcome: "not_there", note: "mayMissOrders" },
      { accountName: "Third", outcome: "not_asked", cause: "provider_error" },
      { accountName: "Unplugged", outcome: "not_asked", cause: "unreachable" },
    ]);
  });

  test("does not take a sale that cannot be read for none", async () => {
    const { provider, lookUp } = await setUp();
    provider.addSale({ ...SALE, isGarbled: true });
    expect(await lookUp(SALE.id)).toMatchObject([{ outcome: "not_asked", cause: "unreadable" }]);
  });

  test("gives up on a silent provider at its time limit", async () => {
    const { t, provider, lookUp } = await setUp();
    provider.intercept = () => {
      t.clock.advance(LOOK_UP_LIMIT_MS);
      return true;
    };
    expect(await lookUp(SALE.id)).toMatchObject([{ outcome: "not_asked", cause: "time_limit" }]);
  });

  test("asks an account of two partners only once its sync says whose the sales are", async () => {
    const { t, account, provider, lookUp } = await setUp();
    const partnerId = (await t.addPartner({ sandbox: false, accountId: account.id })).actor.id;
    expect(await lookUp(SALE.id)).toMatchObject([{ outcome: "not_asked", cause: "no_partner" }]);
    expect(provider.requests).toEqual([]);
    await setSync(t.desk, { actor: t.users.admin, accountId: account.id, on: true, partnerId });
    await lookUp(SALE.id);
    expect(await t.desk.db.read.payment.findMany()).toMatchObject([{ partnerId }]);
  });

  test("calls nobody for a viewer, a card number or a user past the rate limit", async () => {
    const { t, provider, lookUp, check, partner } = await setUp();
    const { id } = await t.addPayment({ partner, providerReference: "1" });
    await expect(lookUp("x", t.users.viewer)).rejects.toMatchObject({ code: "forbidden" });
    await expect(check(id, t.users.viewer)).rejects.toMatchObject({ code: "forbidden" });
    await expect(lookUp("4242 4242 4242 4242")).rejects.toMatchObject({ code: "invalid_request" });
    expect(provider.requests).toEqual([]);

    for (let count = 0; count < LOOK_UPS_PER_WINDOW; count += 1) await check(id);
    provider.requests.length = 0;
    await expect(lookUp(SALE.id)).rejects.toMatchObject({ code: "rate_limited" });
    expect(provider.requests).toEqual([]);
    expect(await lookUp(SALE.id, t.users.finance)).toMatchObject([{ outcome: "found" }]);
    t.clock.advance(15 * MINUTE_MS);
    expect(await lookUp(SALE.id)).toMatchObject([{ outcome: "found" }]);
  });
});

test.each(["paynet", "netahsilat", "paytalya", "payporter"] as const)(
  "%s finds a sale by its id, confirms it, and says when it has none",
  async (connector) => {
    const { t, provider, lookUp, check } = await setUp(connector);
    const id = "0b8f6a52-3c1d-4e7f-9a20-5d4c3b2a1f00";
    provider.addSale({ ...SALE, id, orderId: "ORD-8" });
    expect(await lookUp(id)).toMatchObject([{ outcome: "found", payments: [{ refundable: 120_00 }] }]);
    const { id: paymentId } = await t.desk.db.read.payment.findFirstOrThrow();
    expect(await check(paymentId)).toMatchObject({ outcome: "found", refunded: 0n, changes: [] });
    expect(await t.desk.db.read.payment.count()).toBe(1);
    const note = connector === "payporter" ? "onlyById" : null;
    expect(await lookUp("ORD-9")).toMatchObject([{ outcome: "not_there", note }]);
  },
);

describe("checking a payment again", () => {
  test("says what changed, and moves the time of the confirmation only when the provider answers", async () => {
    const { t, provider, partner, check } = await setUp();
    const { id } = await t.addPayment({ partner, providerReference: SALE.id, amount: SALE.amount });
    const confirmedAt = async () =>
      (await t.desk.db.read.payment.findUniqueOrThrow({ where: { id } })).providerConfirmedAt;
    expect(await check(id)).toMatchObject({ outcome: "found", refunded: 0n, changes: ["joined"] });
    provider.refundInPanel(SALE.id, { amount: 20_00 });
    expect(await check(id)).toMatchObject({ refunded: 20_00n, changes: [] });
    t.clock.advance(MINUTE_MS);
    expect(await check(id)).toEqual({ outcome: "found", refunded: 0n, chargedBack: 0n, changes: [] });
    const last = t.clock.now();
    t.clock.advance(MINUTE_MS);
    await provider.close();
    expect(await check(id)).toEqual({ outcome: "not_asked", cause: "unreachable" });
    expect(await confirmedAt()).toEqual(last);
  });

  test("tells of a sale that differs or is unknown, and refuses a payment without the provider's id", async () => {
    const { t, partner, check } = await setUp();
    const differing = await t.addPayment({ partner, providerReference: SALE.id });
    expect(await check(differing.id)).toMatchObject({ changes: ["differs", "newCase"] });
    expect(await check((await t.addPayment({ partner, providerReference: "1" })).id)).toEqual({
      outcome: "not_there",
    });
    await expect(check((await t.addPayment({ partner })).id)).rejects.toMatchObject({
      code: "invalid_request",
    });
  });
});
