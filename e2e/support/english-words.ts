import { expect, type Page } from "@playwright/test";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { flattenMessages, wordsOfMessage } from "@/tests/support/flatten-messages";

const wordsIn = (text: string) => text.toLowerCase().match(/[\p{L}\p{M}’'_]{3,}/gu) ?? [];
const wordsOf = (messages: object) =>
  new Set(flattenMessages(messages).flatMap(([, message]) => wordsIn(wordsOfMessage(message))));

const turkish = wordsOf(MESSAGES.tr);
/** Every word of an English screen that no Turkish one uses. */
const ENGLISH = new Set([...wordsOf(MESSAGES.en)].filter((word) => !turkish.has(word)));

const NOT_PROSE = [
  // The tests' own sample data.
  /Sample( [A-Za-z]+)+( \d+)?( \(sandbox\))?|\w+\.(csv|xlsx)\b/g,
  // Time zones, addresses and paths.
  /^[A-Z]\w+\/[\w /-]+$|\S*[@/]\S*/g,
  // Codes and references.
  /\b[A-Z]{3,}\b/g,
  // Short for Mayıs.
  /\d May\b/g,
];

/** No text, title or label of the page holds an English word, apart from code and what is marked as English. */
export async function expectNoEnglish(page: Page) {
  const texts = await page.evaluate(() =>
    [...document.querySelectorAll("title, body *")]
      .filter((element) => !element.closest("script, style, pre, code, kbd, [lang=en], [translate=no]"))
      .flatMap((element) => [
        ...[...element.childNodes].map((node) => (node instanceof Text ? node.data : "")),
        ...["aria-label", "title", "placeholder", "alt"].map((name) => element.getAttribute(name) ?? ""),
      ]),
  );
  const english = texts.flatMap((text) => {
    const words = wordsIn(NOT_PROSE.reduce((rest, pattern) => rest.replace(pattern, ""), text)).filter(
      (word) => ENGLISH.has(word),
    );
    return words.length > 0 ? `${words.join(", ")} in “${text}”` : [];
  });
  expect.soft([...new Set(english)], `English on ${page.url()}`).toEqual([]);
}
