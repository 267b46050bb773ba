import { expect, test } from "vitest";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { line } from "@/tests/support/payment-life";

const named = (number, amount) => ({
  ...line(`L${number}`, amount),
  providerReference: `sale-1-item-${number}`,
});
const BY_AMOUNT = "/v2/payment/refund";

test.each([
  [
    "one item and a discount",
    [100_00],
    { items: [line("A", 110_00), line("D", -10_00)] },
    [[BY_AMOUNT, "100.0"]],
  ],
  ["one item and shipping", [100_00], { items: [line("A", 70_00)], shipping: 30_00 }, [[BY_AMOUNT, "100.0"]]],
  [
    "an item with an id and a discount",
    [100_00],
    { items: [named(1, 110_00), line("D", -10_00)] },
    [["sale-1-item-1", "100.0"]],
  ],
  [
    "two items and shipping",
    [60_00, 40_00],
    { items: [named(1, 42_00), named(2, 28_00)], shipping: 30_00 },
    [
      ["sale-1-item-1", "42.0"],
      ["sale-1-item-2", "28.0"],
      [BY_AMOUNT, "30.0"],
    ],
  ],
])("a payment with %s is refunded in full", async (_, items, recorded, requests) => {
  const { t, provider, sell } = await connectedDesk("iyzico");
  const { id: payment } = await sell({ items, recorded });
  const { id: refundId } = await t.request({ actor: t.users.support, payment, full: true });
  await approveRefund(t.desk, { actor: t.users.finance, refundId });
  await t.worker.drain();
  expect(provider.orders.map(({ path, json }) => [json.paymentTransactionId ?? path, json.price])).toEqual(
    requests,
  );
  expect((await t.payment(payment)).status).toBe("refunded");
});

test("of two items, each still needs its id", async () => {
  const { t, provider, sell, send } = await connectedDesk("iyzico");
  const recorded = { items: [named(1, 42_00), line("B", 28_00)], shipping: 30_00 };
  const payment = await sell({ items: [60_00, 40_00], recorded });
  await expect(t.request({ actor: t.users.support, payment: payment.id, full: true })).rejects.toMatchObject({
    code: "provider_reference_missing",
  });
  expect(await send(payment, 100_00)).toMatchObject({
    status: "failed",
    resultCode: "provider_reference_missing",
  });
  expect(provider.orders).toEqual([]);
});
