import { expect, test } from "vitest";
import { FATES } from "./bank";
import { simulate } from "./simulate";

test("the five promises hold through every kind of fault", { timeout: 600_000 }, async () => {
  const counts = await simulate({ operations: 2000, seed: "1" });
  expect(Object.keys(counts)).toEqual(
    expect.arrayContaining([
      ...Object.keys(FATES).map((fate) => `bank ${fate}`),
      ...["bank calls back", "call timed out", "call cut off by a restart", "settled as not paid"],
      ...["refused: refund_amount_exceeds_remaining", "refused: own_request", "refused: forbidden"],
    ]),
  );
  expect(counts["refund became succeeded"]).toBeGreaterThan(100);
});
