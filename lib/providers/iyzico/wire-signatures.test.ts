import { expect, test } from "vitest";
import { iyzicoRefundSignature, iyzicoRequestSignature } from "./wire-signatures";

const secret = "demo-secret";

test("signs a request as iyzico's client does", () => {
  const body = '{"paymentTransactionId":"2","price":"10.5"}';
  expect(iyzicoRequestSignature({ secret, randomKey: "123456789", path: "/payment/refund", body })).toBe(
    "ec7b49afda58eccd491cce46154c7e575947f50c6af75191a0beed72b6924e32",
  );
});

test("signs an answer's price without trailing zeros", () => {
  const sign = (price) =>
    iyzicoRefundSignature(secret, { paymentId: "1", price, currency: "TRY", conversationId: "c1" });
  expect(sign("10.50")).toBe("5193c713731f9b0c534a58a71e756e04614622340d5fe642d33f858200ac38a7");
  expect(sign("100.00")).toBe(sign("100"));
  expect(sign("100")).not.toBe(sign("1"));
});
