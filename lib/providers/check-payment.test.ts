import { expect, test } from "vitest";
import { EARLIER_TODAY } from "@/lib/testing/open-test-desk";
import { connectedDesk } from "@/lib/testing/stand-ins/connected-desk";

test.each(["payporter", "iyzico", "netahsilat"] as const)(
  "%s is sent no cancel that would return more than was approved",
  async (name) => {
    const { provider, sell, send } = await connectedDesk(name);
    const payment = await sell({ amount: 120_00, paidAt: EARLIER_TODAY, recorded: { amount: 100_00 } });
    expect(await send(payment, 100_00)).toMatchObject({ status: "failed", resultCode: "payment_differs" });
    expect(provider.orders).toEqual([]);
  },
);

test("Paytalya is sent no amount for a payment that it has in another currency", async () => {
  const { provider, sell, send } = await connectedDesk("paytalya");
  const payment = await sell();
  provider.ledger.sales.get("sale-1")!.currency = "USD";
  expect(await send(payment, 30_00)).toMatchObject({ status: "failed", resultCode: "payment_differs" });
  expect(provider.orders).toEqual([]);
});

test.each(["paytalya", "payporter", "iyzico", "netahsilat"] as const)(
  "a lost answer from %s before the refund's own request means not sent",
  async (name) => {
    const { provider, sell, send } = await connectedDesk(name);
    provider.intercept = (_, response) => Boolean(response.destroy());
    const refund = await send(await sell({ paidAt: EARLIER_TODAY }), 100_00);
    expect(refund).toMatchObject({ status: "scheduled", waitingFor: "retry" });
    expect(provider.requests).toHaveLength(1);
  },
);
