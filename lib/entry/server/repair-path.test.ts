import { expect, test } from "vitest";
import { repairPath } from "./repair-path";

test.each([
  ["/v1/payments/a%2Fb%25?q=%&next=//x", "/v1/payments/a%2Fb%25?q=%&next=//x"],
  ["/v1/payments/50%/refunds/a%20b", "/v1/payments/50%25/refunds/a%20b"],
  ["/api/payment/%E0%A4", "/api/payment/%25E0%25A4"],
  ["//payment//refund/", "/payment/refund/"],
])("%s is routed as %s", (target, repaired) => {
  expect(repairPath(target)).toBe(repaired);
});
