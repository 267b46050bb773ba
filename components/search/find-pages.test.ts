import { expect, test } from "vitest";
import { findPages } from "./find-pages";

function find(text, locale) {
  const { named, related } = findPages(text, locale);
  return [...named, ...related].map(({ href }) => href);
}

test.each([
  ["mutabakat", "/files/daily"],
  ["MUTABAKATI", "/files"],
  ["reconciliation", "/files/daily"],
  ["rapor", "/"],
  ["raporlar", "/"],
  ["reports", "/"],
  ["rapor", "/month-end"],
  ["ay sonu", "/month-end"],
  ["month-end", "/month-end"],
  ["İŞLEM GEREKEN", "/attention"],
  ["islem gereken", "/attention"],
  ["havale", "/payouts"],
  ["EFT", "/payouts"],
  ["toplu yukle", "/files"],
  ["şifre", "/account"],
  ["sifre", "/account"],
  ["ayarlar", "/settings/users"],
  ["kilavuz", "/guides/support"],
  ["help", "/guides/finance"],
])("“%s” finds %s in both languages", (text, href) => {
  expect(find(text, "tr")).toContain(href);
  expect(find(text, "en")).toContain(href);
});

test("a page with the word in its name comes first, and an order finds no page", () => {
  expect(find("mutabakat", "tr")).toEqual(["/files/daily", "/files"]);
  expect(find("order-1042", "en")).toEqual([]);
});
