import { gzipSync } from "node:zlib";
import { PAGES } from "./support/access-table";
import { expect, expectAccessible, PHONE, test } from "./support/fixtures";
import { addSampleRecords, fillPath } from "./support/sample-records";

const QUEUE_SCRIPT_BUDGET_BYTES = 250_000;

for (const [route, lowest] of Object.entries(PAGES)) {
  test(`${route} is accessible, and fits a phone in Turkish`, async ({ app, signInAs }) => {
    const path = fillPath(route, await addSampleRecords(app));
    await app.api("GET /api/v1/payments");
    const page = await signInAs("admin");
    if (lowest === "anyone") await page.context().clearCookies();

    expect((await page.goto(path))?.status()).toBe(200);
    await expect(page.getByRole("heading", { level: 1 })).toHaveCount(1);
    await expectAccessible(page);

    await page.context().addCookies([{ name: "refund-desk.locale", value: "tr", url: app.url }]);
    await page.setViewportSize(PHONE);
    await page.reload();
    await expect(page.locator("html")).toHaveAttribute("lang", "tr");
    await expectAccessible(page, ["light"]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });
}

test("the queue's first load stays within its budget of compressed script", async ({ app, signInAs }) => {
  await addSampleRecords(app);
  const page = await signInAs("finance");
  const scripts: Promise<Buffer>[] = [];
  page.on(
    "response",
    (response) => response.request().resourceType() === "script" && scripts.push(response.body()),
  );
  await page.goto("/approvals");
  const bytes = (await Promise.all(scripts)).reduce((total, script) => total + gzipSync(script).length, 0);
  console.log(`The queue loads ${bytes} bytes of script, gzipped.`);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(QUEUE_SCRIPT_BUDGET_BYTES);
});
