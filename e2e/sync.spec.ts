import { HOUR_MS } from "@/lib/base/calendar/clock";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { startStandIn } from "@/tests/stand-ins/start-stand-in";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";

test.use({ deskOptions: { environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } } });

test("an admin switches sync on, sees a bad row clear, and is called when it falls behind", async ({
  app,
  signInAs,
}) => {
  const provider = await startStandIn("iyzico", app.clock);
  try {
    const account = await runWrite(app.desk, COMMAND_LINE, (ctx) =>
      insertAccount(ctx, { name: "Sample iyzico", connector: "iyzico", settings: provider.settings }),
    );
    await app.addPartner({ sandbox: false, accountId: account.id });
    const paidAt = new Date(YESTERDAY);
    provider.addSales(5, { paidAt });
    const garbled = provider.addSale({ id: "25180208", amount: 120_00, paidAt, isGarbled: true });

    const page = await signInAs("admin");
    await page.goto(`/settings/accounts/${account.id}`);
    await expect(page.getByLabel("Partner that gets the sales")).toBeHidden();
    await page.getByLabel("Days to fetch").fill("731");
    await page.getByRole("button", { name: "Switch sync on" }).click();
    await expect(page.getByLabel("Days to fetch")).toHaveAttribute("aria-invalid", "true");
    await screenshot(page, "sync-off");
    await page.getByLabel("Days to fetch").fill("3");
    await page.getByRole("button", { name: "Switch sync on" }).click();
    await expect(page.getByText("All 3 days read")).toBeVisible();
    await expect(page.getByText("1 row was not recorded")).toBeVisible();
    await expectAccessible(page);
    await screenshot(page, "sync-on");

    provider.intercept = (_, response) => Boolean(response.writeHead(503).end());
    await app.worker.drain();
    await app.pass(HOUR_MS);
    const turkish = await signInAs("admin", { viewport: PHONE, locale: "tr" });
    await turkish.goto(`/settings/accounts/${account.id}`);
    await expect(turkish.getByText("Bu eşitleme geride kaldı")).toBeVisible();
    await screenshot(turkish, "sync-behind-phone");
    await page.goto("/attention");
    await expect(page.getByRole("link", { name: /Needs attention/ })).toContainText("1");
    await expect(page.getByText("The provider answered with an error.")).toBeVisible();
    await expectAccessible(page);
    await screenshot(page, "sync-attention");

    await page.getByRole("link", { name: "Open the account" }).click();
    provider.intercept = undefined;
    garbled.isGarbled = false;
    await page.getByRole("button", { name: "Sync now" }).click();
    await expect(page.getByText("Last failure, now over")).toBeVisible();
    await expect(page.getByText("1 row was not recorded")).toBeHidden();
    expect(await app.desk.db.read.payment.count()).toBe(6);
    await page.getByRole("button", { name: "Switch sync off" }).click();
    await expect(page.getByRole("button", { name: "Switch sync on" })).toBeVisible();
  } finally {
    await provider.close();
  }
});
