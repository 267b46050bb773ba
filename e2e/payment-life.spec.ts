import type { Page } from "@playwright/test";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";
import { approveFirst, confirmRefund, expectBreakdown, ITEMS, outlook } from "./support/refund-pages";

const dialog = (page: Page) => page.getByRole("dialog");
const field = (page: Page, name: string) => dialog(page).getByLabel(name, { exact: true });
const timeline = (page: Page) => page.getByRole("list", { name: "Timeline" });

async function confirm(page: Page, name: string) {
  await dialog(page).getByRole("button", { name }).click();
  await expect(dialog(page)).toBeHidden();
}

async function choose(page: Page, name: string) {
  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name }).click();
}

test("finance adds a first payment with items, and one item is refunded without its shipping", async ({
  app,
  signInAs,
}) => {
  const page = await signInAs("finance");
  await page.goto("/payments");
  await expect(page.getByRole("link", { name: "Import a file" })).toBeVisible();
  await screenshot(page, "life-empty");
  await page.getByRole("button", { name: "Add a payment" }).last().click();
  await expect(field(page, "Reference")).toBeFocused();
  await expect(field(page, "Date of sale")).toHaveValue("15 Jun 2026 12:00");
  await dialog(page).getByRole("button", { name: "Add the payment" }).click();
  await expect(dialog(page)).toContainText("Enter an amount above zero.");
  await expect(field(page, "Amount paid")).toBeFocused();

  await field(page, "Reference").fill("SAMPLE-1001");
  await field(page, "Amount paid").fill("130");
  await field(page, "Date of sale").fill("2026-06-14T10:30");
  await field(page, "Customer").fill("Sample Customer");
  for (const [name, amount] of [
    ["Sample shirt", "60"],
    ["Sample socks", "40"],
  ]) {
    await dialog(page).getByRole("button", { name: "Add an item" }).click();
    await page.keyboard.type(name);
    await field(page, "Line total").last().fill(amount);
  }
  await dialog(page).getByRole("button", { name: "Add a discount" }).click();
  await field(page, "Amount off").fill("10");
  await field(page, "Shipping").fill("30");
  await expect(dialog(page)).toContainText(/The lines come to ₺120.00, which is ₺10.00 less/);
  await expectAccessible(page);
  await dialog(page).getByRole("button", { name: "Add the payment" }).scrollIntoViewIfNeeded();
  await screenshot(page, "life-add");
  await dialog(page).getByRole("button", { name: "Make the amount" }).click();
  await dialog(page).getByRole("button", { name: "Add the payment" }).dblclick();

  await expect(page.getByRole("heading", { name: "SAMPLE-1001" })).toBeVisible();
  const payments = await app.desk.db.read.payment.findMany();
  expect(payments).toMatchObject([{ amount: 120_00n, paidAt: new Date("2026-06-14T07:30:00Z") }]);
  await screenshot(page, "life-added");

  const support = await signInAs("support");
  await support.goto(`/payments/${payments[0].id}`);
  await expect(support.getByRole("button", { name: "Correct" })).toHaveCount(0);
  await support.getByRole("button", { name: "Refund", exact: true }).click();
  await expect(support.getByRole("checkbox", { name: "Discount" })).toBeDisabled();
  await expect(support.getByRole("checkbox", { name: "Shipping" })).toBeEnabled();
  await support.getByRole("checkbox", { name: "Sample shirt" }).check();
  await support.getByRole("combobox", { name: "Reason" }).selectOption("returned");
  await expect(outlook(support)).toContainText(/₺54.00/);
  await screenshot(support, "life-picker");
  await confirmRefund(support);
  await approveFirst(page);
  await expectBreakdown(support, ["120.00", "54.00", "0.00", "66.00"]);
});

test("a mistyped payment is lowered at once, and raised only by two people", async ({ app, signInAs }) => {
  const payment = await app.addPayment({ amount: 8990_00, items: ITEMS, paidAt: "2026-06-14T09:00:27Z" });
  await app.request({ payment: payment.id, amount: 50_00 });
  await app.worker.drain();
  const page = await signInAs("finance");
  await page.goto(`/payments/${payment.id}`);
  await page.getByRole("button", { name: "Correct" }).click();
  await expect(dialog(page).getByRole("button", { name: "Save the correction" })).toHaveAccessibleDescription(
    "Nothing is changed yet.",
  );
  await field(page, "Amount paid").fill("8.99");
  await dialog(page).getByRole("button", { name: "Save the correction" }).click();
  await expect(dialog(page)).toContainText("Fill in this field.");
  await field(page, "Reason").fill("One zero too many");
  await dialog(page).getByRole("button", { name: "Save the correction" }).click();
  await expect(dialog(page)).toContainText(/₺50.00 is refunded or reserved/);
  await field(page, "Amount paid").fill("899");
  await field(page, "Item").first().fill("Sample coat");
  await confirm(page, "Save the correction");
  await expectBreakdown(page, ["899.00", "50.00", "0.00", "849.00"]);
  await expect(timeline(page)).toContainText(/Amount: ₺8,990.00 → ₺899.00/);
  expect(await app.payment(payment.id)).toMatchObject({
    paidAt: payment.paidAt,
    items: payment.items.map(({ id }) => ({ id })),
  });

  await page.getByRole("button", { name: "Correct" }).click();
  await field(page, "Amount paid").fill("999");
  await field(page, "Reason").fill("The receipt says 999");
  await expect(dialog(page)).toContainText("until a second person in finance confirms it");
  await screenshot(page, "life-correct");
  await confirm(page, "Ask for confirmation");
  await expect(page.getByRole("button", { name: "Confirm" })).toHaveAccessibleDescription(
    "Someone else must confirm your proposal.",
  );

  const second = await signInAs("secondFinance");
  await second.goto("/attention?view=proposed");
  await second.getByRole("link", { name: payment.reference }).click();
  await expect(second.getByRole("table", { name: "Proposed changes" })).toContainText(/₺899.00₺999.00/);
  await expectAccessible(second);
  await screenshot(second, "life-increase");
  await second.getByRole("button", { name: "Confirm" }).click();
  await confirm(second, "Confirm");
  await expectBreakdown(second, ["999.00", "50.00", "0.00", "949.00"]);
});

test("a pending payment is captured for less or failed, and a wrong one is retired", async ({
  app,
  signInAs,
}) => {
  const [captured, failed] = [
    await app.addPayment({ status: "pending" }),
    await app.addPayment({ status: "pending" }),
  ];
  const page = await signInAs("finance");
  await page.goto(`/payments/${failed.id}`);
  await screenshot(page, "life-pending");
  await page.getByRole("button", { name: "Mark as failed" }).click();
  await confirm(page, "Mark as failed");
  expect((await app.payment(failed.id)).status).toBe("failed");

  await page.goto(`/payments/${captured.id}`);
  await page.getByRole("button", { name: "Mark as paid" }).click();
  await field(page, "Amount collected").fill("160");
  await dialog(page).getByRole("button", { name: "Mark as paid" }).click();
  await expect(dialog(page)).toContainText("This cannot be more than the pending amount.");
  await field(page, "Amount collected").fill("60");
  await confirm(page, "Mark as paid");
  await expectBreakdown(page, ["60.00", "0.00", "0.00", "60.00"]);

  await choose(page, "Retire this payment");
  await field(page, "Reason").fill("A test order");
  await confirm(page, "Retire");
  await expect(page.getByRole("button", { name: "Refund", exact: true })).toHaveAccessibleDescription(
    "This payment is retired.",
  );
  await screenshot(page, "life-retired");
  await page.goto("/payments?status=failed");
  await expect(page.getByRole("row", { name: captured.reference })).toContainText("Retired");
  await expect(page.getByRole("row", { name: failed.reference })).toContainText("Failed");
});

test("a chargeback holds a refund that no longer fits, until it is won", async ({ app, signInAs }) => {
  const payment = await app.addPayment();
  const refund = await app.request({ actor: app.users.support, payment: payment.id, amount: 60_00 });
  const page = await signInAs("finance");
  await page.goto(`/payments/${payment.id}`);
  await choose(page, "Record a chargeback");
  await field(page, "Reference").fill("CB-1");
  await screenshot(page, "life-chargeback-form");
  await confirm(page, "Record the chargeback");
  await expect(page.getByRole("group", { name: "Breakdown" })).toContainText(
    /Charged back₺100.00Refundable₺0.00/,
  );
  await expect(page.getByRole("group", { name: "Refunds do not fit" })).toContainText(`R-${refund.number}`);
  await expect(page.getByRole("button", { name: "Record a refund made elsewhere" })).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, "life-chargeback");
  await page.getByRole("button", { name: "More actions" }).click();
  await expect(page.getByRole("menuitem", { name: "Withdraw any open refund first" })).toBeDisabled();
  await screenshot(page, "life-menu");

  await page.goto("/approvals");
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText("Held, because a chargeback");
  await expect(page.getByRole("row", { name: "Refundable" })).toHaveText(/₺0.00₺0.00/);
  await screenshot(page, "life-approval");
  await approveFirst(page);
  await app.worker.drain();
  await page.goto(`/refunds/${refund.id}`);
  await expect(page.getByText("Held, because a chargeback leaves too little")).toBeVisible();
  await screenshot(page, "life-held");

  await page.goto(`/payments/${payment.id}`);
  await page.getByRole("button", { name: "Mark as lost" }).click();
  await confirm(page, "Mark as lost");
  await expect(page.getByRole("list", { name: "Chargebacks" })).toContainText("Lost");
  await page.getByRole("button", { name: "Won, or a mistake" }).click();
  await confirm(page, "Won, or a mistake");
  await expect(page.getByRole("list", { name: "Chargebacks" })).toContainText("Lost");

  const second = await signInAs("secondFinance");
  await second.goto(`/payments/${payment.id}`);
  await screenshot(second, "life-won");
  await second.getByRole("button", { name: "Confirm" }).click();
  await confirm(second, "Confirm");
  await app.worker.drain();
  await second.reload();
  await expectBreakdown(second, ["100.00", "60.00", "0.00", "40.00"]);
});

test("a missing provider's reference is said before a refund, and finance adds it", async ({
  app,
  signInAs,
}) => {
  const partner = await app.addPartner({ sandbox: false });
  const where = { id: partner.partner.defaultAccountId };
  await app.desk.db.write((tx) => tx.providerAccount.updateMany({ where, data: { connector: "iyzico" } }));
  const payment = await app.addPayment({ partner, items: ITEMS });
  const page = await signInAs("finance");
  await page.goto(`/payments/${payment.id}`);
  const refundButton = page.getByRole("button", { name: "Refund", exact: true });
  await expect(refundButton).toHaveAccessibleDescription("The provider’s reference is missing.");
  await screenshot(page, "life-missing");
  await page.getByRole("button", { name: "Add the reference" }).click();
  const references = field(page, "Provider’s reference");
  await expect(references.first()).toBeFocused();
  await references.first().fill("24000001");
  await expect(dialog(page)).toContainText("refunds item by item");
  await screenshot(page, "life-missing-form");
  for (const index of [1, 2]) await references.nth(index).fill(`2500000${index}`);
  await field(page, "Reason").fill("From the provider’s panel");
  await confirm(page, "Save the correction");
  await expect(refundButton).toBeEnabled();
  await expect(page.getByRole("button", { name: "Add the reference" })).toBeHidden();
});
