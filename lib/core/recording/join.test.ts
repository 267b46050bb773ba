import { describe, expect, test } from "vitest";
import { undoImport } from "@/lib/features/imports/payments/undo-import";
import { connect, connectedDesk } from "@/tests/stand-ins/connected-desk";
import { protocolClients, REFUND_CALLS } from "@/tests/support/call-protocols";
import { enterFetched, enterSale, fetchedReturn, fetchedSale } from "@/tests/support/fetched-desk";
import { importLines, refundables } from "@/tests/support/import-file";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { lifeOf, line } from "@/tests/support/payment-life";
import { processFile } from "@/tests/support/process-file";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";
import { separatePayment } from "./separate-payment";

const SHOP = { reference: "WEB-1", orderId: "O-1", customer: { name: "Sample Customer" } };
const basket = (...amounts) =>
  amounts.map((amount, index) => ({ id: `T-${index + 1}`, amount: BigInt(amount) }));

describe.each(["shop", "provider"])("when the %s's record comes first", (first) => {
  async function meet(t, shop, sale, partner = t.partner) {
    const add = () => t.addPayment({ ...SHOP, ...shop, partner });
    if (first === "shop") await add();
    const [{ paymentId }] = await enterFetched(t, { sales: [fetchedSale(sale)] }, partner);
    return { ours: lifeOf(t, (await add()).id), theirs: lifeOf(t, paymentId) };
  }
  const ask = async ({ ours, theirs }) => {
    const flagged = first === "shop" ? theirs : ours;
    expect(ours.id).not.toBe(theirs.id);
    expect((await flagged.read()).hold).toBe("duplicate");
    return flagged;
  };

  test.each([
    ["pair up", [line("A", 60_00), line("B", 40_00)], [20, 10]],
    ["do not pair up", [line("A", 70_00), line("B", 30_00)], [20, 20]],
  ])("the shop's rates of KDV stay when the items %s", async (_, lines, rates) => {
    const items = lines.map((item, index) => ({ ...item, taxRate: rates[index] }));
    const { ours } = await meet(await testDesk(), { items }, { items: basket(60_00, 40_00) });
    expect((await ours.read()).items.map(({ taxRate }) => taxRate)).toEqual(rates);
  });

  test.each([{}, { orderId: null, providerReference: "S-1" }, { status: "pending" }])(
    "the two are one payment, and repeats change nothing: %o",
    async (shop) => {
      const t = await testDesk();
      const { ours, theirs } = await meet(t, shop, {});
      expect(ours.id).toBe(theirs.id);
      await t.addPayment({ ...SHOP, ...shop });
      await enterSale(t, "known");
      expect(await ours.read()).toMatchObject({
        ...SHOP,
        providerReference: "S-1",
        status: "captured",
        hold: null,
      });
      expect((await ours.timeline()).filter(({ type }) => type === "payment.joined")).toHaveLength(1);
      await ours.expectVerified();
    },
  );

  test.each([
    ["#1001", "1001"],
    ["1001", "#1001"],
  ])("the shop's order %s is the provider's %s", async (name, orderId) => {
    const t = await testDesk();
    const { ours, theirs } = await meet(t, { reference: name, orderId: name }, { orderId });
    expect(ours.id).toBe(theirs.id);
    expect(await ours.read()).toMatchObject({ reference: name, providerReference: "S-1", hold: null });
    await ours.expectVerified();
  });

  test("an order with a # and an instalment surcharge is asked about", async () => {
    const t = await testDesk();
    const shop = { reference: "#1001", orderId: "#1001" };
    await (await ask(await meet(t, shop, { orderId: "1001", amount: 106_49n }))).answer("same_sale");
    expect(await refundables(t)).toEqual({ "#1001": 106_49 });
  });

  test("charges of 1001 and of #1001 are two of one order, so neither is joined", async () => {
    const t = await testDesk();
    const shop = { reference: "#1001", orderId: "#1001" };
    if (first === "shop") await t.addPayment(shop);
    const sales = [fetchedSale({ orderId: "1001" }), fetchedSale({ id: "S-2", orderId: "#1001" })];
    await enterFetched(t, { sales });
    expect(await t.addPayment(shop)).toMatchObject({ providerReference: null });
    expect(await t.desk.db.read.paymentCase.count({ where: { outcome: null } })).toBe(2);
  });

  const [a, b] = [line("L-1", 40_00), line("L-2", 60_00, 2)];
  const named = basket(50_00, 50_00).map((item, index) => ({ ...item, shopItemId: `L-${2 - index}` }));
  test.each([
    ["amounts", { items: [a, b] }, basket(60_00, 40_00), ["L-1 T-2", "L-2 T-1"]],
    ["the shop's ids", { items: [line("L-1", 50_00), line("L-2", 50_00)] }, named, ["L-1 T-2", "L-2 T-1"]],
    ["one item for all", { items: [a, b] }, basket(100_00), ["L-1 T-1", "L-2 T-1"]],
    [
      "shipping as an item",
      { items: [b], shipping: 40_00 },
      basket(60_00, 40_00),
      ["L-2 T-1", "WEB-1:shipping T-2"],
    ],
    [
      "nothing",
      { items: [line("L-1", 50_00), line("L-2", 50_00)] },
      basket(50_00, 50_00),
      [":1 T-1", ":2 T-2"],
    ],
  ])("iyzico refunds all of it, with items matched by %s", async (_, shop, items, expected) => {
    const { t, provider, partner, send } = await connectedDesk("iyzico");
    const theirs = items.map(({ id, amount }) => ({ id, amount: Number(amount) }));
    provider.addSale({ id: "S-1", amount: 100_00, paidAt: new Date(YESTERDAY), items: theirs });
    const { ours } = await meet(t, shop, { items }, partner);
    const payment = await ours.read();
    expect(payment.items.map((item) => `${item.reference} ${item.providerReference}`)).toEqual(
      expected.map((end) => expect.stringContaining(end)),
    );
    expect(await send(payment, 100_00)).toMatchObject({ status: "succeeded", amount: 100_00n });
    await ours.expectVerified();
  });

  test("another amount is asked about, and a person joins the two at the provider's", async () => {
    const t = await testDesk();
    const shop = { items: [a, b] };
    const both = await meet(t, shop, { amount: 110_00n, items: basket(66_00, 44_00) });
    await (await ask(both)).answer("same_sale");
    await t.addPayment({ ...SHOP, ...shop });
    expect((await enterSale(t, "known", { amount: 110_00n })).id).toBe(both.ours.id);
    expect(await refundables(t)).toEqual({ "WEB-1": 110_00 });
    expect(await both.ours.read()).toMatchObject({ hold: null, items: [{ providerReference: "T-2" }, {}] });
    await both.ours.expectVerified();
  });

  test("another account is asked about, and nobody joins a record that has a refund", async () => {
    const { t, partner, account } = await connectedDesk("iyzico");
    const other = await connect(t, "paynet");
    const grant = { partnerId: partner.actor.id, providerAccountId: other.account.id };
    await t.desk.db.write((tx) => tx.accountGrant.create({ data: grant }));
    const both = await meet(t, { providerAccount: other.account.id }, {}, partner);
    const flagged = await ask(both);
    await t.request({ actor: t.users.support, payment: both.theirs.id, amount: 10_00 });
    await expect(flagged.answer("same_sale")).rejects.toMatchObject({ code: "changed_meanwhile" });
    expect(await t.desk.db.read.payment.count({ where: { providerAccountId: account.id } })).toBe(1);
  });

  test("of two charges of one order a person picks one, which frees the other", async () => {
    const t = await testDesk();
    if (first === "shop") await t.addPayment(SHOP);
    await enterFetched(t, { sales: [fetchedSale(), fetchedSale({ id: "S-2" })] });
    const ours = lifeOf(t, (await t.addPayment(SHOP)).id);
    const cases = () => t.desk.db.read.paymentCase.findMany({ where: { outcome: null } });
    expect(await cases()).toHaveLength(2);
    await lifeOf(t, (await cases())[0].paymentId).answer("same_sale");
    expect(await cases()).toEqual([]);
    expect(Object.keys(await refundables(t))).toHaveLength(2);
    await ours.expectVerified();
  });

  test("a wrong join is separated, and no reread or repeat joins them again", async () => {
    const t = await testDesk();
    const [shop, sale] = [{ items: [a, b] }, { items: basket(60_00, 40_00) }];
    const { ours } = await meet(t, shop, sale);
    await separatePayment(t.desk, {
      actor: t.users.finance,
      payment: ours.id,
      input: { reason: "Other sale" },
    });
    const theirs = await enterSale(t, "known", sale);
    expect(await t.addPayment({ ...SHOP, ...shop })).toMatchObject({ id: ours.id, providerReference: null });
    expect(await theirs.read()).toMatchObject({
      reference: "S-1",
      items: [{ providerReference: "T-2" }, {}],
    });
    await ours.expectVerified();
  });

  test("undoing the shop's import leaves the payment", async () => {
    const t = await testDesk();
    const lines = ["reference,amount,currency,paid_at,refunded", "O-1,100.00,TRY,2026-06-14 11:00,30.00"];
    const fetch = () => enterFetched(t, { sales: [fetchedSale({ refunded: 30_00n })] });
    if (first === "provider") await fetch();
    const file = await importLines(t, lines);
    await fetch();
    expect(await (await importLines(t, lines)).rows()).toMatchObject([{ outcome: "known" }]);
    await undoImport(t.desk, { actor: t.users.finance, fileId: file.id, reason: "Wrong file" });
    await t.worker.drain();
    expect(await refundables(t)).toEqual({ "O-1": 70_00 });
  });
});

test("both references find a joined payment in every protocol and in a bulk file", async () => {
  const t = await testDesk();
  const clients = protocolClients(await serveRoutes(t), t.partner);
  const life = await enterSale(t, "new", { items: basket(60_00, 40_00) });
  const items = [line("L-1", 60_00), line("L-2", 40_00)];
  const body = { ...SHOP, amount: 100_00, currency: "TRY", paidAt: YESTERDAY, items };
  const post = async (fields = {}) =>
    (await clients.api("POST /api/v1/payments", { ...body, ...fields })).status;
  expect([await post(), await post(), await post({ amount: 90_00 })]).toEqual([201, 200, 409]);
  expect(await post({ reference: "S-1", items: [] })).toBe(409);

  t.worker.start();
  for (const key of ["S-1", "WEB-1"]) {
    expect((await clients.api(`GET /api/v1/payments/${key}`)).body.id).toBe(life.id);
    for (const name of ["api", "iyzico", "netahsilat", "paytalya", "paynet", "payporter"]) {
      const before = (await life.read()).refundable;
      // Paytalya refuses while PayPorter's request awaits its approval.
      if (name === "paytalya" && key === "WEB-1") continue;
      await clients[name](...REFUND_CALLS[name](key, 1_00));
      expect([name, (await life.read()).refundable]).toEqual([name, before - 1_00]);
    }
  }
  const file = await processFile(t, "reference,amount,item_reference\nS-1,2,L-1\nWEB-1,3,T-2", {
    kind: "refunds",
  });
  expect(await file.rows()).toMatchObject([{ outcome: "done" }, { outcome: "done" }]);
});

test("a payment that has refunds keeps them under the shop's item references", async () => {
  const t = await testDesk();
  const life = await enterSale(t, "new", { items: basket(60_00, 40_00) });
  await enterFetched(t, { returns: [fetchedReturn(t, { itemId: "T-2" })] });
  await t.addPayment({ ...SHOP, items: [line("L-1", 40_00), line("L-2", 60_00, 3)] });
  await life.refund({ items: [{ reference: "L-2", quantity: 1 }] });
  expect((await life.read()).items).toMatchObject([
    { reference: "L-2", providerReference: "T-1", refunded: 20_00 },
    { reference: "L-1", providerReference: "T-2", refunded: 30_00 },
  ]);
  await life.expectVerified();
});

test("a pending try joins the shop's record only once it is paid", async () => {
  const t = await testDesk();
  const { id } = await t.addPayment(SHOP);
  await enterSale(t, "new", { status: "pending" });
  const life = await enterSale(t, "joined");
  expect([life.id, await refundables(t)]).toEqual([id, { "WEB-1": 100_00 }]);
  await life.expectVerified();
});

test("a record with the provider's id and another amount waits for a person", async () => {
  const t = await testDesk();
  await enterSale(t, "new");
  const shop = { ...SHOP, providerReference: "S-1", amount: 90_00 };
  await t.addPayment(shop);
  expect(await t.addPayment(shop)).toMatchObject({ hold: "duplicate", providerReference: null });
});

test("the provider's own list leaves room for the shop's record", async () => {
  const t = await testDesk();
  const life = await enterSale(t, "new");
  const list = ["reference,provider_reference,amount,currency,paid_at", "S-1,S-1,100.00,TRY,2026-06-14"];
  await importLines(t, list);
  expect((await t.addPayment(SHOP)).id).toBe(life.id);
  expect(await (await importLines(t, list)).rows()).toMatchObject([{ outcome: "known" }]);
});

test("a partner of the same account neither joins nor finds another's sale", async () => {
  const { t, partner, account } = await connectedDesk("iyzico");
  const other = await t.addPartner({ sandbox: false, accountId: account.id });
  const life = await enterSale(t, "new", {}, partner);
  expect(await t.addPayment({ ...SHOP, partner: other })).toMatchObject({
    providerReference: null,
    hold: null,
  });
  const named = t.addPayment({ partner: other, providerReference: "S-1" });
  await expect(named).rejects.toMatchObject({ code: "payment_conflict" });
  const refund = t.request({ actor: other.actor, payment: "S-1", amount: 1_00 });
  await expect(refund).rejects.toMatchObject({ code: "payment_not_found" });
  expect((await life.read()).reference).toBe("S-1");

  await t.addPayment({ partner: other, providerReference: "S-2" });
  const guessed = await enterSale(t, "joined", { id: "S-2", customer: { name: "Sample Customer" } }, partner);
  expect(JSON.stringify(await guessed.read())).not.toMatch(/Sample Customer|O-1/);
});

describe("a sale that is refunded under another id than its own, as at Paynet", () => {
  const sale = { refundAs: "xk_1" };
  const stored = (t, where) => t.desk.db.read.payment.findFirstOrThrow({ where });

  test("still gets its panel's refunds after a join by hand", async () => {
    const t = await testDesk();
    const shop = lifeOf(t, (await t.addPayment({ ...SHOP, amount: 90_00 })).id);
    await (await enterSale(t, "new", sale)).answer("same_sale");
    await enterFetched(t, { returns: [fetchedReturn(t)] });
    expect(await shop.read()).toMatchObject({ providerReference: "xk_1", refundable: 70_00 });
    expect((await enterSale(t, "known", { refundAs: "xk_2" })).id).toBe(shop.id);
    expect(await stored(t, { id: shop.id })).toMatchObject({ fetchedAs: "S-1", providerSaleId: "S-1" });
    await shop.expectVerified();
  });

  test("keeps that id when it is separated", async () => {
    const t = await testDesk();
    const { id: payment } = await t.addPayment(SHOP);
    await enterSale(t, "joined", sale);
    await separatePayment(t.desk, { actor: t.users.finance, payment, input: { reason: "Other sale" } });
    expect(await stored(t, { reference: "S-1" })).toMatchObject({
      providerReference: "xk_1",
      providerSaleId: "S-1",
    });
  });

  test("is joined by a later record that has that id and no order", async () => {
    const t = await testDesk();
    const { id } = await enterSale(t, "new", sale);
    expect(await t.addPayment({ providerReference: "xk_1" })).toMatchObject({ id, hold: null });
  });

  test("is asked about when a later record of its order has yet another id", async () => {
    const t = await testDesk();
    await enterSale(t, "new", sale);
    const shop = lifeOf(t, (await t.addPayment({ ...SHOP, providerReference: "xk_2" })).id);
    expect((await shop.read()).hold).toBe("duplicate");
    await shop.answer("same_sale");
    expect([(await shop.read()).hold, await refundables(t)]).toEqual([null, { "WEB-1": 100_00 }]);
    await shop.expectVerified();
  });
});
