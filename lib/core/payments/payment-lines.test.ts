import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "@/lib/base/money/spread";
import { captureOrFailPayment } from "@/lib/core/recording/capture-or-fail-payment";
import { line, paymentLife } from "@/tests/support/payment-life";
import { linesOf, shareOut } from "./payment-lines";

const ITEMS = [line("A", 60_00), line("B", 40_00)];
const linesOfLife = async (life) =>
  (await life.read()).items.map(({ kind, refundable }) => [kind, refundable]);

test("an item is returned without the shipping, which is a line of its own", async () => {
  const life = await paymentLife({ amount: 130_00, shipping: 30_00, items: ITEMS });
  await life.refund({ items: [{ reference: "A", quantity: 1 }] });
  expect(await life.read()).toMatchObject({ refunded: 60_00, shipping: 30_00 });
  expect(await linesOfLife(life)).toEqual([
    ["item", 0],
    ["item", 40_00],
    ["shipping", 30_00],
  ]);
  await life.refund({ items: [{ reference: "PAY-1:shipping", quantity: 1 }] });
  expect((await life.read()).refundable).toBe(40_00);
  await life.expectVerified();
});

test.each([
  [
    "no shipping named",
    { amount: 130_00, items: ITEMS },
    [
      ["item", 78_00],
      ["item", 52_00],
    ],
  ],
  [
    "a discount",
    { amount: 135_46, items: [line("A", 149_00), line("D", -13_54)] },
    [
      ["item", 135_46],
      ["discount", 0],
    ],
  ],
  [
    "a discount, which leaves the shipping whole",
    { amount: 120_00, shipping: 30_00, items: [...ITEMS, line("D", -10_00)] },
    [
      ["item", 54_00],
      ["item", 36_00],
      ["discount", 0],
      ["shipping", 30_00],
    ],
  ],
  [
    "a free item and shipping",
    { amount: 30_00, shipping: 30_00, items: [line("A", 0)] },
    [
      ["item", 0],
      ["shipping", 30_00],
    ],
  ],
  [
    "shipping and no items",
    { shipping: 30_00 },
    [
      ["item", 70_00],
      ["shipping", 30_00],
    ],
  ],
])("a payment with %s", async (_, fields, lines) => {
  const life = await paymentLife(fields);
  expect(await linesOfLife(life)).toEqual(lines);
  await life.refund({ full: true });
  expect((await life.read()).status).toBe("refunded");
  await life.expectVerified();
});

test("a quantity that is no whole number is refused in plain words", async () => {
  await expect(paymentLife({ items: [line("A", 100_00, 0.4)] })).rejects.toThrow(
    /whole number. For goods sold by weight/,
  );
});

test("a pending payment is captured for less, but not for more or twice", async () => {
  const life = await paymentLife({ status: "pending", items: ITEMS, commission: 2_00 });
  const { desk, partner } = life.t;
  const capture = (amount) =>
    captureOrFailPayment(desk, {
      actor: partner.actor,
      payment: life.id,
      input: { status: "captured", amount },
    });
  await expect(capture(100_01)).rejects.toMatchObject({ code: "invalid_request" });
  await Promise.all([capture(60_00), capture(60_00)]);
  await expect(capture(50_00)).rejects.toMatchObject({ code: "payment_already_settled" });
  expect(await life.read()).toMatchObject({
    refundable: 60_00,
    items: [{ amount: 36_00 }, { amount: 24_00 }],
  });
  expect((await life.timeline()).slice(1)).toMatchObject([
    { status: "captured", changes: [{ from: 100_00, to: 60_00 }] },
  ]);
  await life.expectVerified();
});

test("shares add up to the amount, and none is below its floor", () => {
  const listed = fc.tuple(fc.bigInt(-50n, 200n), fc.bigInt(0n, 100n));
  fc.assert(
    fc.property(
      fc.array(listed, { maxLength: 5 }),
      fc.bigInt(0n, 80n),
      fc.bigInt(1n, 500n),
      (pairs, shipping, room) => {
        const items = [[1n, 0n], ...pairs].map(([amount]) => ({ name: "Sample", quantity: 1, amount }));
        const floors = [0n, ...pairs.map(([, floor]) => floor)];
        const amount = sum(floors) + room;
        const shares = shareOut(amount, linesOf({ reference: "P", amount, items, shipping }), floors);
        expect(sum(shares)).toBe(amount);
        expect(shares.filter((share, index) => share < (floors[index] ?? 0n))).toEqual([]);
      },
    ),
  );
});
