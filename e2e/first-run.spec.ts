import type { Locator, Page } from "@playwright/test";
import { addMs, HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { createWorker, type Worker } from "@/lib/entry/worker/worker";
import { PUBLISHED_ADDRESSES } from "@/lib/features/provider-accounts/published-addresses";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { issueFirstAdminLink } from "@/lib/features/users/issue-first-admin-link";
import { setCurrentDesk } from "@/lib/platform/context/current-desk";
import { type StandIn, startStandIn } from "@/tests/stand-ins/start-stand-in";
import { EMAIL, PASSWORD } from "@/tests/support/add-member";
import { type EmptyDesk, openEmptyDesk } from "@/tests/support/open-empty-desk";
import { test as base, expect, expectAccessible, screenshot } from "./support/fixtures";
import { expectBreakdown, refundDialog, submitButton } from "./support/refund-pages";

type Shop = EmptyDesk & { worker: Worker; iyzico: StandIn };

/** An empty installation behind the server, whose first admin has just signed in. */
const test = base.extend<{ shop: Shop }>({
  shop: async ({ app, page }, use) => {
    const empty = await openEmptyDesk({
      environment: { PUBLIC_URL: app.url, OUTBOUND_ALLOWED_RANGES: "127.0.0.1" },
    });
    setCurrentDesk(empty.desk);
    const worker = createWorker(empty.desk);
    await worker.start();
    const iyzico = await startStandIn("iyzico", empty.clock);
    await page.goto((await issueFirstAdminLink(empty.desk))!.path);
    await page.getByLabel(/Full name|Ad soyad/).fill("Sample Owner");
    await page.getByLabel(/E-mail address|E-posta/).fill(EMAIL);
    await page.getByLabel(/New password|Yeni parola/).fill(PASSWORD);
    await page.locator("[type=submit]").click();
    await expect(currentStep(page)).toBeVisible();
    await page.locator("html[data-ready]").waitFor({ state: "attached" });
    await use({ ...empty, worker, iyzico });
    await page.close();
    await worker.stop();
    await iyzico.close();
    await flushRequestLog(empty.desk);
    await empty.close();
  },
});

const currentStep = (page: Page) => page.locator("[aria-current=step]");
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const radio = (page: Page, name: string) => page.getByRole("radio", { name, exact: true });

/** Each call takes as long as iyzico's limit leaves between two, so the clock passes as the sync works. */
function addSales({ iyzico, clock }: Shop, count: number) {
  for (let n = 1; n <= count; n += 1) {
    const items = [{ id: `${70_000 + n}`, amount: 100_00 }];
    iyzico.addSale({
      id: `${20_000 + n}`,
      amount: 100_00,
      items,
      paidAt: addMs(clock.now(), -24 * HOUR_MS - n * HOUR_MS),
    });
  }
  iyzico.intercept = () => {
    clock.advance(MINUTE_MS / 50);
    return false;
  };
}

test("the first refund of 500 fetched sales takes at most 15 clicks and fields", async ({ shop, page }) => {
  const { iyzico, desk, clock } = shop;
  addSales(shop, 500);
  let count = 0;
  const click = (target: Locator) => ((count += 1), target.click());
  const fill = (label: string, text: string) => ((count += 1), page.getByLabel(label).fill(text));

  await screenshot(page, "first-run-1-name");
  await fill("Business name", "Sample Shop");
  await click(button(page, "Continue"));
  await click(radio(page, "iyzico"));
  await fill("API address", iyzico.url);
  await fill("API key", iyzico.settings.apiKey);
  await fill("Secret key", iyzico.settings.secretKey);
  await expectAccessible(page, ["light"]);
  await screenshot(page, "first-run-2-keys");
  await click(button(page, "Test and connect"));
  await expect(button(page, "Fetch my sales")).toBeVisible();
  await screenshot(page, "first-run-3-sales");
  await click(button(page, "Fetch my sales"));
  await expect.poll(() => desk.db.read.payment.count(), { timeout: 90_000 }).toBe(500);
  await expect(page.getByRole("link", { name: "Refund a payment" })).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText(/partner/i);
  await screenshot(page, "first-run-4-synced");
  await click(page.getByRole("link", { name: "Refund a payment" }));
  await click(page.getByRole("link", { name: "order-20001" }));
  await click(button(page, "Refund"));
  await click(radio(page, "All that is left"));
  count += 1;
  await page.getByRole("combobox", { name: "Reason" }).selectOption("returned");
  await click(submitButton(page));
  await expect(refundDialog(page)).toBeHidden();
  await expectBreakdown(page, ["100.00", "0.00", "100.00", "0.00"]);
  expect(await desk.db.read.refund.findMany()).toMatchObject([{ status: "awaiting_approval" }]);
  expect(count).toBe(14);
  await expect(page.getByRole("main")).not.toContainText(/partner/i);
  expect([await desk.db.read.credential.count(), iyzico.orders.length]).toEqual([0, 0]);

  await page.goto("/payments");
  await page.getByRole("link", { name: "order-20002" }).click();
  await expectBreakdown(page, ["100.00", "0.00", "0.00", "100.00"]);
  await shop.worker.drain();
  iyzico.ledger.enter({ itemId: "70002", amount: 30_00, method: "credit" }, "paid");
  clock.advance(6 * MINUTE_MS);
  await expectBreakdown(page, ["100.00", "30.00", "0.00", "70.00"]);
});

test("mistakes are put right in place, and a test account leads on to a live one", async ({ shop, page }) => {
  const { iyzico, desk } = shop;
  const connect = async (secretKey: string) => {
    await page.getByLabel("API address").fill(iyzico.url);
    await page.getByLabel("API key").fill(iyzico.settings.apiKey);
    await page.getByLabel("Secret key").fill(secretKey);
    await button(page, "Test and connect").click();
  };
  await page.getByLabel("Business name").fill("Sample Shop");
  await button(page, "Continue").click();
  await radio(page, "Bank transfer or another provider").click();
  await button(page, "Continue without a connection").click();
  await expect(page.getByRole("link", { name: "Import a file" })).toHaveAttribute(
    "href",
    "/files?sandbox=false",
  );
  await screenshot(page, "first-run-manual");
  await button(page, "Choose again").click();
  await button(page, "Remove and choose again").click();

  await radio(page, "iyzico").click();
  await expect(page).toHaveURL(/provider=iyzico/);
  await page.reload();
  await connect("wrong");
  await expect(page.getByText("The provider refused the keys")).toBeVisible();
  await screenshot(page, "first-run-refused");
  expect([await desk.db.read.providerAccount.count(), await desk.db.read.partner.count()]).toEqual([0, 0]);
  await page.getByLabel("It is a test system").check();
  await connect(iyzico.settings.secretKey);
  await expect(page.getByText("iyzico (test) is a test account")).toBeVisible();

  await button(page, "Go live").click();
  await radio(page, "iyzico").click();
  await screenshot(page, "first-run-go-live");
  await connect(iyzico.settings.secretKey);
  await expect(page.getByText("iyzico is a live account")).toBeVisible();

  await button(page, "Invite a colleague").click();
  await page.getByLabel("Full name").fill("Sample Accountant");
  await page.getByLabel("E-mail address").fill("accountant@example.com");
  await page.getByRole("dialog").locator("[type=submit]").click();
  await button(page, "Done").click();
  await expect(page.getByText("Waiting for Sample Accountant to sign in")).toBeVisible();

  await page.goto("/files");
  await expect(page.getByRole("radio", { name: "Live" })).toBeChecked();
  await expect(page.getByLabel("Provider account").getByRole("option")).toHaveText([/Choose/, "iyzico"]);
  await expect(page.getByRole("main")).not.toContainText(/partner/i);
});

// The offered addresses are real hosts, so this form is never sent.
test("the account form offers the published addresses, and says what each means", async ({ signInAs }) => {
  const page = await signInAs("admin");
  await page.goto("/settings/accounts/new");
  await page.getByLabel("Provider", { exact: true }).selectOption("iyzico");
  const address = page.getByLabel("API address");
  await expect(address).toHaveValue("");
  await radio(page, "Live").check();
  await expect(address).toHaveValue(PUBLISHED_ADDRESSES.iyzico!.live!);
  await expect(address).toHaveAccessibleDescription(/move real money/);
  await radio(page, "Test").check();
  await expect(address).toHaveValue(PUBLISHED_ADDRESSES.iyzico!.test!);
  await expect(address).toHaveAccessibleDescription(/no real money moves/);
  await screenshot(page, "account-addresses");
  await radio(page, "Another address").check();
  await expect(address).toHaveValue("");
});

test.describe("in Turkish", () => {
  test.use({ locale: "tr-TR" });

  test("a provider that lists no sales is explained, and one that does is fetched", async ({
    shop,
    page,
  }) => {
    const paytalya = await startStandIn("paytalya", shop.clock);
    try {
      await screenshot(page, "first-run-tr-1-name");
      await page.getByLabel("İşletme adı").fill("Örnek Mağaza");
      await button(page, "Devam et").click();
      await radio(page, "Paytalya").click();
      await page.getByLabel("API adresi").fill(paytalya.url);
      await page.getByLabel("API anahtarı").fill(paytalya.settings.apiKey);
      await screenshot(page, "first-run-tr-2-keys");
      await button(page, "Test et ve bağla").click();
      await expect(page.getByRole("group", { name: "Webhook adresi" })).toContainText("/api/callbacks/");
      await screenshot(page, "first-run-tr-3-no-list");
      await button(page, "Bildirdiği satışları kaydet").click();
      await expect(page.getByText("Bildirdiği satışlar kaydediliyor.")).toBeVisible();
    } finally {
      await paytalya.close();
    }

    await button(page, "Yeniden seç").click();
    await button(page, "Kaldır ve yeniden seç").click();
    addSales(shop, 3);
    await radio(page, "iyzico").click();
    await page.getByLabel("API adresi").fill(shop.iyzico.url);
    await page.getByLabel("API anahtarı").fill(shop.iyzico.settings.apiKey);
    await page.getByLabel("Gizli anahtar").fill(shop.iyzico.settings.secretKey);
    await button(page, "Test et ve bağla").click();
    await button(page, "Satışlarımı getir").click();
    await expect(page.getByRole("link", { name: "Bir ödemeyi iade et" })).toBeVisible();
    await screenshot(page, "first-run-tr-4-synced");
  });
});
