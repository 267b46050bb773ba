import fc from "fast-check";
import { expect, test } from "vitest";
import { redact, redactHeaders } from "./redact";

test.each([
  ['{"amount":10.50,"note":"şişe"}', '{"amount":10.50,"note":"şişe"}'],
  ['{"secretKey": "a\\"b", "x":1}', '{"secretKey": "[redacted]", "x":1}'],
  ['{"secretKey":"cut off', '{"secretKey":"[redacted]"'],
  ["apiKey=k&secretKey=s&x=1", "apiKey=k&secretKey=[redacted]&x=1"],
  ['{"cvc":123}', '{"cvc":[redacted]}'],
  ["/v1/payments/rds_live_0123abcd", "/v1/payments/[redacted]"],
  ['{"pan":"4111 1111 1111 1111"}', '{"pan":"411111******1111"}'],
  ['{"succeedUrl":"https://u:p@example.com/hook/s?t=1"}', '{"succeedUrl":"https://example.com/[redacted]"}'],
  ['"https:\\/\\/example.com\\/hook"', '"https:\\/\\/example.com/[redacted]"'],
  ["a\0b\ud800", "a\uFFFDb\uFFFD"],
])("%j is logged as %j", (text, logged) => {
  expect(redact(text, 100)).toBe(logged);
});

test("a card number is not left readable by a cut", () => {
  expect(redact("card 4111111111111111", 20)).toBe("card …");
});

test("any text comes out bounded and storable", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 60 }), (text) => {
      const logged = redact(`token=${text}`, 30);
      expect(logged.length).toBeLessThanOrEqual(30);
      expect(logged.isWellFormed() && !logged.includes("\0")).toBe(true);
    }),
  );
});

test("of the headers only known ones are kept, and of a credential only its scheme", () => {
  const headers = {
    authorization: "Basic s",
    "x-api-secret": "s",
    cookie: "s",
    "x-other": "s",
    "idempotency-key": "k",
  };
  expect(redactHeaders(new Headers(headers))).toEqual({
    authorization: "Basic [redacted]",
    "x-api-secret": "[redacted]",
    "idempotency-key": "k",
  });
});
