import type { Page } from "@playwright/test";
import { type StandIn, startStandIn } from "@/tests/stand-ins/start-stand-in";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { test as base, expect, expectAccessible, screenshot } from "./support/fixtures";

const test = base.extend<{ provider: StandIn }>({
  provider: async ({ app }, use) => {
    const provider = await startStandIn("paytalya", app.clock);
    await use(provider);
    await provider.close();
  },
});

test.use({ deskOptions: { environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } } });

const press = (page: Page, name: string) => page.getByRole("button", { name }).click();

async function fillNewAccount(page: Page, provider: StandIn, apiKey: string) {
  await page.goto("/settings/accounts");
  await page.getByRole("link", { name: "Add a provider account" }).click();
  await page.getByLabel("Provider", { exact: true }).selectOption("Paytalya");
  await page.getByLabel("Name", { exact: true }).fill("Sample Paytalya");
  await page.getByLabel("API address").fill(provider.url);
  await page.getByLabel("API key").fill(apiKey);
  await page.getByLabel("Webhook secret").fill(provider.settings.webhookSecret);
}

async function addAccount(page: Page) {
  await press(page, "Add the account");
  await expect(page.getByRole("heading", { name: "Sample Paytalya" })).toBeVisible();
  return page.url().split("/").at(-1);
}

test("an admin tests and adds an account, whose secrets never come back", async ({
  app,
  provider,
  signInAs,
}) => {
  const { apiKey, webhookSecret } = provider.settings;
  const page = await signInAs("admin");
  await fillNewAccount(page, provider, "wrong-key");
  await press(page, "Test the connection");
  await expect(page.getByText("The provider refused the keys")).toBeVisible();
  await page.getByLabel("API key").fill(apiKey);
  await press(page, "Test the connection");
  await expect(page.getByText(/^The provider (accepted the keys|answered)$/)).toBeVisible();
  expect(provider.orders).toEqual([]);

  await page.getByLabel("Day-end", { exact: true }).fill("25:00");
  await page.getByLabel("Refund window in days").fill("1.000");
  await press(page, "Add the account");
  await expect(page.getByText("Must be a time of day, such as 22:00.")).toBeVisible();
  await expect(page.getByLabel("Refund window in days")).toHaveAttribute("aria-invalid", "true");
  await expectAccessible(page);
  await screenshot(page, "account-new");
  await page.getByLabel("Day-end", { exact: true }).fill("22:00");
  await page.getByLabel("Refund window in days").fill("180");
  const accountId = await addAccount(page);
  await expect(page.getByRole("group", { name: "Webhook address" })).toContainText(
    `${app.url}/api/callbacks/${accountId}`,
  );

  const query = `/api/dashboard/queries/accounts.one?input=${JSON.stringify({ accountId })}`;
  for (const address of [page.url(), query]) {
    const text = await (await page.request.get(address)).text();
    expect(text).toContain(provider.url);
    for (const secret of [apiKey, webhookSecret]) expect(text).not.toContain(secret);
  }

  await expect(page.getByLabel("API key")).toHaveValue("");
  await press(page, "Test the connection");
  await expect(page.getByText(/^The provider (accepted the keys|answered)$/)).toBeVisible();
  const requests = provider.requests.length;
  await page.getByLabel("API address").fill(`${provider.url}/elsewhere`);
  await press(page, "Test the connection");
  await expect(page.getByText("Enter this again, because the address has changed.")).toHaveCount(2);
  expect(provider.requests).toHaveLength(requests);
});

test("a refund that wrong keys hold up goes out once they are corrected", async ({
  app,
  provider,
  signInAs,
}) => {
  const page = await signInAs("admin");
  await fillNewAccount(page, provider, "wrong-key");
  const partner = await app.addPartner({ sandbox: false, accountId: await addAccount(page) });
  provider.addSale({ id: "sale-1", amount: 100_00, paidAt: new Date(YESTERDAY) });
  const payment = await app.addPayment({ partner, providerReference: "sale-1" });
  await app.request({ actor: partner.actor, payment: payment.id, amount: 60_00 });
  await app.worker.drain();

  await page.goto("/attention?view=not_sent&open=R-10001");
  await page.getByRole("button", { name: "Send now" }).click();
  await expect(page.getByText("1 earlier call had the same result.")).toBeVisible();
  await page.getByText("Request and answer").click();
  await expect(page.getByRole("dialog")).not.toContainText("wrong-key");
  await screenshot(page, "attention-not-sent");
  await page.getByRole("link", { name: "Open the provider account" }).click();
  await expect(page.getByText("Failing")).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, "account");

  await page.getByLabel("API key").fill(provider.settings.apiKey);
  await press(page, "Save changes");
  await expect(page.getByText("Some problems")).toBeVisible();
  await expect(page.getByLabel("API key")).toHaveValue("");
  expect(provider.ledger.entries).toHaveLength(1);
});

test("a paused account holds its refunds until an admin resumes it", async ({ app, signInAs }) => {
  const page = await signInAs("admin", { locale: "tr-TR" });
  const confirm = async (name: string) => {
    await press(page, name);
    await page.getByRole("dialog").getByRole("button", { name }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
  };
  await page.goto("/settings/accounts");
  await screenshot(page, "accounts-tr");
  await page.getByRole("link", { name: "Sample Shop 1 (sandbox)" }).click();
  await confirm("Gönderimi duraklat");
  const { id } = await app.request({ payment: (await app.addPayment()).id, amount: 60_00 });
  await app.worker.drain();
  await expect(page.getByRole("link", { name: "1 iade" })).toBeVisible();
  await screenshot(page, "account-paused-tr");
  await confirm("Gönderimi sürdür");
  await expect(page.getByText("Sorunsuz")).toBeVisible();
  expect((await app.refund(id)).status).toBe("succeeded");
});

test("a dialog that opens again has forgotten its last error", async ({ signInAs, browserErrors }) => {
  browserErrors.allow(/ERR_FAILED/);
  const page = await signInAs("admin");
  const dialog = page.getByRole("dialog");
  await page.goto("/settings/accounts");
  await page.getByRole("link", { name: "Sample Shop 1 (sandbox)" }).click();
  await press(page, "Pause sending");
  await page.route("**/settings/accounts/*", (route) =>
    route.request().method() === "POST" ? route.abort() : route.continue(),
  );
  await dialog.getByRole("button", { name: "Pause sending" }).click();
  await expect(dialog.getByRole("alert")).toContainText("The server did not answer");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await expect(dialog).toBeHidden();

  await press(page, "Pause sending");
  await expect(dialog).toBeVisible();
  await expect(dialog.getByRole("alert")).toHaveCount(0);
});
