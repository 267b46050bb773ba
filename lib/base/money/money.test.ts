import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_AMOUNT } from "./currency";
import { readDecimal, writeDecimal } from "./decimal";
import { formatMoney } from "./format-money";
import { readTypedAmount } from "./read-typed-amount";
import { spread, sum } from "./spread";

const amounts = fc.bigInt({ min: 0n, max: MAX_AMOUNT });
const currencies = fc.constantFrom("TRY", "JPY", "KWD");

describe("typed amounts", () => {
  test.each([
    ["6,95", 695n],
    ["2.614,50", 261450n],
    ["1,234.56", 123456n],
    ["₺ 79", 7900n],
    ["79 TL", 7900n],
    ["1.234.567", 123456700n],
    [",5", 50n],
  ])("%s is the same in both languages", (typed, amount) => {
    for (const locale of ["tr", "en"])
      expect(readTypedAmount(typed, "TRY", locale)).toEqual({ ok: true, amount });
  });

  test("2.614 is thousands in Turkish and a question in English", () => {
    expect(readTypedAmount("2.614", "TRY", "tr")).toEqual({ ok: true, amount: 261400n });
    expect(readTypedAmount("2.614", "TRY", "en")).toEqual({
      ok: false,
      problem: "ambiguous",
      candidates: [261400n],
    });
  });

  test.each([
    ["", "empty"],
    ["-5", "not_a_number"],
    ["1e3", "not_a_number"],
    ["12,34,56", "not_a_number"],
    ["$50", "other_currency"],
    ["1,2345", "too_many_decimals"],
    ["99999999999999999", "too_large"],
  ])("%j is refused as %s", (typed, problem) => {
    expect(readTypedAmount(typed, "TRY", "tr")).toEqual({ ok: false, problem });
  });

  test("any text gives an amount within the limits or a named problem", () => {
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom(..."0123456789.,- ₺TLe") }),
        currencies,
        (typed, currency) => {
          const reading = readTypedAmount(typed, currency, "tr");
          expect(
            reading.ok ? reading.amount >= 0n && reading.amount <= MAX_AMOUNT : reading.problem,
          ).toBeTruthy();
        },
      ),
    );
  });
});

test("minor units follow the currency", () => {
  expect([writeDecimal(9899n, "JPY"), writeDecimal(1234n, "KWD"), writeDecimal(-7563n, "TRY")]).toEqual([
    "9899",
    "1.234",
    "-75.63",
  ]);
  expect(readDecimal("1.500", "TRY")).toEqual({ ok: true, amount: 150n });
  expect(readDecimal("1.5", "JPY")).toEqual({ ok: false, problem: "too_many_decimals" });
});

test("an amount survives writing and reading", () => {
  fc.assert(
    fc.property(amounts, currencies, (amount, currency) => {
      expect(readDecimal(writeDecimal(amount, currency), currency)).toEqual({ ok: true, amount });
    }),
  );
});

test("the largest amount is printed digit for digit", () => {
  expect(formatMoney(MAX_AMOUNT, "TRY", "tr")).toBe("₺9.999.999.999.999,99");
});

test("spread parts add up, and none is more than its weight allows", () => {
  const weights = fc
    .array(fc.bigInt({ min: 0n, max: 10n ** 9n }), { minLength: 1 })
    .filter((all) => sum(all) > 0n);
  fc.assert(
    fc.property(weights, amounts, (all, seed) => {
      const total = seed % (sum(all) + 1n);
      const parts = spread(total, all);
      expect(sum(parts)).toBe(total);
      expect(parts.every((part, index) => part >= 0n && part <= all[index])).toBe(true);
    }),
  );
});

test("lira is ₺ as euro is €, in both languages, and dollars stay apart", () => {
  const inBoth = (currency) => ["en", "tr"].map((locale) => formatMoney(2614_50, currency, locale));
  expect(inBoth("TRY")).toEqual(["₺2,614.50", "₺2.614,50"]);
  expect(inBoth("EUR")).toEqual(["€2,614.50", "€2.614,50"]);
  expect(inBoth("CAD")[0]).toBe("CA$2,614.50");
});

test.each(["₺2.614,50", "₺2,614.50", "2.614,50\u00a0₺", "2614,50 TL", "2614,5tl", "TL 2614.50"])(
  "%s can be typed or pasted in either language",
  (text) => {
    for (const locale of ["en", "tr"])
      expect(readTypedAmount(text, "TRY", locale)).toEqual({ ok: true, amount: 2614_50n });
  },
);
