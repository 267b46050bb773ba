import { HOUR_MS } from "@/lib/base/calendar/clock";
import { inviteUser } from "@/lib/features/users/invite-user";
import { addMember, EMAIL } from "@/tests/support/add-member";
import { type MailServer, startMailServer } from "@/tests/support/mail-server";
import { test as base, expect, expectAccessible, screenshot } from "./support/fixtures";

const test = base.extend<{ mail: MailServer }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  mail: async ({}, use) => {
    const mail = await startMailServer();
    await use(mail);
    await mail.stop();
  },
  deskOptions: ({ mail, serverUrl }, use) =>
    use({ environment: { ...mail.environment, PUBLIC_URL: serverUrl } }),
});

const NEW_USER = {
  name: "<b>Sample</b> Newcomer",
  email: "new@example.com",
  role: "support",
  byMail: true,
} as const;

test("an admin is told of stuck mail, learns why, and sees it leave", async ({ app, mail, signInAs }) => {
  mail.password = "another";
  await inviteUser(app.desk, { actor: app.users.admin, ...NEW_USER });
  await app.worker.drain();
  await app.pass(HOUR_MS);
  const page = await signInAs("admin");
  await page.goto("/settings/users");
  await screenshot(page, "mail-banner");
  await page.getByRole("link", { name: "See why" }).click();
  await page.getByRole("button", { name: "Send me a test" }).click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText("did not accept our login");
  expect(await page.content()).not.toContain("sample-password");
  await expectAccessible(page, ["light"]);
  await screenshot(page, "mail-stuck");

  mail.password = "sample-password";
  await page.getByRole("button", { name: "Send me a test" }).click();
  await expect(page.getByText("The mail server took the test")).toBeVisible();
  await mail.waitFor(({ to }) => to[0] === NEW_USER.email);
});

test("an invitation is mailed in the chosen language, which stays until its reader chooses another", async ({
  app,
  mail,
  page,
  signInAs,
}) => {
  const admin = await signInAs("admin");
  await admin.goto("/settings/users");
  await admin.getByRole("button", { name: "Invite a user" }).click();
  await admin.getByLabel("Full name").fill(NEW_USER.name);
  await admin.getByLabel("E-mail address").fill(NEW_USER.email);
  await admin.getByRole("radio", { name: "Türkçe" }).check();
  await screenshot(admin, "mail-invite");
  await admin.getByRole("button", { name: "Send the e-mail" }).click();
  await expect(admin.getByText("An e-mail to new@example.com is on its way")).toBeVisible();

  await page.setContent((await mail.waitFor(() => true)).html);
  await expect(page.getByText(`Merhaba ${NEW_USER.name},`)).toBeVisible();
  await screenshot(page, "mail-letter");
  await page.goto((await page.getByRole("link", { name: "Parola belirle" }).getAttribute("href")) ?? "");
  await page.getByLabel("New password").fill("a sample password");
  await page.getByRole("button", { name: "Save and sign in" }).click();
  await expect(page.getByRole("navigation")).toBeVisible();
  await page.goto("/account");
  const languages = page.getByRole("group", { name: "Language of your e-mail" });
  await expect(languages.getByRole("radio", { name: "Türkçe" })).toBeChecked();
  await languages.getByRole("radio", { name: "English" }).check();
  await screenshot(page, "mail-language");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  const readUser = () => app.desk.db.read.user.findUnique({ where: { email: NEW_USER.email } });
  await expect.poll(readUser).toMatchObject({ language: "en" });
});

test("a forgotten password's link leads to PUBLIC_URL, whatever address it was asked at", async ({
  app,
  mail,
  page,
}) => {
  await addMember(app, "support");
  await page.goto(`${app.url.replace("127.0.0.1", "localhost")}/sign-in`);
  await page.getByRole("link", { name: "Forgot your password?" }).click();
  await expect(page.getByRole("heading", { name: "Forgot your password?" })).toBeVisible();
  await page.getByLabel("E-mail address").fill(EMAIL);
  await expectAccessible(page, ["light"]);
  await page.getByRole("button", { name: "Send the link" }).click();
  await expect(page.getByText("a link is on its way")).toBeVisible();
  await screenshot(page, "mail-forgot");
  expect((await mail.waitFor(() => true)).link?.split("#")[0]).toBe(`${app.url}/set-password`);
});

base.describe("the demo", () => {
  base.use({ deskOptions: { kind: "demo" } });

  base("shows its messages to every role, as text", async ({ app, signInAs }) => {
    await inviteUser(app.desk, { actor: app.users.admin, ...NEW_USER });
    const page = await signInAs("viewer");
    await page.goto("/payments");
    await page.getByRole("link", { name: "See its e-mails" }).click();
    await expect(page.getByText(`Hello ${NEW_USER.name},`)).toBeVisible();
    await expectAccessible(page, ["light"]);
    await screenshot(page, "mail-demo");
  });
});

base("without a mail server, the settings say how to add one", async ({ signInAs }) => {
  const page = await signInAs("admin", { locale: "tr" });
  await page.goto("/settings/mail");
  await expect(page.getByRole("group", { name: "Örnek ayarlar" })).toContainText("SMTP_URL=");
  await screenshot(page, "mail-off");
});
