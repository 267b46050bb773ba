import type { Page } from "@playwright/test";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { addMember, PASSWORD } from "@/tests/support/add-member";
import { expect, expectAccessible, ready, screenshot, test } from "./support/fixtures";
import { alertOf, submitPassword, userMenu } from "./support/sign-in";

async function choose(admin: Page, name: string, task: string) {
  await admin.getByRole("button", { name: `Actions for ${name}` }).click();
  await admin.getByRole("menuitem", { name: task }).click();
  return admin.getByRole("dialog");
}

async function takeLink(admin: Page) {
  await admin.getByRole("button", { name: "Create the link" }).click();
  const link = await admin.getByRole("group", { name: "Link" }).getByRole("code").innerText();
  await screenshot(admin, "user-link");
  await admin.mouse.click(2, 2);
  await expect(admin.getByRole("group", { name: "Link" })).toContainText(link);
  await admin.getByRole("button", { name: "Done" }).click();
  return link;
}

test("an invited user chooses a password and is in; the link then works no more", async ({
  page,
  signInAs,
}) => {
  const admin = await signInAs("admin");
  await admin.goto("/settings/users");
  await admin.getByRole("button", { name: "Invite a user" }).click();
  await admin.getByLabel("Full name").fill("Sample <b>Newcomer</b>");
  await admin.getByLabel("E-mail address").fill("Finance@example.com");
  await admin.getByRole("radio", { name: /^Finance/ }).check();
  await admin.getByRole("button", { name: "Create the link" }).click();
  await expect(alertOf(admin)).toHaveText("A user with this e-mail address already exists.");
  await expectAccessible(admin);
  await screenshot(admin, "user-invite");
  await admin.getByLabel("E-mail address").fill("new@example.com");
  const link = await takeLink(admin);
  await expect(admin.getByRole("row", { name: /new@example.com/ })).toContainText("Invited");
  await screenshot(admin, "users");

  await page.goto(link);
  await expect(page.getByRole("heading")).toHaveText("Welcome, Sample <b>Newcomer</b>");
  await page.getByLabel("New password").fill("too short");
  await page.getByRole("button", { name: "Save and sign in" }).click();
  await expect(alertOf(page)).toHaveText("Use at least 12 characters.");
  await expectAccessible(page);
  await screenshot(page, "invitation");
  await page.getByLabel("New password").fill(PASSWORD);
  await page.getByRole("button", { name: "Save and sign in" }).click();
  await expect(page.getByRole("navigation").getByRole("link", { name: "Approvals" })).toBeVisible();

  await page.goto(link);
  await expect(page.getByText("This link has been used or has expired.")).toBeVisible();
});

test("a new role and a deactivation reach a page that is already open", async ({
  signInAs,
  browserErrors,
}) => {
  browserErrors.allow(/status of 401/);
  const [admin, member] = [await signInAs("admin"), await signInAs("finance")];
  await member.goto("/account");
  const approvals = member.getByRole("navigation").getByRole("link", { name: "Approvals" });
  await expect(approvals).toBeVisible();

  await admin.goto("/settings/users");
  const dialog = await choose(admin, "Sample Finance", "Change role");
  await dialog.getByRole("radio", { name: /^Viewer/ }).check();
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(approvals).toBeHidden();

  await choose(admin, "Sample Finance", "Deactivate");
  await dialog.getByRole("button", { name: "Deactivate" }).click();
  await expect(member.getByRole("dialog", { name: "Your sign-in has ended" })).toBeVisible();
  await expectAccessible(member);
  await screenshot(member, "sign-in-ended");
  await member.getByRole("dialog").getByRole("button", { name: "Sign in" }).click();
  await expect(member).toHaveURL("/sign-in?next=%2Faccount");
});

test("the last admin stays, and is told why in Turkish", async ({ signInAs }) => {
  const admin = await signInAs("admin", { locale: "tr-TR" });
  await admin.goto("/settings/users");
  await admin.getByRole("button", { name: "İşlemler: Sample Admin" }).click();
  await admin.getByRole("menuitem", { name: "Devre dışı bırak" }).click();
  await admin.getByRole("dialog").getByRole("button", { name: "Devre dışı bırak" }).click();
  await expect(alertOf(admin)).toHaveText("Bu kullanıcı son yönetici. Önce başka birini yönetici yapın.");
  await screenshot(admin, "last-admin-tr");
});

test("a reset link lasts a day and replaces the password", async ({ app, page, signInAs, browserErrors }) => {
  browserErrors.allow(/status of 401/);
  await addMember(app, "support");
  const admin = await signInAs("admin");
  await admin.goto("/settings/users");
  await choose(admin, "Sample Member", "Reset password");
  const stale = await takeLink(admin);
  app.clock.advance(DAY_MS);
  await page.goto(stale);
  await expect(page.getByRole("heading")).toHaveText("This link cannot be used");

  await choose(admin, "Sample Member", "Reset password");
  await page.goto(await takeLink(admin));
  await page.getByLabel("New password").fill("another sample password");
  await page.getByRole("button", { name: "Save and sign in" }).click();
  await expect(userMenu(page)).toBeVisible();
  await ready(page);
  await userMenu(page).click();
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page).toHaveURL("/sign-in");
  await ready(page);
  await submitPassword(page);
  await expect(alertOf(page)).toHaveText("The e-mail address or the password is wrong.");
});
