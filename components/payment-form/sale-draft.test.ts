import { expect, test } from "vitest";
import { NO_AMOUNT } from "@/components/ui/amount-input";
import {
  changesOf,
  draftOfLines,
  gapsOf,
  newLine,
  type SaleDraft,
  saleOf,
  sumOfLines,
  withCurrency,
} from "./sale-draft";

const ZONE = "Europe/Istanbul";
const line = (kind, reference, name, listedAmount) => ({
  kind,
  reference,
  name,
  listedAmount,
  quantity: 1,
  providerReference: null,
});
const ITEMS = [
  line("item", "A", "Shirt", 149_00),
  line("discount", "B", "Discount", -13_54),
  line("shipping", "C", "Shipping", 30_00),
];
const DRAFT: SaleDraft = {
  currency: "TRY",
  amount: { text: "165.46", amount: 165_46 },
  paidAt: "2026-06-14T12:00",
  orderId: "ORD-1",
  providerAccount: "account",
  providerReference: "",
  customerName: "Sample Customer",
  customerEmail: "",
  customerId: "",
  ...draftOfLines(ITEMS, "TRY", "en"),
};
const changed = (values) => changesOf(saleOf(DRAFT, ZONE), saleOf({ ...DRAFT, ...values }, ZONE));

test("a correction holds only what was changed, and its items keep their references", () => {
  expect(changed({ lines: [...DRAFT.lines, newLine("item", DRAFT.lines)] })).toEqual({});
  expect(changed({ orderId: " ", customerEmail: "a@example.com", shipping: NO_AMOUNT })).toEqual({
    orderId: null,
    customer: { email: "a@example.com" },
    shipping: null,
  });
  expect(changed({ paidAt: "2026-06-14T00:30" })).toEqual({ paidAt: "2026-06-13T21:30:00.000Z" });
  expect(changed({ lines: [{ ...DRAFT.lines[0], name: "Coat" }, DRAFT.lines[1]] })).toMatchObject({
    items: [
      { reference: "A", name: "Coat", amount: 149_00 },
      { reference: "B", name: "Discount", amount: -13_54 },
    ],
  });
});

test("discounts lower the sum of the lines, and shipping raises it", () => {
  expect(sumOfLines(DRAFT)).toBe(165_46);
  expect(sumOfLines({ ...DRAFT, lines: [] })).toBeNull();
});

test("amounts are read anew in another currency, and what cannot be read is never taken for nothing", () => {
  const inYen = withCurrency(
    { ...DRAFT, amount: { text: "500", amount: 500_00 }, shipping: { text: "0.5", amount: 50 } },
    "JPY",
    "en",
  );
  expect(inYen.amount.amount).toBe(500);
  expect(gapsOf(inYen, ZONE)).toEqual({ shipping: "lineAmount", "items.1.amount": "lineAmount" });
});

test.each(["", "2026-03-29T02:30"])("%j is no time in Berlin", (paidAt) => {
  expect(gapsOf({ ...DRAFT, paidAt }, "Europe/Berlin")).toEqual({ paidAt: "time" });
});
