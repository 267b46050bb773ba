import { expect, test } from "vitest";
import { layOutExchange } from "./lay-out-exchange";

test("indents a JSON body and keeps every digit and string as it was", () => {
  expect(
    layOutExchange(
      '200 {"price":10.50,"id":12345678901234567890,"note":"a, {b}: \\"c\\"","rows":[],"in":[1]}',
    ),
  ).toBe(
    [
      "200",
      "{",
      '  "price": 10.50,',
      '  "id": 12345678901234567890,',
      '  "note": "a, {b}: \\"c\\"",',
      '  "rows": [],',
      '  "in": [',
      "    1",
      "  ]",
      "}",
    ].join("\n"),
  );
});

test.each(["", "502 <html>{Bad gateway}</html>", '200 {"cut":"off'])("leaves %j alone", (text) => {
  expect(layOutExchange(text)).toBe(text);
});
