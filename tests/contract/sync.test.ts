import { describe, expect, onTestFinished, test } from "vitest";
import { addMs, DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { LEASE_MS, SYNC_EVERY_MS } from "@/lib/features/sync/limits";
import { setSync } from "@/lib/features/sync/set-sync";
import { syncOnce } from "@/lib/features/sync/sync-once";
import { verify } from "@/lib/features/verify/verify";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { refundInSandboxPanel } from "@/lib/providers/sandbox/refund-in-panel";
import { SALES_PER_DAY, sampleSalesOn } from "@/lib/providers/sandbox/sample-sales";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { dateOf } from "@/tests/stand-ins/ledger";
import { salesOf } from "@/tests/stand-ins/read-sales";
import { EARLIER_TODAY, YESTERDAY } from "@/tests/support/open-test-desk";
import { startCommand } from "@/tests/support/run-command";
import { testDesk } from "@/tests/support/test-desk";

const [DATE, TODAY] = ["2026-06-14", "2026-06-15"];
const paidAt = new Date(YESTERDAY);

/** What the suite must know of each provider that lists its sales. */
const LISTING = {
  iyzico: {
    path: "/v2/reporting/payment/transactions",
    rows: "transactions",
    pageOf: ({ query }) => ({ date: query.get("transactionDate"), isFirst: query.get("page") === "1" }),
    error: { status: "failure", errorCode: "1", errorMessage: "Sistem hatası", transactions: [] },
    provesPayment: true,
  },
  paynet: {
    path: "/v1/transaction/list",
    rows: "Data",
    pageOf: ({ json }) => ({ date: json.datab, isFirst: json.starting_after === 0 }),
    error: { code: 8, message: "Sunucu hatası", Data: [] },
    provesPayment: false,
  },
  netahsilat: {
    path: "/erp/payments",
    rows: "data",
    pageOf: ({ query }) => ({
      date: query.get("StartDate")?.slice(0, 10),
      isFirst: query.get("page") === "1",
    }),
    error: { statusCode: 500, message: "Sunucu hatası", data: [] },
    provesPayment: true,
  },
};

test("every connector that lists its sales is covered here", () => {
  const listing = Object.keys(CONNECTORS).filter((name) => CONNECTORS[name].sales?.listDay);
  expect(listing.sort()).toEqual([...Object.keys(LISTING), "sandbox"].sort());
});

function booksOf(t, account) {
  const { read } = t.desk.db;
  const asAdmin = { actor: COMMAND_LINE, accountId: account.id };
  return {
    sync: (days = 2) => syncOnce(t.desk, { ...asAdmin, connectors: CONNECTORS, days }),
    switchOn: () => setSync(t.desk, { ...asAdmin, on: true, days: 2 }),
    paymentOf: ({ orderId }) => read.payment.findFirstOrThrow({ where: { orderId } }),
    recorded: async () => (await read.payment.findMany({ orderBy: { orderId: "asc" } })).map(factsOf),
    daysRead: async () => (await read.syncDay.findMany({ orderBy: { date: "asc" } })).map(({ date }) => date),
    openCases: async () =>
      (await read.paymentCase.findMany({ where: { outcome: null } })).map(({ amount }) => amount),
  };
}

function factsOf({ orderId, amount, currency, paidAt: time }) {
  return `${orderId} ${amount} ${currency} ${time.toISOString()}`;
}

describe.each(Object.entries(LISTING))("%s", (name, { path, rows, pageOf, error, provesPayment }) => {
  async function syncing(fields = {}) {
    const connected = await connectedDesk(name, { callsPerMinute: null, ...fields });
    connected.provider.ledger.listing.pageSize = 3;
    return { ...connected, ...booksOf(connected.t, connected.account) };
  }
  const isPageOf = (date, request) => request.path === path && pageOf(request).date === date;
  const isLaterPage = (request) => isPageOf(DATE, request) && !pageOf(request).isFirst;

  test("pages bring each sale once, and a day without sales counts as read", async () => {
    const { t, provider, sync, recorded, daysRead } = await syncing();
    const sold = [
      ...provider.addSales(8, { paidAt }),
      ...provider.addSales(3, { paidAt: new Date(EARLIER_TODAY) }),
    ];
    expect(await sync(3)).toMatchObject({ complete: true, sales: 11, newSales: 11 });
    expect(await recorded()).toEqual(sold.map(factsOf));
    expect(await daysRead()).toEqual(["2026-06-13", DATE, TODAY]);
    expect(await sync(3)).toMatchObject({ complete: true, sales: 11, newSales: 0 });
    expect((await verify(t.desk.db)).differences).toEqual([]);
    expect(provider.orders).toEqual([]);
    expect(provider.requests.filter((request) => request.path.includes("mark_transferred"))).toEqual([]);
  });

  test("the worker finds a late row by itself, and repeated rows count once", async () => {
    const { t, provider, switchOn, recorded, openCases } = await syncing();
    provider.ledger.listing.repeatsRows = true;
    const sold = provider.addSales(7, { paidAt });
    await switchOn();
    await t.worker.drain();
    expect(await recorded()).toEqual(sold.map(factsOf));
    const late = provider.addSales(1, { paidAt: addMs(paidAt, -HOUR_MS) });
    await t.pass(SYNC_EVERY_MS);
    expect(await recorded()).toEqual([...sold, ...late].map(factsOf));
    expect(await openCases()).toEqual([]);
  });

  test("a bad row is reported, holds up no other, and clears when it is mended", async () => {
    const { provider, sync, recorded } = await syncing();
    const sold = provider.addSales(5, { paidAt });
    sold[1].isGarbled = true;
    expect(await sync()).toMatchObject({
      complete: false,
      failures: [],
      badRows: 1,
      problems: [{ date: DATE, saleId: expect.any(String), field: expect.stringMatching(/amount|price/i) }],
    });
    expect(await recorded()).toEqual(sold.toSpliced(1, 1).map(factsOf));
    sold[1].isGarbled = false;
    expect(await sync()).toMatchObject({ complete: true, newSales: 1 });
  });

  test("ids are the same as numbers and as strings, also past a float's digits", async () => {
    const { t, provider, sync } = await syncing();
    const ids = ["9007199254740992", "9007199254740993"];
    for (const id of ids) provider.addSale({ id, amount: 10_07, paidAt });
    provider.ledger.listing.idsAsNumbers = true;
    expect(await sync()).toMatchObject({ complete: true, newSales: 2 });
    provider.ledger.listing.idsAsNumbers = false;
    expect(await sync()).toMatchObject({ complete: true, newSales: 0 });
    const payments = await t.desk.db.read.payment.findMany({ orderBy: { orderId: "asc" } });
    expect(payments.map(({ reference }) => reference)).toEqual(name === "paynet" ? ["7000", "7001"] : ids);
  });

  test("times without a zone, or with a false Z, are the account's, in the list and in a look-up", async () => {
    const { t, account, provider, sync, paymentOf } = await syncing({ timeZone: "Europe/Berlin" });
    // The provider writes 23:30 on the 14th.
    const [sale] = provider.addSales(1, { paidAt: new Date("2026-06-14T20:30:00Z") });
    await sync();
    const inBerlin = new Date("2026-06-14T21:30:00Z");
    expect((await paymentOf(sale)).paidAt).toEqual(inBerlin);
    const found = await salesOf(t.desk, account, provider.settings).find("order", sale.orderId);
    expect(found.sales).toMatchObject([{ paidAt: inBerlin, amount: BigInt(sale.amount) }]);
  });

  test.each([
    [429, "rate_limit"],
    [503, "provider_error"],
  ])("HTTP %i in mid-run leaves the day unread, and the worker then completes it", async (status, cause) => {
    const { t, provider, switchOn, recorded, daysRead } = await syncing();
    const sold = provider.addSales(8, { paidAt });
    provider.intercept = (request, response) =>
      isLaterPage(request) && Boolean(response.writeHead(status, { "retry-after": "60" }).end("{}"));
    await switchOn();
    await t.worker.drain();
    expect(await daysRead()).toEqual([TODAY]);
    expect(await t.desk.db.read.syncState.findFirst()).toMatchObject({ failureCause: cause });
    expect(sold.map(factsOf)).toEqual(expect.arrayContaining(await recorded()));

    provider.intercept = undefined;
    const asked = provider.requests.length;
    await t.pass(MINUTE_MS - 1);
    expect(provider.requests.length === asked).toBe(status === 429);
    await t.pass(1);
    expect(await daysRead()).toEqual([DATE, TODAY]);
    expect(await recorded()).toEqual(sold.map(factsOf));
  });

  test("an error under HTTP 200, a missing list and a page that repeats are failures, never an empty day", async () => {
    const { provider, sync, daysRead } = await syncing();
    provider.addSales(8, { paidAt });
    let first;
    const faults = [
      ["provider_error", () => error],
      ["unreadable", (body) => ({ ...body, [rows]: undefined })],
      ["unreadable", (body) => ({ ...body, [rows]: null })],
      ["unreadable", (body) => (first ??= body)],
    ];
    for (const [cause, change] of faults) {
      provider.rewrite = (request, answer) => (isPageOf(DATE, request) ? [200, change(answer[1])] : answer);
      expect(await sync()).toMatchObject({ complete: false, failures: [{ list: DATE, cause }] });
      expect(await daysRead()).toEqual([TODAY]);
    }
  });

  test("refused keys are named as the cause, and a key that the provider echoes is hidden", async () => {
    const { provider, sync } = await syncing();
    const { secretKey } = provider.settings;
    provider.intercept = (_, response) =>
      Boolean(response.writeHead(401).end(JSON.stringify({ message: `Not ${secretKey}` })));
    const { failures } = await sync();
    expect(failures).toMatchObject([{ cause: "credentials", message: expect.stringContaining("Not ") }]);
    expect(JSON.stringify(failures)).not.toContain(secretKey);
  });

  test("after a kill in mid-day, another process completes the day", async () => {
    const { t, account, provider, sync, recorded, daysRead } = await syncing();
    // The command runs on the real clock.
    t.clock.advance(Date.now() - t.clock.now().getTime());
    const date = dateOf(addMs(t.clock.now(), -DAY_MS));
    const sold = provider.addSales(20, { paidAt: new Date(`${date}T09:00:00Z`) });
    const command = startCommand(["sync", "--account", account.id, "--days", "3"], t.environment);
    onTestFinished(() => command.stop("SIGKILL"));
    // iyzico's first position is stored after ten of its pages.
    let pagesLeft = name === "iyzico" ? 12 : 2;
    provider.intercept = (request) =>
      isPageOf(date, request) && (pagesLeft -= 1) === 0 && command.child.kill("SIGKILL");
    expect(await command.ended).toMatchObject({ status: null });
    expect(await t.desk.db.read.syncCursor.findMany()).toMatchObject([{ list: date, pages: 1 }]);
    expect(await daysRead()).not.toContain(date);

    provider.intercept = undefined;
    t.clock.advance(Date.now() + LEASE_MS + 1 - t.clock.now().getTime());
    expect(await sync(3)).toMatchObject({ complete: true });
    expect(await recorded()).toEqual(sold.map(factsOf));
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });

  test("a refund in the panel counts once: before the first sync, after it, and on a sale of weeks ago", async () => {
    const { t, provider, sync, recorded, paymentOf, openCases } = await syncing();
    const sold = provider.addSales(2, { paidAt });
    provider.refundInPanel(sold[0].id, { amount: 10_00 });
    await sync();
    expect(await recorded()).toEqual(sold.map(factsOf));
    t.clock.advance(20 * DAY_MS);
    provider.refundInPanel(sold[1].id, { amount: 12_34 });
    expect(await sync()).toMatchObject({ complete: true });
    await sync(22);

    const payments = await Promise.all(sold.map(paymentOf));
    expect(payments.map(({ refunded }) => refunded)).toEqual(provesPayment ? [10_00n, 12_34n] : [0n, 0n]);
    expect(payments.map(({ hold }) => hold !== null)).toEqual([!provesPayment, !provesPayment]);
    expect((await openCases()).sort()).toEqual(provesPayment ? [] : [10_00n, 12_34n]);
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });

  test("our own refunds count once: a part, a void, and one that is listed before we know its outcome", async () => {
    const { t, provider, sync, paymentOf, openCases, send, conclude } = await syncing();
    const [, , basket] = provider.addSales(3, { paidAt });
    const [today] = provider.addSales(1, { paidAt: new Date(EARLIER_TODAY) });
    await sync();
    await conclude(await send(await paymentOf(basket), 30_00));
    await conclude(await send(await paymentOf(today), today.amount));
    await sync();
    provider.expect({ answers: "drop" });
    const [single] = provider.ledger.salesOn(DATE);
    const lost = await send(await paymentOf(single), 5_00);
    expect(lost.status).toBe("unknown");
    await sync();
    expect((await conclude(lost)).status).toBe("succeeded");
    expect(await sync()).toMatchObject({ complete: true, newSales: 0 });

    expect(await Promise.all([basket, today, single].map(paymentOf))).toMatchObject([
      { refunded: 30_00n, hold: null },
      { refunded: BigInt(today.amount), status: "voided", hold: null },
      { refunded: 5_00n },
    ]);
    expect(await t.desk.db.read.refund.count()).toBe(3);
    // Netahsilat listed it as paid, with nothing to tell it from a refund in the panel, so a person is asked.
    expect(await openCases()).toEqual(name === "netahsilat" ? [5_00n] : []);
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });

  test("a sale that the shop has recorded stays one payment", async () => {
    const { t, sell, sync, send, conclude } = await syncing();
    const payment = await sell();
    expect(await sync()).toMatchObject({ complete: true, sales: 1, newSales: 0 });
    expect((await conclude(await send(payment, 10_00))).status).toBe("succeeded");
    expect(await t.desk.db.read.payment.count()).toBe(1);
  });
});

describe("the sandbox bank, which has no wire,", () => {
  test("lists its sales as they are made, and our refunds and its panel's once each", async () => {
    const t = await testDesk();
    const account = await t.desk.db.read.providerAccount.findFirstOrThrow({
      where: { connector: "sandbox" },
    });
    const { sync, paymentOf, openCases } = booksOf(t, account);
    const soldToday = () => sampleSalesOn(TODAY, account.timeZone, t.clock.now()).length;
    const before = soldToday();
    expect(await sync()).toMatchObject({ complete: true, newSales: SALES_PER_DAY + before });

    const [sale] = sampleSalesOn(DATE, account.timeZone, t.clock.now());
    await t.request({ payment: sale.id, amount: 10_00 });
    await t.worker.drain();
    const inPanel = (amount) => refundInSandboxPanel(t.desk, { account, saleId: sale.id, amount });
    await inPanel(10_00n);
    await expect(inPanel(sale.amount - 19_99n)).rejects.toThrow("no more than is left");
    t.clock.advance(4 * HOUR_MS);
    expect(await sync()).toMatchObject({ complete: true, newSales: 2, returns: 2 });
    expect(await sync()).toMatchObject({ newSales: 0 });
    expect(await paymentOf(sale)).toMatchObject({ refunded: 20_00n, hold: null });
    expect(await openCases()).toEqual([]);
    expect((await verify(t.desk.db)).differences).toEqual([]);

    const { find } = salesOf(t.desk, account);
    expect(await find("order", sale.orderId)).toMatchObject({ sales: [sale], returns: [{}, {}] });
    for (const text of [sale.orderId, "SBX-20260616-01", "SBX-20261399-01"])
      expect((await find("id", text)).sales).toEqual([]);
  });
});
