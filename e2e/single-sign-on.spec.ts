import { inviteUser } from "@/lib/features/users/invite-user";
import { requireTwoStep } from "@/lib/features/users/require-two-step";
import { setUserActive } from "@/lib/features/users/set-user-active";
import { addMember, EMAIL, PASSWORD } from "@/tests/support/add-member";
import { test as base, expect } from "./support/fixtures";
import { type Identity, startIdentityProvider } from "./support/identity-provider";
import { alertOf, userMenu } from "./support/sign-in";

const FINANCE = { sub: "1001", email: "finance@example.com", email_verified: true };
const NOT_INVITED = /^This account cannot sign in here/;

const test = base.extend<{ signOn: (identity: Identity | null) => Promise<void> }>({
  signOn: async ({ app, page }, use) => {
    const provider = await startIdentityProvider(app.url);
    Object.assign(app.desk.settings, provider.settings);
    await use(async (identity) => {
      provider.identity = identity;
      await page.context().clearCookies();
      await page.goto("/account");
      await page.getByRole("button", { name: "Use single sign-on" }).click();
    });
    provider.close();
  },
});

test("an invited user gets in without a password, and their address then belongs to that identity", async ({
  app,
  page,
  signOn,
}) => {
  await inviteUser(app.desk, {
    actor: app.users.admin,
    email: "new@example.com",
    name: "Sample Newcomer",
    role: "support",
  });
  const identity = { sub: "2002", email: "New@Example.com", email_verified: true };
  await signOn(identity);
  await expect(userMenu(page)).toHaveText("Sample Newcomer");
  await expect(page).toHaveURL("/account");
  expect(await app.desk.db.read.accessLink.count()).toBe(0);

  await signOn({ ...identity, sub: "3003" });
  await expect(alertOf(page)).toHaveText(NOT_INVITED);
});

test("a stranger, an unverified address and a deactivated user stay out", async ({ app, page, signOn }) => {
  await setUserActive(app.desk, { actor: app.users.admin, userId: app.users.support.id, active: false });
  const others = [
    { email: "stranger@example.com" },
    { email_verified: false },
    { email_verified: undefined },
    { email: "support@example.com" },
  ];
  for (const other of others) {
    await signOn({ ...FINANCE, ...other });
    await expect(alertOf(page)).toHaveText(NOT_INVITED);
  }
  expect([await app.desk.db.read.session.count(), await app.desk.db.read.user.count()]).toEqual([0, 5]);
});

test("a refusal by the provider is explained", async ({ page, signOn }) => {
  await signOn(null);
  await expect(alertOf(page)).toHaveText(/^Signing in did not finish/);
});

test("after a refusal, a password still leads to the page that was asked for", async ({
  app,
  page,
  signOn,
}) => {
  await addMember(app, "support");
  await signOn({ ...FINANCE, email: "stranger@example.com" });
  await expect(alertOf(page)).toHaveText(NOT_INVITED);
  await page.getByLabel("E-mail address").fill(EMAIL);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await expect(page).toHaveURL("/account");
});

test("it does not get round a required second step", async ({ app, page, signOn }) => {
  await requireTwoStep(app.desk, { actor: app.users.admin, required: true });
  await signOn(FINANCE);
  await expect(page.getByRole("heading")).toHaveText("Set up two-step sign-in");
});
