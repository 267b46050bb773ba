import { expect, test } from "vitest";
import { foldRepeats } from "./fold-repeats";

test("folds runs of the same answer, but no send that may have left", () => {
  const calls = [
    ...["look_up unknown", "look_up unknown", "look_up pending", "look_up unknown"],
    ...["send unknown", "send unknown", "send not_sent", "send not_sent", "send not_sent"],
  ].map((call, id) => ({ id, kind: call.split(" ")[0], outcome: call.split(" ")[1] }));
  expect(
    foldRepeats(calls)
      .map(({ id, repeats }) => `${id}+${repeats}`)
      .join(" "),
  ).toBe("0+1 2+0 3+0 4+0 5+0 6+2");
});
