import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Page } from "playwright";
import { findBrowser } from "@/tests/support/find-browser";
import { withDeskAt, withNewPlace, withServer } from "./installation";
import { percentile } from "./load";
import { financeCookie } from "./reads";
import { type Cell, printTable, progress } from "./report";

const APPROVALS = 40;

/** Without a pause, each approval waits behind the refresh that the last one began. */
const PAUSES_MS = [300, 0];

/** The compressed bytes of all scripts that the page has loaded. */
function scriptBytes(page: Page): Promise<number> {
  return page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
      .filter(({ name }) => new URL(name).pathname.endsWith(".js"))
      .reduce((total, { encodedBodySize }) => total + encodedBodySize, 0),
  );
}

/** From the Enter key that confirms an approval to the frame that shows the next request, timed inside the page. */
async function timeApproval(page: Page, pauseMs: number): Promise<number> {
  await page.keyboard.press("a");
  await page.getByRole("dialog").waitFor();
  await sleep(pauseMs);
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

function approveInBrowser(pauseMs: number): Promise<Cell[]> {
  return withNewPlace({ payments: 2000 }, async (place) => {
    const cookie = await withDeskAt(place, financeCookie);
    return withServer(place, async ({ url }) => {
      const browser = await chromium.launch(findBrowser());
      try {
        const page = await browser.newPage({ locale: "en-US", viewport: { width: 1440, height: 900 } });
        await page.context().addCookies([{ ...cookie, url }]);
        await page.goto(`${url}/approvals`, { waitUntil: "networkidle" });
        const kilobytes = (await scriptBytes(page)) / 1000;
        const times: number[] = [];
        while (times.length < APPROVALS) times.push(await timeApproval(page, pauseMs));
        return [`${pauseMs} ms`, percentile(times, 0.5), percentile(times, 0.95), kilobytes];
      } finally {
        await browser.close();
      }
    });
  });
}

export async function measureBrowser(): Promise<void> {
  progress("Approving in a browser");
  const rows: Cell[][] = [];
  for (const pauseMs of PAUSES_MS) rows.push(await approveInBrowser(pauseMs));
  printTable(
    ["Pause before Enter", "To the next request, median in ms", "p95", "JavaScript of the first load, kB"],
    rows,
  );
}
