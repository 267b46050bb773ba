import {
  test as base,
  type BrowserContext,
  type BrowserContextOptions,
  expect,
  type Page,
} from "@playwright/test";
import { startServer } from "@/lib/entry/server/start-server";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { setCurrentDesk } from "@/lib/platform/context/current-desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { apiClient, type CallApi } from "@/tests/support/call-api";
import { findBrowser } from "@/tests/support/find-browser";
import { openTestDesk, type TestDesk, type TestDeskOptions } from "@/tests/support/open-test-desk";
import { sessionCookieFor } from "@/tests/support/session-cookie";

export { expect };
export { expectAccessible, PHONE, screenshot } from "./look";

interface Fixtures {
  /** Set with `test.use({ deskOptions })`. */
  deskOptions: TestDeskOptions;
  /** A new installation behind the server, with its worker running and a clock that stands still. */
  app: TestDesk & { url: string; api: CallApi };
  /** A signed-in page in a browser context of its own. It has not opened anything yet. */
  signInAs: (who: keyof TestDesk["users"] | UserActor, options?: BrowserContextOptions) => Promise<Page>;
  /** Any console error fails the test, unless it has been allowed. */
  browserErrors: { allow(pattern: RegExp): void; watch(context: BrowserContext): void };
}

/** Resolves once React has taken the page over, so that a click is not lost. */
export async function ready(page: Page) {
  await page.locator("html[data-ready]").waitFor({ state: "attached" });
}

function waitingUntilReady(page: Page): Page {
  const [goto, reload] = [page.goto.bind(page), page.reload.bind(page)];
  const then = async (loading: ReturnType<typeof goto>) => {
    const response = await loading;
    if (response?.headers()["content-type"]?.startsWith("text/html")) await ready(page);
    return response;
  };
  page.goto = (...args) => then(goto(...args));
  page.reload = (...args) => then(reload(...args));
  return page;
}

export const test = base.extend<Fixtures, { serverUrl: string }>({
  launchOptions: [
    ({ launchOptions }, use) => use({ ...findBrowser(), ...launchOptions }),
    { scope: "worker" },
  ],

  /** The production build, served from this process so that tests can move its clock. */
  serverUrl: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const first = await openTestDesk();
      const server = await startServer(first.desk, { port: 0, host: "127.0.0.1" });
      await use(server.url);
      await server.close();
      await first.close();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  deskOptions: [{}, { option: true }],

  app: async ({ serverUrl, deskOptions }, use) => {
    const opened = await openTestDesk({
      ...deskOptions,
      environment: { PUBLIC_URL: serverUrl, ...deskOptions.environment },
    });
    setCurrentDesk(opened.desk);
    await opened.worker.start();
    await use({ ...opened, url: serverUrl, api: apiClient(serverUrl, opened.partner.secret) });
    await flushRequestLog(opened.desk);
    await opened.close();
  },

  baseURL: ({ app }, use) => use(app.url),

  browserErrors: async ({ app }, use) => {
    const errors: string[] = [];
    const allowed: RegExp[] = [];
    await use({
      allow: (pattern) => allowed.push(pattern),
      watch(context) {
        context.on("weberror", (error) => errors.push(error.error().stack ?? error.error().message));
        context.on("console", (message) => {
          if (message.type() === "error")
            errors.push(`${message.text()} ${message.location().url.replace(app.url, "")}`);
        });
      },
    });
    const unexpected = errors.filter((error) => !allowed.some((pattern) => pattern.test(error)));
    expect(unexpected, "errors in the browser's console").toEqual([]);
  },

  page: async ({ page, browserErrors }, use) => {
    browserErrors.watch(page.context());
    await use(waitingUntilReady(page));
  },

  signInAs: async ({ app, browser, browserErrors }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (who, options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      browserErrors.watch(context);
      const cookie = await sessionCookieFor(app.desk, typeof who === "string" ? app.users[who] : who);
      await context.addCookies([{ ...cookie, url: app.url, httpOnly: true, sameSite: "Lax" }]);
      return waitingUntilReady(await context.newPage());
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});
