import type { Page } from "@playwright/test";
import { Webhook } from "standardwebhooks";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { addEndpoint } from "@/lib/features/webhooks/add-endpoint";
import { apiClient } from "@/tests/support/call-api";
import { expectAccessible, screenshot } from "./support/fixtures";
import { expect, test } from "./support/receiver";
import { alertOf } from "./support/sign-in";

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const dialog = (page: Page) => page.getByRole("dialog");
const submit = (page: Page, name: string) => dialog(page).getByRole("button", { name, exact: true }).click();
const shown = (page: Page, name: string) =>
  dialog(page).getByRole("group", { name }).locator("code").innerText();

async function choose(page: Page, subject: string, task: string) {
  await button(page, `Actions for ${subject}`).click();
  await page.getByRole("menuitem", { name: task }).click();
}

test("an admin adds a partner, renames it, and rotates and revokes its credential", async ({
  app,
  signInAs,
}) => {
  const statusWith = async (secret: string) =>
    (await apiClient(app.url, secret)("GET /api/v1/payments")).status;
  const page = await signInAs("admin");
  await page.goto("/settings/partners");
  await expect(page.getByRole("row", { name: /Sample Shop 1 Test/ })).toBeVisible();
  await screenshot(page, "list");
  await button(page, "Add partner").click();
  await page.getByLabel("Name").fill("Sample Shop 1");
  await submit(page, "Add partner");
  await expect(alertOf(page)).toContainText("already in use");
  await expectAccessible(page);
  await screenshot(page, "add");
  await page.getByLabel("Name").fill("Sample Market");
  await submit(page, "Add partner");
  const [firstKey, first] = [await shown(page, "API key"), await shown(page, "Secret")];
  await screenshot(page, "credential");
  await submit(page, "Done");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Sample Market");
  expect(await (await page.reload())!.text()).not.toContain(first);
  expect(await statusWith(first)).toBe(200);

  await button(page, "Rename").click();
  await page.getByLabel("Name", { exact: true }).fill("Sample Bazaar");
  await submit(page, "Save");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Sample Bazaar");

  await button(page, "Change accounts").click();
  await dialog(page).getByRole("checkbox", { name: "Sample Shop 1 (sandbox)" }).check();
  await screenshot(page, "accounts");
  await submit(page, "Save");
  await expect(page.getByRole("definition").filter({ hasText: "Sample Shop 1 (sandbox)" })).toBeVisible();

  await choose(page, firstKey, "Rotate");
  await page.getByLabel("The old API key works for").selectOption("1 hour");
  await dialog(page).getByRole("button", { name: "Rotate", exact: true }).focus();
  await page.keyboard.down("Enter");
  const second = await shown(page, "Secret");
  // A second "down" is the key repeating.
  await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");
  const secondKey = await shown(page, "API key");
  await submit(page, "Done");
  await expect(page.getByRole("row", { name: firstKey })).toContainText("works until");
  await screenshot(page, "partner-new");
  expect([await statusWith(first), await statusWith(second)]).toEqual([200, 200]);
  await app.pass(HOUR_MS);
  expect([await statusWith(first), await statusWith(second)]).toEqual([401, 200]);

  await choose(page, secondKey, "Revoke");
  await submit(page, "Revoke");
  await expect(page.getByRole("row", { name: secondKey })).toContainText("Revoked");
  expect(await statusWith(second)).toBe(401);
  const partnerId = page.url().split("/").at(-1);
  await expect(page.getByRole("link", { name: "Recent API requests" })).toHaveAttribute(
    "href",
    `/requests?partner=${partnerId}`,
  );
});

test("an admin adds an endpoint, tests it, mends it and sends what it missed", async ({
  app,
  signInAs,
  receiver,
}) => {
  receiver.answer = (response, { path }) =>
    response.writeHead(path === "/hook" ? 200 : 404).end("<b>Sample answer</b>");
  const [wrongUrl, url] = [`${receiver.url}/hok`, `${receiver.url}/hook`];
  const page = await signInAs("admin");
  await page.goto(`/settings/partners/${app.partner.actor.id}`);
  await button(page, "Add endpoint").click();
  await page.getByLabel("URL").fill("shop/hook");
  await submit(page, "Add endpoint");
  await expect(alertOf(page)).toHaveText("Must be a full address that starts with https or http.");
  await page.getByLabel("URL").fill(wrongUrl);
  await expectAccessible(page);
  await screenshot(page, "add-endpoint");
  await submit(page, "Add endpoint");
  const secret = await shown(page, "Signing secret");
  await submit(page, "Done");

  await button(page, "Send test event").click();
  const tries = page.getByRole("list", { name: "Tries" }).getByRole("listitem");
  await expect(tries).toHaveText([/Refused with HTTP 404.*<b>Sample answer<\/b>/]);
  await page.keyboard.press("Escape");
  const endpoints = page.getByRole("list", { name: "Webhook endpoints" });
  await expect(endpoints).toContainText("Failing");

  await choose(page, wrongUrl, "Edit");
  await page.getByLabel("URL").fill(url);
  await submit(page, "Save");
  await button(page, "webhook.test").click();
  await submit(page, "Resend");
  await expect(tries).toHaveText([/Accepted with HTTP 200/, /Refused with HTTP 404/]);
  await expectAccessible(page);
  await screenshot(page, "delivery");
  await page.keyboard.press("Escape");
  const { headers, body } = receiver.received[1];
  expect(headers["webhook-signature"]).toBe(
    new Webhook(secret).sign(headers["webhook-id"], app.clock.now(), body),
  );

  await choose(page, url, "Disable");
  await expect(endpoints).toContainText("Disabled");
  await app.request({ payment: (await app.addPayment()).id, amount: 30_00 });
  await app.worker.drain();
  await page.getByRole("combobox", { name: "Status" }).selectOption("Skipped");
  await expect(page.getByRole("table", { name: "Deliveries" }).locator("tbody tr")).toHaveText([
    /succeeded/,
    /processing/,
    /scheduled/,
  ]);

  await choose(page, url, "Rotate secret");
  await submit(page, "Rotate secret");
  expect(await shown(page, "Signing secret")).not.toBe(secret);
  await submit(page, "Done");
  await choose(page, url, "Enable");
  await expect(endpoints).toContainText("Enabled");
  await button(page, "Resend 3 missed events").click();
  await receiver.waitFor((request) => request.body.includes("refund.succeeded"));
  await expect(page.getByRole("table", { name: "Deliveries" })).toBeHidden();

  await choose(page, url, "Remove");
  await submit(page, "Remove");
  await expect(page.getByText("No endpoints")).toBeVisible();
});

test("a partner's page reads in Turkish, and is closed to finance", async ({
  app,
  signInAs,
  receiver,
  browserErrors,
}) => {
  const partnerId = app.partner.actor.id;
  receiver.answer = (response, { path }) => response.writeHead(path === "/standard" ? 200 : 503).end();
  for (const format of ["standard", "paytalya"] as const) {
    await addEndpoint(app.desk, {
      actor: app.users.admin,
      partnerId,
      format,
      url: `${receiver.url}/${format}`,
    });
  }
  await app.request({ payment: (await app.addPayment()).id, amount: 30_00 });
  await app.worker.drain();
  const page = await signInAs("admin", { locale: "tr-TR" });
  await page.goto(`/settings/partners/${partnerId}`);
  await expect(page.getByRole("list", { name: "Webhook adresleri" }).getByRole("listitem")).toHaveText([
    /Etkin/,
    /Hata veriyor/,
  ]);
  await expectAccessible(page);
  await screenshot(page, "partner-tr");
  await page.getByRole("row", { name: "Yeniden denenecek" }).getByRole("button").click();
  await expect(dialog(page)).toContainText("HTTP 503 ile reddedildi");
  await screenshot(page, "delivery-tr");

  browserErrors.allow(/status of 40[34]/);
  expect((await page.goto("/settings/partners/none"))!.status()).toBe(404);
  const refused = await (await signInAs("finance")).goto(`/settings/partners/${partnerId}`);
  expect(refused!.status()).toBe(403);
  expect(await refused!.text()).not.toContain(app.partner.apiKey);
});

test("a new manual account is offered to the next partner, as live only", async ({ signInAs }) => {
  const page = await signInAs("admin");
  await page.goto("/settings");
  await expect(page).toHaveURL(/\/settings\/users$/);
  await page.goto("/settings/accounts/new");
  await page.getByLabel("Provider", { exact: true }).selectOption("manual");
  await page.getByRole("textbox", { name: /name/i }).fill("Sample Bank");
  await expect(page.getByLabel(/per minute/)).toHaveCount(0);
  await screenshot(page, "manual-account");
  await page.getByRole("main").locator("[type=submit]").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Sample Bank");

  await page.goto("/settings/partners");
  await button(page, "Add partner").click();
  const account = dialog(page).locator("option:checked");
  await expect(dialog(page).getByRole("radio", { name: /^Live/ })).toBeChecked();
  await expect(account).toHaveText("Sample Bank");
  await screenshot(page, "add-live");
  await dialog(page).getByRole("radio", { name: /^Test/ }).check();
  await expect(account).not.toHaveText("Sample Bank");
  await dialog(page).getByRole("radio", { name: /^Live/ }).check();
  await page.getByLabel("Name").fill("Sample Market");
  await submit(page, "Add partner");
  await submit(page, "Done");

  await page.goto("/settings/partners");
  await expect(page.getByRole("row", { name: /Sample Market Live Sample Bank/ })).toBeVisible();
  await button(page, "Add partner").click();
  await expect(dialog(page).getByRole("radio", { name: /^Test/ })).toBeChecked();
});
