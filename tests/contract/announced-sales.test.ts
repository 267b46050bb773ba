import { describe, expect, test } from "vitest";
import { setSync } from "@/lib/features/sync/set-sync";
import { verify } from "@/lib/features/verify/verify";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { READ_DEADLINE_MS } from "@/lib/providers/shared/announced-sale";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { iyzicoWebhook } from "@/tests/stand-ins/iyzico";
import { payporterWebhook } from "@/tests/stand-ins/payporter";
import { salesOf } from "@/tests/stand-ins/read-sales";
import { deliver } from "@/tests/stand-ins/start-stand-in";
import { YESTERDAY } from "@/tests/support/open-test-desk";

async function announcing(name, { on = true } = {}) {
  const connected = await connectedDesk(name);
  const { t, account, provider } = connected;
  await setSync(t.desk, { actor: COMMAND_LINE, accountId: account.id, on, days: 1 });
  const sale = provider.addSale({ id: "4001", amount: 149_90, paidAt: new Date(YESTERDAY) });
  const post = (webhook) => deliver({ ...webhook, url: provider.webhookUrl });
  return { ...connected, sale, post, payments: () => t.desk.db.read.payment.findMany() };
}

describe.each(["iyzico", "paytalya", "payporter"])("%s", (name) => {
  test("an announced sale becomes one payment, however often it comes, and can be refunded", async () => {
    const { t, provider, sale, payments, send, conclude } = await announcing(name);
    expect(await Promise.all([provider.announce(sale), provider.announce(sale)])).toEqual([200, 200]);
    const found = await payments();
    expect(found).toMatchObject([
      {
        reference: "4001",
        orderId: "order-4001",
        amount: 149_90n,
        currency: "TRY",
        status: "captured",
        paidAt: sale.paidAt,
        cardMaskedPan: "454360******4242",
      },
    ]);
    expect((await conclude(await send(found[0], 30_00))).status).toBe("succeeded");

    expect(await provider.announce(sale)).toBe(200);
    expect(await payments()).toMatchObject([{ refunded: 30_00n }]);
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });

  test("with sync off it is acknowledged, and nothing is read or recorded", async () => {
    const { provider, sale, payments } = await announcing(name, { on: false });
    expect(await provider.announce(sale)).toBe(200);
    expect([await payments(), provider.requests]).toEqual([[], []]);
  });

  test("one without its signature is refused, and one that cannot be read is not acknowledged", async () => {
    const { provider, sale, post, payments } = await announcing(name);
    expect(await post({ ...provider.dialect.saleWebhookOf(sale), headers: {} })).toBe(401);
    sale.isGarbled = true;
    expect(await provider.announce(sale)).toBe(400);
    expect(await payments()).toEqual([]);
    sale.isGarbled = false;
    expect(await provider.announce(sale)).toBe(200);
    expect(await payments()).toHaveLength(1);
  });
});

describe.each(["iyzico", "paytalya"])("%s, whose webhook has no amount,", (name) => {
  test("is asked to deliver again while the sale cannot be read, is slow to come or is not there yet", async () => {
    const { t, provider, sale, payments } = await announcing(name);
    provider.intercept = (_, response) => Boolean(response.writeHead(502).end());
    expect(await provider.announce(sale)).toBe(503);
    provider.intercept = () => {
      t.clock.advance(READ_DEADLINE_MS);
      return true;
    };
    expect(await provider.announce(sale)).toBe(503);
    provider.intercept = undefined;
    provider.ledger.sales.clear();
    expect(await provider.announce(sale)).toBe(503);
    expect(await payments()).toEqual([]);

    expect(await provider.announce(provider.addSale(sale))).toBe(200);
    expect(await payments()).toHaveLength(1);
  });

  test("brings a refund from its panel along", async () => {
    const { provider, sale, payments } = await announcing(name);
    provider.refundInPanel(sale.id, { amount: 20_00 });
    await provider.announce(sale);
    expect(await payments()).toMatchObject([{ amount: 149_90n, refunded: 20_00n }]);
  });
});

test("iyzico's failed and unfinished attempts are no sales", async () => {
  const { provider, sale, post, payments } = await announcing("iyzico");
  for (const status of ["FAILURE", "INIT_THREEDS"])
    expect(await post(iyzicoWebhook(sale, "THREE_DS_AUTH", status, "1"))).toBe(200);
  expect([await payments(), provider.requests]).toEqual([[], []]);
});

test("PayPorter's sale takes no call, a refund is never taken for one, and a cancelled one has nothing left", async () => {
  const { t, account, provider, sale, post, payments } = await announcing("payporter");
  const record = JSON.parse(provider.dialect.saleWebhookOf(sale).body);
  for (const fields of [{ parentPaymentId: "4000" }, { transactionType: "PRE_AUTH" }, { status: "FAILED" }])
    expect(await post(payporterWebhook(provider.ledger, { ...record, ...fields }))).toBe(200);
  expect(await payments()).toEqual([]);

  await post(payporterWebhook(provider.ledger, { ...record, status: "CANCELLED" }));
  expect(await payments()).toMatchObject([{ amount: 149_90n, refunded: 149_90n }]);
  expect(provider.requests).toEqual([]);
  const { id } = provider.ledger.enter({ saleId: sale.id, amount: 1_00 }, "paid");
  expect((await salesOf(t.desk, account, provider.settings).find("id", id)).sales).toEqual([]);
});
