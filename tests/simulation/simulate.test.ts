import { expect, test } from "vitest";
import { FATES } from "./bank";
import { simulate } from "./simulate";
import { ROUTES } from "./thief";

test("the five promises hold through every kind of fault", { timeout: 600_000 }, async () => {
  const counts = await simulate({ operations: 4000, seed: "3" });
  const expected = [
    ...Object.keys(FATES).map((fate) => `bank ${fate}`),
    ...["bank calls back", "call timed out", "call cut off by a restart", "resolved as not paid"],
    ...["refused: refund_amount_exceeds_remaining", "refused: own_request", "refused: forbidden"],
    ...["payment corrected", "increase confirmed", "payment retired", "chargeback won", "chargeback lost"],
    ...["refused: amount_below_refunded", "refused: payment_has_refunds", "overpayment ended"],
    ...["file repeated", "reported refund was ours", "reported refund was another"],
    ...["asked anew after a failure", "bank admits that it paid", "repeat withdrawn as already paid"],
    ...["dispute ended by a correction", "dispute ended by a dismissal", "claim to a sale refused"],
    ...["paid twice before the bank corrected itself", "real sales overpaid, each with its case"],
    "late payment booked on a later record",
    ...["operation: set the clock back", "operation: record one sale for two partners at once"],
    ...Object.keys(ROUTES).map((route) => `thief tries to ${route}`),
  ];
  expect(expected.filter((name) => !counts[name])).toEqual([]);
  expect(counts["refund became succeeded"]).toBeGreaterThan(100);
});
