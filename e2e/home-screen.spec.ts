import { expect, PHONE, test } from "./support/fixtures";

test("a phone finds the manifest and its icons, and starts at the approval queue", async ({
  signInAs,
  request,
}) => {
  const page = await signInAs("finance", { viewport: PHONE });
  await page.goto("/");
  // The browser fetches it itself, so the page's security policy applies.
  const browser = await page.context().newCDPSession(page);
  const { data, errors } = await browser.send("Page.getAppManifest");
  expect(errors).toEqual([]);
  const manifest = JSON.parse(data!);
  expect(manifest).toMatchObject({ name: "Refund Desk", display: "standalone" });

  const forApple = await page.locator("link[rel=apple-touch-icon]").getAttribute("href");
  const icons = [...manifest.icons, { src: forApple, sizes: "180x180" }];
  expect(icons.map(({ sizes }) => sizes)).toEqual(expect.arrayContaining(["192x192", "512x512"]));
  for (const { src, sizes } of icons) {
    const drawn = await page.evaluate(async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      return `${image.naturalWidth}x${image.naturalHeight}`;
    }, src);
    expect(drawn, src).toBe(sizes);
  }

  await page.goto(manifest.start_url);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Approvals");

  // A browser asks for the manifest without its cookies.
  const anonymous = await request.get("/manifest.webmanifest");
  expect(anonymous.headers()["content-type"]).toContain("application/manifest+json");
});

test("search engines are asked to stay out", async ({ request }) => {
  expect(await (await request.get("/robots.txt")).text()).toBe("User-agent: *\nDisallow: /\n");
});
