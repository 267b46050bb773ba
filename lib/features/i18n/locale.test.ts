import { expect, test } from "vitest";
import { chooseLocale } from "./locale";

test.each([
  [undefined, "tr-TR,tr;q=0.9,en;q=0.8", "tr"],
  [undefined, "de, en;q=0.5, TR;q=0.7", "tr"],
  [undefined, "tr;q=0, de", "en"],
  [undefined, null, "en"],
  ["en", "tr", "en"],
  ["../x", "tr", "tr"],
])("cookie %s and Accept-Language %s give %s", (chosen, accepted, locale) => {
  expect(chooseLocale(chosen, accepted)).toBe(locale);
});
