import { PAGES } from "./support/access-table";
import { expectNoEnglish } from "./support/english-words";
import { expect, expectAccessible, PHONE, test } from "./support/fixtures";
import { addSampleRecords, fillPath } from "./support/sample-records";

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
    // The API's fields and types have English names in any language.
    if (route !== "/docs/api") await expectNoEnglish(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });
}
