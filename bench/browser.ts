import { chromium, type Page } from "@playwright/test";
import { findBrowser } from "@/lib/testing/find-browser";
import { withDeskAt, withNewPlace, withServer } from "./installation";
import { percentile } from "./load";
import { financeCookie } from "./reads";
import { printTable, progress } from "./report";

const APPROVALS = 40;

/** The compressed bytes of all scripts that the page has loaded. */
function scriptBytes(page: Page): Promise<number> {
  return page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
      .filter(({ name }) => new URL(name).pathname.endsWith(".js"))
      .reduce((total, { encodedBodySize }) => total + encodedBodySize, 0),
  );
}

/** From the Enter key that confirms an approval to the frame that shows the next request, timed inside the page. */
async function timeApproval(page: Page): Promise<number> {
  await page.keyboard.press("a");
  await page.getByRole("dialog").waitFor();
  const watch = await page.evaluateHandle(() => {
    const shown = (): string | null | undefined =>
      document.querySelector('section[aria-label^="Request R-"]')?.getAttribute("aria-label");
    const before = shown();
    const ms = new Promise<number>((resolve) => {
      function onKey({ timeStamp }: KeyboardEvent): void {
        const check = (): void => {
          const hasMovedOn =
            shown() && shown() !== before && !document.querySelector("[role=dialog], [data-loading]");
          if (hasMovedOn) resolve(performance.now() - timeStamp);
          else requestAnimationFrame(check);
        };
        check();
      }
      window.addEventListener("keydown", onKey, { once: true, capture: true });
    });
    return { ms };
  });
  await page.keyboard.press("Enter");
  return watch.evaluate(({ ms }) => ms);
}

export function measureBrowser(): Promise<void> {
  progress("Approving in a browser");
  return withNewPlace({ payments: 2000 }, async (place) => {
    const cookie = await withDeskAt(place, financeCookie);
    await withServer(place, async ({ url }) => {
      const browser = await chromium.launch(findBrowser());
      try {
        const page = await browser.newPage({ locale: "en-US", viewport: { width: 1440, height: 900 } });
        await page.context().addCookies([{ ...cookie, url }]);
        await page.goto(`${url}/approvals`, { waitUntil: "networkidle" });
        const kilobytes = (await scriptBytes(page)) / 1000;
        const times: number[] = [];
        while (times.length < APPROVALS) times.push(await timeApproval(page));
        printTable(
          ["Browser", "Figure"],
          [
            ["First load of the queue, kB of compressed JavaScript", kilobytes],
            ["Approve and see the next request, median in ms", percentile(times, 0.5)],
            ["The same, p95", percentile(times, 0.95)],
          ],
        );
      } finally {
        await browser.close();
      }
    });
  });
}
