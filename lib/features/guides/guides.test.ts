import { readFileSync } from "node:fs";
import { Lexer } from "marked";
import { expect, test } from "vitest";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { flattenMessages, wordsOfMessage } from "@/tests/support/flatten-messages";
import { readGuide } from "./read-guide";

const GUIDES = ["support", "finance"];

/** The headings, and under each the rows of its tables and lists. */
function outlineOf(file) {
  return Lexer.lex(readFileSync(file, "utf8")).flatMap((token) => {
    if (token.type === "heading") return `heading ${token.depth}`;
    if (token.type === "table") return `table of ${token.rows.length}`;
    return token.type === "list" ? `list of ${token.items.length}` : [];
  });
}

test.each(GUIDES)("the %s guide has the same sections, tables and lists in both languages", (name) => {
  expect(outlineOf(`docs/tr/${name}.md`)).toEqual(outlineOf(`docs/${name}.md`));
});

test.each(GUIDES)("what the Turkish %s guide sets in bold is on the screen", (name) => {
  const screen = flattenMessages(MESSAGES.tr).map(([, message]) => wordsOfMessage(message));
  const bold = [...readFileSync(`docs/tr/${name}.md`, "utf8").matchAll(/\*\*([^*]+)\*\*/g)];
  const labels = bold.map(([, words]) => words.replace(/\s+/g, " "));
  expect(labels.length).toBeGreaterThan(10);
  expect(labels.filter((label) => !screen.some((text) => text.includes(label)))).toEqual([]);
});

test.each(GUIDES)(
  "every link of the %s guide leads to a page and heading that the app serves",
  async (name) => {
    for (const locale of ["en", "tr"] as const) {
      const guide = await readGuide(name, locale);
      expect(guide.locale).toBe(locale);
      const links = [...guide.html.matchAll(/href="(?:\/guides\/([\w-]+))?(?:#([^"]+))?"/g)];
      expect(links).toHaveLength(guide.html.match(/<a /g).length);
      for (const [, page = name, anchor] of links) {
        const { html } = await readGuide(page, locale);
        expect(html).toContain(anchor ? `id="${decodeURI(anchor)}"` : "<p>");
      }
    }
  },
);

test("a page without a translation comes in English, and no other file is read", async () => {
  expect(await readGuide("payments", "tr")).toMatchObject({ locale: "en" });
  for (const name of ["../README", "tr/support", "support.md", ""])
    expect(await readGuide(name, "tr")).toBeNull();
});
