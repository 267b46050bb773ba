import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

test("an admin's reasons reach the refund form, in order", async ({ app, signInAs }) => {
  const page = await signInAs("admin");
  await page.goto("/settings/reasons");
  const dialog = page.getByRole("dialog");
  await page.getByRole("button", { name: "Add a reason" }).click();
  await dialog.getByLabel("English label").fill("Came late");
  await expect(dialog.getByLabel("Code")).toHaveValue("came_late");
  await dialog.getByLabel("Turkish label").fill("diğer");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog.getByText("Another reason has this label.")).toBeVisible();
  await expectAccessible(page);
  await dialog.getByLabel("Turkish label").fill("Geç");
  await dialog.getByRole("button", { name: "Save" }).click();

  await page.getByRole("button", { name: "Edit: Came late" }).click();
  await dialog.getByLabel("Turkish label").fill("Geç geldi");
  await dialog.getByRole("button", { name: "Save" }).click();
  await page.getByRole("button", { name: "Move up: Came late" }).click();
  await expect(page.getByRole("list", { name: "Reasons in use" }).getByRole("listitem").last()).toContainText(
    "Other",
  );
  await page.getByRole("button", { name: "Archive: Suspected fraud" }).click();
  await expect(page.getByRole("list", { name: "Archived" })).toContainText("Suspected fraud");
  await screenshot(page, "reasons");

  const support = await signInAs("support", { locale: "tr-TR" });
  await support.goto(`/payments/${(await app.addPayment()).id}?refund=${"0".repeat(32)}`);
  await expect(support.getByRole("dialog").getByRole("combobox")).toContainText(
    "Mükerrer çekimGeç geldiDiğer",
  );
});

test("an admin changes the time zone and the days until due", async ({ signInAs }) => {
  const page = await signInAs("admin");
  await page.goto("/settings/business");
  await page.getByLabel("Time zone").selectOption("Asia/Tokyo");
  await expect(page.getByText("It is 15 Jun 2026, 18:00 there now.")).toBeVisible();
  await page.getByLabel("Days until a refund is due").fill("0");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Must be at least 1.")).toBeVisible();
  await screenshot(page, "business");
  await page.getByLabel("Days until a refund is due").fill("1.000");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Enter a whole number.")).toBeVisible();
  await page.getByLabel("Days until a refund is due").fill("10");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Saved")).toBeVisible();

  await page.getByRole("link", { name: "Audit log" }).click();
  const events = page.getByRole("list", { name: "Events" }).getByRole("listitem");
  await expect(events.first()).toContainText("18:00:00Sample Admin changed the business’s time zone");
  await expect(events.nth(1)).toContainText("due from 14 to 10.");
});
