import { readdirSync } from "node:fs";
import { isLiteralElement, isPoundElement, isTagElement, parse } from "@formatjs/icu-messageformat-parser";
import { expect, test } from "vitest";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import * as enums from "@/lib/db/models";
import { flattenMessages } from "@/tests/support/flatten-messages";
import { LOCALES } from "./locale";
import { MESSAGES } from "./messages";

function namesIn(elements) {
  return elements.flatMap((element) => {
    if (isLiteralElement(element) || isPoundElement(element)) return [];
    if (isTagElement(element)) return [`<${element.value}>`, ...namesIn(element.children)];
    return [element.value, ...Object.values(element.options ?? {}).flatMap(({ value }) => namesIn(value))];
  });
}

function placeholdersOf(message) {
  return [...new Set(namesIn(parse(message)))].sort();
}

const [en, tr] = [new Map(flattenMessages(MESSAGES.en)), new Map(flattenMessages(MESSAGES.tr))];

test("both languages have the same keys", () => {
  expect([...tr.keys()].sort()).toEqual([...en.keys()].sort());
});

test("every message parses, with the same placeholders in both languages", () => {
  const of = (messages) =>
    Object.fromEntries([...messages].map(([key, message]) => [key, placeholdersOf(message)]));
  expect(of(tr)).toEqual(of(en));
});

test.each(LOCALES)("every %s file is loaded", (locale) => {
  const files = readdirSync(new URL(`messages/${locale}`, import.meta.url)).filter((name) =>
    name.endsWith(".json"),
  );
  expect(
    Object.keys(MESSAGES[locale])
      .map((area) => `${area}.json`)
      .sort(),
  ).toEqual(files.sort());
});

test("every refusal and every stored word that staff see has a message", () => {
  const { errors, common } = MESSAGES.en;
  expect(Object.keys(errors.codes).sort()).toEqual(
    [...Object.keys(HTTP_STATUS_OF_ERROR), "no_answer"].sort(),
  );
  const words = {
    refundStatus: enums.RefundStatus,
    paymentStatus: enums.PaymentStatus,
    method: enums.RefundMethod,
    source: enums.RefundSource,
    role: enums.Role,
  };
  for (const [name, values] of Object.entries(words)) {
    expect(Object.keys(common[name]).sort()).toEqual(Object.keys(values).sort());
  }
});

test("a phrase is translated in one area only, so that none hides another", () => {
  const phrases = Object.values(MESSAGES.en).flatMap((area) => Object.keys(area.phrases ?? {}));
  expect(phrases.filter((phrase, index) => phrases.indexOf(phrase) !== index)).toEqual([]);
});
