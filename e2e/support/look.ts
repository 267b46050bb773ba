import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Page, test } from "@playwright/test";

export const PHONE = { width: 390, height: 844 };

const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
const AXE_FILE = createRequire(import.meta.resolve("@axe-core/playwright")).resolve("axe-core/axe.min.js");

/** Left alone, the builder sends its unminified axe twice for each analysis, which costs more than the analysis. */
async function axeOn(page: Page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(readFileSync(AXE_FILE, "utf8"));
  return new AxeBuilder({ page, axeSource: "/* It is loaded. */" });
}

async function untilStill(page: Page) {
  await expect(page.locator("[data-loading]")).toHaveCount(0);
  await page.evaluate(async () => {
    await document.fonts.ready;
    // A toast that is still fading in has too little contrast.
    for (const animation of document.getAnimations()) {
      if (animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
    }
  });
}

/** The page as it stands has no WCAG 2.2 AA violation that axe can find, in either theme. */
export async function expectAccessible(page: Page, themes: ("dark" | "light")[] = ["dark", "light"]) {
  for (const colorScheme of themes) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await untilStill(page);
    // Legacy mode saves opening a second page. It cannot see into other origins' frames, and we have none.
    const { violations } = await (
      await axeOn(page)
    )
      .options({ resultTypes: ["violations"] })
      .withTags(WCAG_22_AA)
      .setLegacyMode()
      .analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
    );
    expect.soft(found, `${page.url()} in the ${colorScheme} theme`).toEqual([]);
  }
}

/** Saves the page for a person to look at, when SCREENSHOT_DIR is set: wide, and on a phone in the dark theme. */
export async function screenshot(page: Page, name: string) {
  const folder = process.env.SCREENSHOT_DIR;
  if (!folder) return;
  test.info().setTimeout(test.info().timeout + 10_000);
  const viewport = page.viewportSize() ?? PHONE;
  const save = async (suffix: string) => {
    await untilStill(page);
    const fullPage = (await page.getByRole("dialog").count()) === 0;
    await page.screenshot({ path: join(folder, `${name}${suffix}.png`), fullPage, caret: "initial" });
  };
  await save("");
  if (viewport.width === PHONE.width) return;
  await page.setViewportSize(PHONE);
  await page.emulateMedia({ colorScheme: "dark" });
  await save("-phone");
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(viewport);
}
