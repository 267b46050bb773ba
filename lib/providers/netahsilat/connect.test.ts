import { expect, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { testConnection } from "@/lib/providers/shared/test-connection";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { changed, startStandIn } from "@/tests/stand-ins/start-stand-in";
import { netahsilatConnector } from "./connect";

const tokensIssued = (provider) => provider.requests.filter(({ path }) => path.startsWith("/auth")).length;

test("the amount goes as `amount`, a JSON number in lira", async () => {
  const { provider, sell, send } = await connectedDesk("netahsilat");
  await send(await sell(), 1_50);
  expect(provider.orders[0].text).toMatch(/^{"amount":1\.50,"referenceCode":"sale-1","reason":"R-\d+"}$/);
  expect(provider.ledger.payouts()).toEqual([1_50]);
});

test("a token is kept, renewed before it expires, and renewed when it is refused", async () => {
  const { t, provider, sell, send } = await connectedDesk("netahsilat");
  const payment = await sell();
  await send(payment, 1_00);
  await send(payment, 2_00);
  expect(tokensIssued(provider)).toBe(1);

  await t.pass(48 * HOUR_MS - 1);
  await send(payment, 3_00);
  expect(tokensIssued(provider)).toBe(2);

  // The token dies between the balance's request and the refund's.
  provider.intercept = ({ path }) => {
    if (path.endsWith("/refund") && tokensIssued(provider) === 2) provider.dialect.revokeTokens!();
    return false;
  };
  expect((await send(payment, 4_00)).status).toBe("succeeded");
  expect(tokensIssued(provider)).toBe(3);
  expect(provider.ledger.payouts()).toEqual([1_00, 2_00, 3_00, 4_00]);
});

test("tokens can come from another host", async () => {
  const { t, provider } = await connectedDesk("netahsilat");
  const issuer = await startStandIn("netahsilat", t.clock);
  const { result } = await testConnection(t.desk, netahsilatConnector, {
    ...provider.settings,
    authBaseUrl: issuer.url,
  });
  await issuer.close();
  expect([result, tokensIssued(issuer), tokensIssued(provider)]).toEqual(["credentials_accepted", 1, 0]);
});

test("a refund from the panel before ours is no mismatch, and status 6 is success", async () => {
  const { provider, sell, send } = await connectedDesk("netahsilat");
  const payment = await sell();
  await send(payment, 5_00);
  provider.ledger.enter({ saleId: "sale-1", amount: 5_00 }, "paid");
  provider.expect({
    answers: changed({ data: { lastAmount: 60, transactionStatusId: 6, isSuccess: true } }),
  });
  expect((await send(payment, 30_00)).status).toBe("succeeded");
});

test("a fall of the balance that finance has recorded as another refund is not ours", async () => {
  const { t, provider, sell, send, conclude } = await connectedDesk("netahsilat");
  const payment = await sell();
  provider.expect({ does: "nothing", answers: "drop" });
  const lost = await send(payment, 30_00);
  provider.ledger.enter({ saleId: "sale-1", amount: 30_00 }, "paid");
  const entry = {
    payment: payment.id,
    amount: 30_00,
    key: "panel",
    evidence: "Seen in the provider's panel",
  };
  await recordOutsideRefund(t.desk, { actor: t.users.finance, twin: "none", ...entry });
  expect((await conclude(lost)).status).toBe("unknown");
});
