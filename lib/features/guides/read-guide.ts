import "server-only";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { Marked, Renderer } from "marked";
import { packageRoot } from "@/lib/db/package-root";
import type { Locale } from "@/lib/features/i18n/locale";

export interface Guide {
  /** English, when the page has no translation. */
  locale: Locale;
  title: string;
  /** From the docs that ship with the product, and from no user. */
  html: string;
}

const FOLDERS: Record<Locale, string> = { en: "docs", tr: "docs/tr" };
const LINK_TO_PAGE = /^(?:\.\.\/|tr\/)?([\w-]+)\.md(#.*)?$/;

const folderOf = (locale: Locale): string => join(/* turbopackIgnore: true */ packageRoot(), FOLDERS[locale]);

async function namesIn(locale: Locale): Promise<string[]> {
  return (await readdir(folderOf(locale))).flatMap((file) => /^(.+)\.md$/.exec(file)?.[1] ?? []);
}

/** As GitHub makes it, so that one link serves there and here. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function toHtml(markdown: string, pages: string[]): string {
  return new Marked({
    renderer: {
      heading({ tokens, text, depth }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      link(link) {
        const [, page = "", anchor = ""] = LINK_TO_PAGE.exec(link.href) ?? [];
        const text = this.parser.parseInline(link.tokens);
        if (pages.includes(page)) return `<a href="/guides/${page}${encodeURI(anchor)}">${text}</a>`;
        // Any other file of the repository is not served.
        return /^(#|https:)/.test(link.href) ? false : text;
      },
      image: () => "",
      // What scrolls sideways must be within reach of the keyboard.
      table(table) {
        return `<div tabindex="0">${Renderer.prototype.table.call(this, table)}</div>`;
      },
    },
  }).parse(markdown, { async: false });
}

/** A page of the docs, in the reader's language if it has been translated. Null if there is no such page. */
export async function readGuide(name: string, wanted: Locale): Promise<Guide | null> {
  const pages = await namesIn("en");
  if (!pages.includes(name)) return null;
  const locale = (await namesIn(wanted)).includes(name) ? wanted : "en";
  const markdown = await readFile(join(/* turbopackIgnore: true */ folderOf(locale), `${name}.md`), "utf8");
  const [heading = "", title = name] = /^# (.+)/.exec(markdown) ?? [];
  return { locale, title, html: toHtml(markdown.slice(heading.length), pages) };
}
