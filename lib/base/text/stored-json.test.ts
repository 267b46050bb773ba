import { expect, test } from "vitest";
import { z } from "zod";
import { readStored, unlessDamaged } from "./stored-json";

const schema = z.object({ lines: z.array(z.object({ amount: z.int() })) });
const read = (text) => readStored("Sample.data", schema, text);

test.each([
  ['{"lines":[{"amount":"secret"}]}', "invalid_type at lines.0.amount"],
  ["null", "invalid_type at its top"],
  ['{"secret', "it is not JSON"],
])("%s is refused by its column and field, without its content", (text, fault) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ message: `The column Sample.data holds a damaged value: ${fault}.` }),
  );
});

test("only damage is replaced", () => {
  const instead = () => "damaged";
  expect(unlessDamaged(() => read('{"lines":[]}'), instead)).toEqual({ lines: [] });
  expect(unlessDamaged(() => read("{}"), instead)).toBe("damaged");
  expect(() => unlessDamaged(() => BigInt("x"), instead)).toThrow(SyntaxError);
});
