import fc from "fast-check";
import { expect, test } from "vitest";
import { isMaskedPan, maskCardNumbers } from "./card-number";
import { foldText } from "./fold-text";
import { newId } from "./new-id";
import { parseJson } from "./parse-json";

test("folding makes one letter of İ, I, ı and i", () => {
  expect(["İSMAİL IŞIK", "ismail ışık", "Ismail Isik"].map(foldText)).toEqual(Array(3).fill("ismail isik"));
});

test("card numbers are masked, and other long numbers are not", () => {
  expect(maskCardNumbers("card 4111 1111 1111 1111, order 4111111111111112")).toBe(
    "card 411111******1111, order 4111111111111112",
  );
  expect(["454360******1234", "1234", "4111111111111111", "411111111111111*"].map(isMaskedPan)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("JSON numbers keep their digits", () => {
  expect(String(parseJson("0.10000000000000000001"))).toBe("0.10000000000000000001");
});

test("any bytes are parsed or refused", () => {
  const pieces = fc
    .array(fc.constantFrom(...'{}[]:,"\\-.e01', '"a"', '"__proto__"', "null", "\\u00"))
    .map((all) => all.join(""));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), pieces, fc.json()), (body) => {
      try {
        expect(parseJson(body)).not.toBeUndefined();
      } catch (error) {
        expect(error).toMatchObject({ code: "invalid_request" });
      }
    }),
    { numRuns: 2000 },
  );
});

test("ids are distinct UUIDv7s in the order in which they were made", () => {
  const ids = Array.from({ length: 2000 }, newId);
  expect([...new Set(ids)].sort()).toEqual(ids);
  expect(ids.every((id) => /^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(id))).toBe(
    true,
  );
  expect(new Set(ids.map((id) => id.slice(-10))).size).toBe(ids.length);
});
