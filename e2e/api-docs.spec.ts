import { expect, PHONE, test } from "./support/fixtures";

test("the API reference is public, in both languages, and loads nothing from another host", async ({
  app,
  page,
}) => {
  const origins = new Set<string>();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto("/docs/api");
  await page.getByRole("navigation").getByRole("link", { name: "Request a refund" }).click();
  const operation = page.locator("#requestRefund");
  await expect(operation.getByRole("heading", { level: 3 })).toBeInViewport();
  await expect(operation.locator("pre")).toContainText(`curl -X POST "${app.url}/api/v1/refunds"`);
  await expect(operation.getByRole("listitem").filter({ hasText: "Idempotency-Key" })).toContainText(
    "required",
  );
  await operation.getByRole("link", { name: "refund_amount_exceeds_remaining" }).click();
  await expect(page.getByText("is the most that you can ask for")).toBeInViewport();
  const brokenLinks = await page
    .locator("a[href^='#']")
    .evaluateAll((links) =>
      links.map((link) => link.getAttribute("href")!).filter((href) => !document.querySelector(href)),
    );
  expect(brokenLinks).toEqual([]);

  await page.getByRole("radio", { name: "Türkçe" }).check();
  await expect(operation.getByRole("heading", { level: 3 })).toHaveText("İade talep et");
  await page.setViewportSize(PHONE);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  expect([...origins]).toEqual([app.url]);
  expect(await (await page.request.get("/api/v1/openapi.json")).json()).toMatchObject({
    openapi: "3.1.0",
    servers: [{ url: app.url }],
  });
});
