import { expect, test } from "vitest";
import { HOUR_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { changed } from "@/tests/stand-ins/start-stand-in";

test("a paid refund keeps Paytalya's id and the bank's references", async () => {
  const { provider, sell, send } = await connectedDesk("paytalya");
  const refund = await send(await sell(), 30_00);
  const providerRefundId = `ref_${provider.ledger.entries[0].id}`;
  expect(refund).toMatchObject({
    providerRefundId,
    resultCode: "00",
    authCode: "123456",
    bankReference: "240615091203",
  });
});

test("another pending refund makes ours wait, and it goes again under the same code", async () => {
  const { t, provider, sell, send } = await connectedDesk("paytalya");
  const payment = await sell();
  const first = await send(payment, 5_00);
  provider.ledger.enter({ saleId: "sale-1", amount: 10_00 }, "pending");
  const refund = await send(payment, 30_00);
  expect(refund).toMatchObject({ status: "scheduled", resultCode: "refund_in_progress" });
  provider.finish("paid");
  await t.pass(5 * SECOND_MS);
  expect((await t.refund(refund.id)).status).toBe("succeeded");
  expect(provider.requests.flatMap(({ json }) => json.partnerRefundCode ?? [])).toEqual([
    first.id,
    refund.id,
    refund.id,
  ]);
});

test("a refusal that may mean a repeated code is unknown", async () => {
  const { provider, sell, send } = await connectedDesk("paytalya");
  provider.expect({ answers: changed({ error: { code: "conflict" } }, 409) });
  expect((await send(await sell(), 30_00)).status).toBe("unknown");
});

test("an approval that the refund's own record denies goes to a person", async () => {
  const { provider, sell, send } = await connectedDesk("paytalya");
  provider.expect({ does: "decline", answers: changed({ status: "approved" }) });
  expect(await send(await sell(), 30_00)).toMatchObject({ status: "unknown", attention: "mismatch" });
});

test.each([
  ["an hour later", HOUR_MS, 1],
  ["twice at once", 0, 2],
])(
  "the same amount, refunded in the panel %s, is not taken for a lost request",
  async (_, laterMs, count) => {
    const { t, provider, sell, send, conclude } = await connectedDesk("paytalya");
    provider.expect({ does: "nothing", answers: "drop" });
    const lost = await send(await sell(), 30_00);
    await t.pass(laterMs);
    for (let made = 0; made < count; made += 1)
      provider.ledger.enter({ saleId: "sale-1", amount: 30_00 }, "paid");
    expect(await conclude(lost)).toMatchObject({ status: "unknown", resultCode: "not_found" });
  },
);
