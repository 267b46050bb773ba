import { enterSale } from "@/tests/support/fetched-desk";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

test("finance joins a shop's record to the provider's sale, and separates them again", async ({
  app,
  signInAs,
}) => {
  await enterSale(app, "new", { amount: 110_00n });
  const payment = await app.addPayment({ orderId: "O-1", customer: { name: "Sample Customer" } });
  const page = await signInAs("finance");
  const dialog = page.getByRole("dialog");
  await page.goto(`/payments/${payment.id}`);
  await expect(page.getByRole("group", { name: "Likely duplicate" })).toContainText(/S-1 · ₺110.00/);
  await screenshot(page, "join-case");
  await page.getByRole("button", { name: "The same sale: join them" }).click();
  await page.getByLabel("Evidence").fill("The rest is the instalment charge");
  await expectAccessible(page);
  await screenshot(page, "join-dialog");
  await dialog.getByRole("button", { name: "The same sale: join them" }).click();
  await expect(
    page.getByText(`joined payment ${payment.reference} with the provider’s sale S-1`),
  ).toBeVisible();
  await screenshot(page, "join-done");

  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("menuitem", { name: "Separate from the provider’s sale" }).click();
  await dialog.getByLabel("Reason").fill("Another customer");
  await screenshot(page, "join-separate");
  await dialog.getByRole("button", { name: "Separate" }).click();
  await expect(page.getByText(`separated payment ${payment.reference} from`)).toBeVisible();
});
