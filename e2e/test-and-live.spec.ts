import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { markAsTest } from "@/lib/features/provider-accounts/mark-as-test";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

test("an admin is led from a mixed pair to marking its account, which a second admin must agree to", async ({
  app,
  signInAs,
}) => {
  const partnerId = app.partner.actor.id;
  const accountId = await runWrite(app.desk, COMMAND_LINE, async (ctx) => {
    const { id } = await insertAccount(ctx, { name: "Transfers", connector: "manual", settings: {} });
    await ctx.tx.accountGrant.create({ data: { partnerId, providerAccountId: id } });
    await ctx.tx.partner.update({ where: { id: partnerId }, data: { mixed: true } });
    return id;
  });
  const payment = await app.addPayment({ providerAccount: accountId });
  const page = await signInAs("admin");
  const mark = page.getByRole("complementary", { name: "Test mode" });
  await page.goto(`/payments/${payment.id}`);
  await expect(page.getByText("its refunds can move real money")).toBeVisible();
  await expect(mark).toHaveCount(0);
  await screenshot(page, "mixed-banner");

  await page.getByRole("link", { name: "Put it right" }).click();
  await expect(page.getByText("Test and live")).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, "mixed-partner");
  await page.getByRole("link", { name: "Transfers" }).click();
  await expect(page.getByText("two admins can mark it")).toBeVisible();
  await screenshot(page, "mixed-account");
  await page.getByRole("button", { name: "Mark as a test account" }).click();
  await page
    .locator("[role$=dialog], dialog")
    .getByRole("button", { name: "Mark as a test account" })
    .click();
  await expect(page.getByText("You have proposed marking it")).toBeVisible();

  await markAsTest(app.desk, { actor: { ...app.users.finance, role: "admin" }, accountId });
  await page.goto(`/payments/${payment.id}`);
  await expect(mark).toBeVisible();
  await expect(page.getByText("its refunds can move real money")).toHaveCount(0);
});
