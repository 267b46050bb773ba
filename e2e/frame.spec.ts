import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";
import { userMenu } from "./support/sign-in";

test("the navigation counts, live, what waits for this user's own decision", async ({ app, signInAs }) => {
  const payment = (await app.addPayment({ amount: 90_000_00 })).id;
  const page = await signInAs("finance");
  await page.goto("/account");
  const approvals = page.getByRole("navigation").getByRole("link", { name: "Approvals" });
  await expect(approvals).toHaveText("Approvals");

  await app.request({ actor: app.users.finance, payment, amount: 1_00 });
  await app.request({ payment, amount: 6_000_00 });
  const needsTwo = await app.request({ actor: app.users.support, payment, amount: 60_000_00 });
  await expect(approvals).toHaveText("Approvals 2");
  await approveRefund(app.desk, { actor: app.users.finance, refundId: needsTwo.id });
  await expect(approvals).toHaveText("Approvals 1");
});

test("language and theme follow the browser until they are chosen, and then outlast a reload", async ({
  signInAs,
}) => {
  const page = await signInAs("support", { locale: "tr-TR" });
  await page.goto("/account");
  await expect(page).toHaveTitle("Hesabım · Refund Desk");
  await userMenu(page).click();
  await expectAccessible(page);
  await screenshot(page, "user-menu-tr");
  await page.getByRole("radio", { name: "Koyu" }).check();
  await page.getByRole("radiogroup", { name: "Dil" }).getByRole("radio", { name: "English" }).check();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("My account");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("lang", "en");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(13, 15, 19)");
});

test("on a phone the menu offers what the role may open", async ({ signInAs }) => {
  const page = await signInAs("viewer", { viewport: PHONE });
  await page.goto("/account");
  await page.getByRole("button", { name: "Open the menu" }).click();
  const links = page.getByRole("dialog").getByRole("link");
  await expect(links).toHaveText([
    "Overview",
    "Payments",
    "Refunds",
    "Month-end",
    "Audit log",
    "API reference",
  ]);
  await expectAccessible(page);
  await screenshot(page, "phone-menu");
  await links.getByText("Refunds").click();
  await expect(page).toHaveURL("/refunds");
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("the first Tab skips to the content", async ({ signInAs }) => {
  const page = await signInAs("viewer");
  await page.goto("/account");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("link", { name: "Skip to content" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("main")).toBeFocused();
});

test("a forbidden page, a missing page and a lost connection each say so", async ({
  signInAs,
  browserErrors,
}) => {
  browserErrors.allow(/status of 40[34]|ERR_INTERNET_DISCONNECTED/);
  const page = await signInAs("support");
  await page.goto("/nowhere");
  await expect(page.getByRole("heading")).toHaveText("Page not found");
  await page.goto("/settings/users");
  await expect(page.getByRole("heading")).toHaveText("Your role cannot open this page");
  await expectAccessible(page);
  await screenshot(page, "forbidden");

  const notice = page.getByText("The server cannot be reached");
  await page.context().setOffline(true);
  await expect(notice).toBeVisible();
  await page.context().setOffline(false);
  await expect(notice).toBeHidden();
});

test("the browser refuses a script that found its way into a page", async ({ signInAs, browserErrors }) => {
  browserErrors.allow(/Content Security Policy/);
  const page = await signInAs("viewer");
  await page.goto("/account");
  const blocked = await page.evaluate(() => {
    document.body.insertAdjacentHTML("beforeend", `<img src="data:," onerror="document.title = 'ran'">`);
    return new Promise((resolve) =>
      addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective)),
    );
  });
  expect(blocked).toBe("script-src-attr");
  await expect(page).not.toHaveTitle("ran");
});
