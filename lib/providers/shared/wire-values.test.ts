import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { isAppError } from "@/lib/base/errors/app-error";
import { MAX_AMOUNT } from "@/lib/base/money/currency";
import { parseJson, writeJson } from "@/lib/base/text/parse-json";
import * as iyzico from "@/lib/providers/iyzico/wire";
import * as netahsilat from "@/lib/providers/netahsilat/wire";
import { quoteBareNames } from "@/lib/providers/paynet/serve";
import * as paynet from "@/lib/providers/paynet/wire";
import * as payporter from "@/lib/providers/payporter/wire";
import * as paytalya from "@/lib/providers/paytalya/wire";
import { oddBody, oddJson, withField } from "@/tests/support/odd-input";
import { requireAmount, readWireBody } from "./serve-http";
import { decimalField, jsonDecimal } from "./wire-values";

const SCHEMAS = [iyzico, netahsilat, paynet, payporter, paytalya]
  .flatMap((wire) => Object.entries(wire))
  .filter(([, value]) => value instanceof z.ZodType) as [string, z.ZodType][];

test.each(SCHEMAS)("%s judges odd input without throwing", (_, schema) => {
  const names = schema instanceof z.ZodObject ? Object.keys(schema.shape) : ["token", "data"];
  const withOddField = fc
    .tuple(fc.constantFrom(...names), oddJson)
    .map(([name, json]) => withField({}, name, json));
  fc.assert(
    fc.property(fc.oneof(oddBody, withOddField), (body) => {
      try {
        schema.safeParse(parseJson(body));
      } catch (error) {
        expect(isAppError(error), String(error)).toBe(true);
      }
    }),
  );
});

const readPrice = (json, currency) =>
  requireAmount("price", readWireBody(Buffer.from(json), z.object({ price: decimalField })).price, currency);

test("every amount survives the wire exactly", () => {
  fc.assert(
    fc.property(fc.bigInt(1n, MAX_AMOUNT), fc.constantFrom("TRY", "JPY", "KWD"), (amount, currency) => {
      expect(readPrice(writeJson({ price: jsonDecimal(amount, currency) }), currency)).toBe(amount);
    }),
  );
});

test("any odd body is read or refused", () => {
  const read = (body) => {
    try {
      readWireBody(quoteBareNames(Buffer.from(body)), z.object({}));
    } catch (error) {
      expect(isAppError(error), String(error)).toBe(true);
    }
  };
  fc.assert(fc.property(oddBody, read), { numRuns: 500 });
});

test("no odd value is read as an amount", () => {
  fc.assert(
    fc.property(oddJson, (json) => void expect(() => readPrice(`{"price":${json}}`, "TRY")).toThrow(/price/)),
  );
});

test("an answer's fields are read whether quoted, bare, odd or missing", () => {
  const answer = parseJson(
    '{"status":"failure","errorCode":50000,"price":1.20000000,"paymentId":{},"extra":1}',
  );
  expect(iyzico.iyzicoAnswerSchema.parse(answer)).toMatchObject({
    errorCode: "50000",
    price: "1.20000000",
    paymentId: null,
    signature: null,
    retryable: null,
  });
});
