import fc from "fast-check";

const ODD_NUMBERS = [
  "0",
  "-0",
  "-1",
  "0.0",
  "0.001",
  "1e2",
  "1E400",
  "9".repeat(16),
  "9".repeat(400),
  `0.${"0".repeat(99)}1`,
];

const ODD_STRINGS = [
  "",
  " ",
  "\0",
  "\ud800",
  "%",
  "..",
  "null",
  "NaN",
  "1,5",
  "0x10",
  "١٢",
  "1.",
  "-5",
  "__proto__",
  "constructor",
  "' OR 1=1 --",
  "a\r\nb: c",
  "İı",
  "x".repeat(3000),
  "R-99999999999",
  "00000000-0000-0000-0000-000000000000",
];

/** Text that is no amount, and names nothing. */
export const oddText: fc.Arbitrary<string> = fc.oneof(
  fc.constantFrom(...ODD_STRINGS),
  fc.string({ unit: "binary", maxLength: 12 }).filter((text) => !/^[\d.]+$/.test(text)),
);

/** A JSON value as text, so that it can be a number which no float holds. It is never a valid amount. */
export const oddJson: fc.Arbitrary<string> = fc.oneof(
  fc.constantFrom(...ODD_NUMBERS),
  fc.constantFrom(
    "null",
    "true",
    "[]",
    "{}",
    "[1]",
    '{"isLosslessNumber":true,"value":"1"}',
    '{"toString":1}',
  ),
  oddText.map((text) => JSON.stringify(text)),
  fc.array(fc.jsonValue({ maxDepth: 2 }), { maxLength: 2 }).map((value) => JSON.stringify(value)),
);

/** A body that is no request of any protocol. */
export const oddBody: fc.Arbitrary<string | Uint8Array> = fc.oneof(
  oddJson,
  fc.uint8Array({ maxLength: 30 }),
  fc.constantFrom(
    "",
    "{",
    '{"a":1,"a":2}',
    '{"__proto__":{"amount":1}}',
    "[".repeat(50_000),
    '"\\'.repeat(50_000),
  ),
  fc.constantFrom(
    '{"amount":.5}',
    '{"amount":01}',
    '{"amount":e1}',
    '{"amount":-}',
    '{"a":"\\u12"}',
    "\uFEFF{}",
  ),
);

/** The object as JSON, with one field set to a value that is given as text. */
export function withField(fields: object, name: string, json: string): string {
  const others = Object.entries(fields).filter(([other, value]) => other !== name && value !== undefined);
  const pairs = others.map(([other, value]) => `${JSON.stringify(other)}:${JSON.stringify(value)}`);
  return `{${[...pairs, `${JSON.stringify(name)}:${json}`].join(",")}}`;
}
