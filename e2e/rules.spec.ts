import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

test("an admin adds, tries, moves, edits and removes a rule", async ({ app, signInAs }) => {
  const page = await signInAs("admin");
  await page.goto("/settings/rules");
  const rules = page.getByRole("list", { name: "Rules in order" }).getByRole("listitem");
  const dialog = page.getByRole("dialog");
  await page.getByLabel("Running total").fill("50.000,00");
  await expect(page.getByText("Needs two approvals")).toBeVisible();
  await page.getByLabel("Running total").fill("2614,50");
  await expect(page.getByText("Rule 3: All other refunds need one approval.")).toBeVisible();

  await page.getByRole("button", { name: "Add a rule" }).click();
  await dialog.getByLabel("Outcome").selectOption("Blocked");
  await dialog.getByLabel("Running total from").fill("2.614");
  await expect(dialog.getByRole("button", { name: "Save" })).toBeDisabled();
  await dialog.getByRole("button", { name: /₺2,614.00/ }).click();
  await dialog.getByLabel("Running total up to").fill("100");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog.getByText("Must not be less than the lower bound.")).toBeVisible();
  await dialog.getByLabel("Running total up to").clear();
  await expectAccessible(page);
  await screenshot(page, "rule-form");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(rules.first()).toContainText(/at least ₺2,614.00 are blocked/);
  await expect(rules.nth(1)).toContainText("Never applies: rule 1");
  await expect(page.getByText("Blocked", { exact: true })).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, "rules");
  const payment = (await app.addPayment({ amount: 3000_00 })).id;
  await expect(app.request({ payment, full: true })).rejects.toMatchObject({ code: "refund_blocked" });

  await page.getByRole("button", { name: "Move down: rule 1" }).click();
  await expect(rules.nth(1)).toContainText("are blocked");
  await expect(page.getByRole("button", { name: "Move down: rule 2" })).toBeFocused();
  await page.getByRole("button", { name: "Edit rule 2" }).click();
  await dialog.getByLabel("Partner").selectOption("Sample Shop 1");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(rules.nth(1)).toContainText(
    /Refunds of Sample Shop 1 with a running total of at least ₺2,614.00/,
  );
  await page.getByRole("button", { name: "Remove rule 2" }).click();
  await dialog.getByRole("button", { name: "Remove" }).click();
  await expect(rules).toHaveCount(3);
});

test("an admin whose list was changed meanwhile sees the change before saving", async ({ signInAs }) => {
  const [first, second] = [await signInAs("admin", { locale: "tr-TR" }), await signInAs("admin")];
  await first.goto("/settings/rules");
  await first.getByRole("button", { name: "3. kuralı düzenle" }).click();
  const dialog = first.getByRole("dialog");
  await dialog.getByLabel("Sonuç").selectOption("İki onay");
  await second.goto("/settings/rules");
  await second.getByRole("button", { name: "Move up: rule 2" }).click();

  await expect(dialog.getByRole("listitem").first()).toContainText("API’den gelen");
  await expect(dialog.getByRole("button", { name: "Kaydet" })).toBeDisabled();
  await screenshot(first, "rule-conflict-tr");
  await dialog.getByRole("button", { name: "Değişikliğime devam et" }).click();
  await dialog.getByRole("button", { name: "Kaydet" }).click();
  await expect(second.getByText("All other refunds need two approvals.")).toBeVisible();
});
