import type { Page } from "@playwright/test";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, ready, screenshot, test } from "./support/fixtures";

const banner = (page: Page) => page.getByRole("complementary", { name: "Test mode" });
const main = (page: Page) => page.getByRole("main");
const go = (page: Page, name: RegExp) => page.getByRole("navigation").getByRole("link", { name }).click();

async function switchTo(page: Page, name: string) {
  const loaded = page.waitForEvent("load");
  await page.getByRole("radio", { name }).click();
  await loaded;
  await ready(page);
}

async function trade(app: TestDesk) {
  const ask = async (partner, reference: string, name: string) => {
    const payment = await app.addPayment({ partner, reference, customer: { name } });
    return app.request({ actor: app.users.support, payment: payment.id, amount: 10_00 });
  };
  const live = await ask(await app.addPartner({ sandbox: false }), "ORDER-REAL", "Real Buyer");
  return { live, tried: await ask(app.partner, "ORDER-TRIED", "Test Buyer") };
}

test("each tab keeps its own mode, and test mode points to the live work that waits", async ({
  app,
  signInAs,
}) => {
  await trade(app);
  const first = await signInAs("admin");
  await first.goto("/payments");
  await expect(first.locator("tbody tr")).toHaveText([/ORDER-REAL/]);
  await expect(banner(first)).toHaveCount(0);
  await screenshot(first, "mode-live");

  const second = await first.context().newPage();
  await second.goto("/approvals");
  await ready(second);
  await switchTo(second, "Test");
  await expect(second.getByRole("row", { name: /Buyer/ })).toHaveText([/Test Buyer/]);
  await expect(banner(second)).toContainText("1 live request waits for your approval");
  await expectAccessible(second);
  await screenshot(second, "mode-test");

  // The server now renders for the remembered test mode, which is not this tab's.
  await go(first, /^Approvals/);
  await expect(first.getByRole("row", { name: /Real Buyer/ })).toBeVisible();
  await expect(main(first)).not.toContainText("Test Buyer");
  await expect(banner(first)).toHaveCount(0);

  await go(second, /^Approval rules/);
  await expect(second.getByText("What you do here affects real refunds too.")).toBeVisible();
  await expect(banner(second)).toHaveCount(0);
  await screenshot(second, "mode-shared");
  await second.getByRole("link", { name: /live request waits/ }).click();
  await expect(second.getByRole("row", { name: /Buyer/ })).toHaveText([/Real Buyer/]);
  await expect(second.getByRole("radio", { name: "Live" })).toBeChecked();
  await expect(banner(second)).toHaveCount(0);
});

test("links, old filters and exact searches lead to the mode of their data", async ({ app, signInAs }) => {
  const { live, tried } = await trade(app);
  const page = await signInAs("finance");
  await page.goto(`/refunds/${tried.id}`);
  await expect(banner(page)).toBeVisible();
  await page.goto("/refunds");
  await expect(page.locator("tbody tr")).toHaveText([/ORDER-TRIED/]);
  await page.goto(`/approvals?open=R-${live.number}`);
  await expect(main(page)).toContainText("Real Buyer");
  await expect(banner(page)).toHaveCount(0);

  await page.goto("/payments?q=ORDER-TRIED");
  await expect(page.getByRole("link", { name: /is test data/ })).toBeVisible();
  await screenshot(page, "mode-search");
  await page.getByRole("search").getByRole("textbox").fill(`R-${tried.number}`);
  await page.getByRole("option", { name: /is test data/ }).click();
  await expect(page.locator("tbody tr")).toHaveText([new RegExp(`R-${tried.number}`)]);
  await expect(banner(page)).toBeVisible();

  await page.goto("/payments?sandbox=false");
  await page.getByRole("link", { name: "ORDER-REAL" }).click();
  await expect(page).toHaveURL(new RegExp(live.paymentId));
  await switchTo(page, "Test");
  await expect(page.locator("tbody tr")).toHaveText([/ORDER-TRIED/]);
  const everything = await (await page.request.get("/api/dashboard/exports/payments.csv")).text();
  expect(everything.match(/ORDER-(REAL|TRIED)/g)).toEqual(["ORDER-TRIED", "ORDER-REAL"]);
});
