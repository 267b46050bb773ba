import type { Page } from "@playwright/test";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { addMember, appCode, PASSWORD } from "@/tests/support/add-member";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, ready, screenshot, test } from "./support/fixtures";
import { alertOf, submitPassword, userMenu } from "./support/sign-in";

async function enterCode(page: Page, code: string) {
  await page.getByLabel("Code", { exact: true }).fill(code);
  await page.keyboard.press("Enter");
}

async function setUp(app: TestDesk, page: Page, name: string) {
  await page.getByRole("button", { name: "Continue" }).click();
  const key = await page.getByRole("group", { name: /^Key/ }).getByRole("code").innerText();
  await expectAccessible(page);
  await screenshot(page, name);
  await enterCode(page, appCode(app, key));
  const codes = await page.getByRole("group", { name: "Recovery codes" }).getByRole("code").innerText();
  await screenshot(page, `${name}-codes`);
  await page.mouse.click(2, 2);
  await expect(page.getByRole("group", { name: "Recovery codes" })).toBeVisible();
  await page.getByRole("button", { name: "I have saved them" }).click();
  return { key, recoveryCodes: codes.split("\n") };
}

test("once it is on, a password alone opens nothing; the app's code or a recovery code does", async ({
  app,
  page,
  signInAs,
}) => {
  const own = await signInAs(await addMember(app, "finance"));
  await own.goto("/account");
  await screenshot(own, "account");
  await own.getByRole("button", { name: "Set up two-step sign-in" }).click();
  await own.getByRole("dialog").getByLabel("Current password").fill(PASSWORD);
  const { key, recoveryCodes } = await setUp(app, own, "two-step");
  await expect(own.getByText("10 recovery codes are left.")).toBeVisible();

  app.clock.advance(MINUTE_MS);
  for (const code of [appCode(app, key), recoveryCodes[0]]) {
    await page.context().clearCookies();
    await page.goto("/account");
    await submitPassword(page);
    await expect(page.getByRole("heading")).toHaveText("Two-step sign-in");
    await ready(page);
    expect((await page.request.get("/api/dashboard/queries/users.me")).status()).toBe(401);
    await enterCode(page, "12345");
    await expect(alertOf(page)).toContainText("This code is wrong");
    await screenshot(page, "second-step");
    await enterCode(page, code);
    await expect(page).toHaveURL("/account");
  }
  await expect(page.getByText("9 recovery codes are left.")).toBeVisible();
});

test("an admin who requires it is the first to be led through it", async ({ app, signInAs }) => {
  const admin = await signInAs("admin");
  await admin.goto("/settings/users");
  await admin.getByRole("button", { name: "Require it" }).click();
  await admin.getByRole("dialog").getByRole("button", { name: "Require it" }).click();
  await expect(admin.getByRole("heading")).toHaveText("Set up two-step sign-in");
  await ready(admin);
  await setUp(app, admin, "two-step-required");
  await expect(userMenu(admin)).toBeVisible();
  await expect(admin).toHaveURL("/settings/users");

  await admin.goto("/account");
  await expect(admin.getByRole("button", { name: "Turn off" })).toHaveAccessibleDescription(
    "Your business requires it for your role.",
  );
});
