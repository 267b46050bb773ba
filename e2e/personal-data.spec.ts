import { readFileSync } from "node:fs";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

test("an admin exports and erases a customer, and sets a retention period", async ({ app, signInAs }) => {
  const customer = { name: "Sample Customer", email: "customer@example.com" };
  const { id } = await app.addPayment({ customer });
  await app.addPayment({ amount: 40_00, customer: { ...customer, name: "S. Customer" } });
  const actor = app.users.support;
  const refund = await app.request({ actor, payment: id, amount: 5_00, note: "Sample note" });

  const page = await signInAs("admin");
  await page.goto(`/payments/${id}`);
  await page.getByRole("link", { name: "Export or erase personal data" }).click();
  await page.getByRole("button", { name: "Find them all" }).click();
  await expect(page.getByText("2 different names")).toBeVisible();
  await expect(page.getByText("R-10001: the refund is open")).toBeVisible();
  await expect(page.getByRole("button", { name: "Erase…" })).toBeDisabled();
  await expectAccessible(page);
  await screenshot(page, "personal-data");
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download their data" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain("Sample note");

  await withdrawRefund(app.desk, { actor, refundId: refund.id });
  await page.getByLabel("Customer’s e-mail address").fill("Customer@example.com");
  await page.getByRole("button", { name: "Find", exact: true }).click();
  await page.getByRole("button", { name: "Erase…" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "Erase for good" }).click();
  await expect(dialog.getByRole("alert")).toContainText("different names");
  await dialog.getByLabel("All 2 names").check();
  await screenshot(page, "personal-data-confirm");
  await dialog.getByRole("button", { name: "Erase for good" }).click();
  await expect(page.getByText("This customer’s data was erased on")).toBeVisible();

  await page.getByLabel("Months without activity").fill("120");
  await page.getByRole("button", { name: "Set the period…" }).click();
  await expect(dialog).toContainText("No payment is from before");
  await dialog.getByRole("button", { name: "Set the period" }).click();
  await expect(page.getByText("no activity for 120 months")).toBeVisible();

  const turkish = await signInAs("support", { locale: "tr-TR" });
  await turkish.goto(`/payments/${id}`);
  await expect(turkish.getByText("[silindi]", { exact: true }).first()).toBeVisible();
  await expect(turkish.getByText("kişisel verilerini sildi")).toBeVisible();
  await screenshot(turkish, "erased-payment");
});
