import { SESSION_LIFE_MS } from "@/lib/features/users/sessions";
import { addMember, EMAIL, PASSWORD, signInMember } from "@/tests/support/add-member";
import { expect, expectAccessible, ready, screenshot, test } from "./support/fixtures";
import { alertOf, submitPassword, userMenu } from "./support/sign-in";

test("signing in leads back to the page that was asked for, and signing out ends the session itself", async ({
  app,
  page,
  browserErrors,
}) => {
  browserErrors.allow(/status of 401/);
  await addMember(app, "support");
  await page.goto("/account?from=mail");
  await expect(page.getByRole("button", { name: /Sign in as|single sign-on/ })).toHaveCount(0);
  await submitPassword(page, { password: "wrong" });
  await expect(alertOf(page)).toHaveText("The e-mail address or the password is wrong.");
  await screenshot(page, "sign-in");
  await submitPassword(page);
  await expect(page).toHaveURL("/account?from=mail");
  await ready(page);

  const cookies = await page.context().cookies();
  expect(cookies.find(({ name }) => name === "refund-desk.session")).toMatchObject({
    httpOnly: true,
    sameSite: "Lax",
  });
  await userMenu(page).click();
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page).toHaveURL("/sign-in");
  await page.context().addCookies(cookies);
  await page.goto("/account");
  await expect(page).toHaveURL("/sign-in?next=%2Faccount");
});

test("too many wrong passwords are answered with how long to wait", async ({ app, page, browserErrors }) => {
  browserErrors.allow(/status of 401/);
  await addMember(app, "support");
  await Promise.allSettled(
    Array.from({ length: 10 }, () => signInMember(app, { password: "wrong", address: "127.0.0.1" })),
  );
  // No proxy is trusted, so this does not make the browser a new visitor.
  await page.setExtraHTTPHeaders({ "x-forwarded-for": "192.0.2.9", "x-client-address": "192.0.2.9" });
  await page.goto("/sign-in");
  await submitPassword(page);
  await expect(alertOf(page)).toHaveText("Too many wrong tries. Try again in 15 minutes.");
});

test("an ended sign-in can be renewed in another tab without losing what was typed", async ({
  app,
  page,
  browserErrors,
}) => {
  browserErrors.allow(/status of 401/);
  await addMember(app, "admin");
  await page.goto("/sign-in?next=/settings/users");
  await submitPassword(page);
  await expect(userMenu(page)).toBeVisible();
  await ready(page);
  await page.getByRole("button", { name: "Invite a user" }).click();
  await page.getByLabel("Full name").fill("Half typed");

  app.clock.advance(SESSION_LIFE_MS);
  const opening = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "Sign in in a new tab" }).click();
  const tab = await opening;
  await ready(tab);
  await submitPassword(tab);
  await expect(userMenu(tab)).toBeVisible();
  await tab.close();
  await expect(page.getByRole("dialog", { name: "Your sign-in has ended" })).toBeHidden();
  await expect(page.getByLabel("Full name")).toHaveValue("Half typed");
});

test("a changed password signs the other browsers out", async ({ app, signInAs }) => {
  const member = await addMember(app, "viewer");
  const [here, elsewhere] = [await signInAs(member), await signInAs(member)];
  await here.goto("/account");
  await here.getByLabel("Current password").fill(PASSWORD);
  await here.getByLabel("New password").fill("another sample password");
  await here.getByRole("button", { name: "Change password" }).click();
  await expect(here.getByText("Your password has been changed")).toBeVisible();
  await expect(here.getByLabel("Current password")).toHaveValue("");
  await here.reload();
  await expect(here).toHaveURL("/account");
  await elsewhere.goto("/account");
  await expect(elsewhere).toHaveURL(/sign-in/);
});

/** Signs in as next-auth's client does, and returns the cookies that were set. */
async function postCredentials(url: string, provider: string, fields: Record<string, string>) {
  const opening = await fetch(`${url}/api/auth/csrf`);
  const cookie = opening.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
  const body = new URLSearchParams({ ...(await opening.json()), ...fields, json: "true" });
  const answer = await fetch(`${url}/api/auth/callback/${provider}`, {
    method: "POST",
    headers: { cookie },
    body,
  });
  return answer.headers.getSetCookie().filter((line) => line.includes("refund-desk.session="));
}

test("real data has no one-click sign-in", async ({ app }) => {
  expect(await postCredentials(app.url, "demo", { role: "admin" })).toEqual([]);
});

test("odd requests to the sign-in routes are refused, never failed", async ({ app }) => {
  const post = (body: string, type: string) => ({ method: "POST", body, headers: { "content-type": type } });
  const form = "application/x-www-form-urlencoded";
  const requests: [string, RequestInit, number][] = [
    ["callback/password", {}, 400],
    ["callback/oidc?code=1", {}, 400],
    ["csrf?callbackUrl=%00", {}, 400],
    ["nothing", {}, 400],
    ["callback/password", post("{", "application/json"), 415],
    ["callback/password", post("a".repeat(8193), form), 413],
    ["callback/password", post("%=%&&email[]=", form), 302],
  ];
  for (const [path, init, status] of requests) {
    expect
      .soft((await fetch(`${app.url}/api/auth/${path}`, { ...init, redirect: "manual" })).status, path)
      .toBe(status);
  }
});

test.describe("behind an HTTPS proxy", () => {
  test.use({ deskOptions: { environment: { PUBLIC_URL: "https://desk.example.com" } } });

  test("the session cookie is secure and bound to the host", async ({ app }) => {
    await addMember(app, "viewer");
    const [cookie] = await postCredentials(app.url, "password", { email: EMAIL, password: PASSWORD });
    expect(cookie).toMatch(/^__Host-refund-desk\.session=[^;]+; Path=\/;.* HttpOnly; Secure; SameSite=Lax$/);
    const page = await fetch(`${app.url}/account`, {
      headers: { cookie: cookie.split(";")[0] },
      redirect: "manual",
    });
    expect(page.status).toBe(200);
  });
});

test.describe("in a demo", () => {
  test.use({ deskOptions: { kind: "demo" } });

  test("one click signs in as a role, and another switches it", async ({ app, page }) => {
    expect(await postCredentials(app.url, "demo", { role: "admin" })).toHaveLength(1);
    await page.goto("/account");
    await expectAccessible(page);
    await screenshot(page, "sign-in-demo");
    await page.getByRole("button", { name: "Sign in as Support" }).click();
    await expect(userMenu(page)).toHaveText("Sample Support");
    await page.getByRole("link", { name: "Switch role" }).click();
    await expect(page).toHaveURL(/switch/);
    await ready(page);
    await page.getByRole("button", { name: "Sign in as Finance" }).click();
    await expect(userMenu(page)).toHaveText("Sample Finance");
  });
});
