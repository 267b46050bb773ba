import { expect, test } from "vitest";
import { FATES } from "./bank";
import { simulate } from "./simulate";

test("the five promises hold through every kind of fault", { timeout: 600_000 }, async () => {
  const counts = await simulate({ operations: 2000, seed: "3" });
  expect(Object.keys(counts)).toEqual(
    expect.arrayContaining([
      ...Object.keys(FATES).map((fate) => `bank ${fate}`),
      ...["bank calls back", "call timed out", "call cut off by a restart", "settled as not paid"],
      ...["refused: refund_amount_exceeds_remaining", "refused: own_request", "refused: forbidden"],
      ...["payment corrected", "increase confirmed", "payment retired", "chargeback won", "chargeback lost"],
      ...["refused: amount_below_refunded", "refused: payment_has_refunds", "overpayment ended"],
      ...["file repeated", "reported refund was ours", "reported refund was another"],
    ]),
  );
  expect(counts["refund became succeeded"]).toBeGreaterThan(100);
});
