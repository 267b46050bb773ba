import { expect, test } from "./support/fixtures";
import {
  confirmRefund,
  expectBreakdown,
  fillRefund,
  ITEMS,
  outlook,
  refundDialog,
  submitButton,
} from "./support/refund-pages";

test("a double click, and coming back to the sent form, make one refund", async ({ app, signInAs }) => {
  const payment = await app.addPayment();
  const page = await signInAs("support");
  await page.goto(`/payments/${payment.id}`);
  await fillRefund(page, "30");
  await expect(submitButton(page)).toHaveText("Request ₺30.00");
  await expect(page).toHaveURL(/refund=/);
  const addressOfForm = page.url();
  await submitButton(page).dblclick();
  await expectBreakdown(page, ["100.00", "0.00", "30.00", "70.00"]);

  await page.goto(addressOfForm);
  await expect(refundDialog(page)).toContainText("This form was already sent");
  await expect(submitButton(page)).toHaveCount(0);
  expect((await app.payment(payment.id)).refunds).toHaveLength(1);
});

test("after a lost answer, sending again, reloading and going back all find the one refund", async ({
  app,
  signInAs,
  browserErrors,
}) => {
  browserErrors.allow(/ERR_FAILED/);
  const payment = await app.addPayment();
  const page = await signInAs("support");
  let sends = 0;
  await page.route("**/payments/*", async (route) => {
    if (!route.request().postData()?.includes("formKey")) return route.continue();
    await route.fetch();
    sends += 1;
    await route.abort();
  });
  await page.goto(`/payments/${payment.id}`);
  await fillRefund(page, "30");
  for (const count of [1, 2]) {
    await submitButton(page).click();
    await expect.poll(() => sends).toBe(count);
    await expect(refundDialog(page)).toContainText("The server did not answer");
  }
  await page.reload();
  await expect(refundDialog(page)).toContainText("This form was already sent");
  await page.goto("/refunds");
  await page.goBack();
  await expect(refundDialog(page)).toContainText("This form was already sent");
  expect((await app.payment(payment.id)).refunds).toHaveLength(1);
});

test("a dialog whose balance changed in another tab asks again", async ({ app, signInAs }) => {
  const payment = await app.addPayment();
  const [first, second] = [await signInAs("support"), await signInAs("support")];
  for (const page of [first, second]) {
    await page.goto(`/payments/${payment.id}`);
    await fillRefund(page, "30");
  }
  await confirmRefund(first);
  // Even once the second tab has polled, its user has not necessarily noticed.
  await expect(refundDialog(second)).toContainText(/70.00 of ₺100.00 can be refunded/);
  await submitButton(second).click();
  await expect(refundDialog(second)).toContainText(/The balance changed meanwhile: ₺70.00/);
  await expect(outlook(second)).toContainText("Check that this is not a repeat");
  expect((await app.payment(payment.id)).refunds).toHaveLength(1);

  await confirmRefund(second);
  await expectBreakdown(second, ["100.00", "0.00", "60.00", "40.00"]);
});

test("nothing, zero or too much is refused, and never becomes a full refund", async ({ app, signInAs }) => {
  const payment = await app.addPayment({ items: ITEMS });
  const page = await signInAs("support");
  const dialog = refundDialog(page);
  await page.goto(`/payments/${payment.id}`);
  await page.getByRole("button", { name: "Refund", exact: true }).click();
  await submitButton(page).click();
  await expect(dialog).toContainText(/Tick at least one item.*Choose a reason/);
  await page.getByRole("combobox", { name: "Reason" }).selectOption("returned");

  await page.getByRole("checkbox", { name: "Sample socks" }).check();
  await page.getByRole("spinbutton", { name: "Quantity of Sample socks" }).fill("0");
  await expect(dialog).toContainText("Each ticked item needs a whole quantity");
  await page.getByRole("spinbutton", { name: "Quantity of Sample socks" }).fill("2");
  await expect(outlook(page)).toHaveText("At most 1 unit of “Sample socks” can be refunded.");
  await page.getByRole("button", { name: "By amount" }).click();
  await page.getByRole("textbox", { name: "Amount for Sample socks" }).fill("30");
  await expect(outlook(page)).toHaveText("At most ₺20.00 of “Sample socks” can be refunded.");
  await submitButton(page).click();

  await page.getByRole("radio", { name: "An amount" }).check();
  const answers = {
    "": "Enter an amount above zero",
    0: "Enter an amount above zero",
    "100.01": "At most ₺100.00",
    $5: "must be in TRY",
  };
  for (const [typed, answer] of Object.entries(answers)) {
    await page.getByRole("textbox", { name: "Amount" }).fill(typed);
    await submitButton(page).click();
    await expect(dialog).toContainText(answer);
  }
  await page.getByRole("textbox", { name: "Amount" }).fill("5");
  await page.getByLabel("Return date").fill("2026-06-16");
  await expect(outlook(page)).toHaveText("The date cannot be in the future.");
  await page.getByLabel("Return date").fill("2026-06-14");
  await expect(outlook(page)).toContainText("Due by 28 Jun 2026");
  expect((await app.payment(payment.id)).refunds).toEqual([]);
});

test("typed amounts are shown back in either language before they are confirmed", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment({ amount: 5_000_00 });
  const english = await signInAs("support");
  await english.goto(`/payments/${payment.id}`);
  await fillRefund(english, "2.614");
  await expect(refundDialog(english)).toContainText("Which do you mean?");
  await expect(submitButton(english)).toHaveText("Request refund");
  const inEnglish = { "6,95": "6.95", "2.614,50": "2,614.50", "1,234.56": "1,234.56", "₺ 79": "79.00" };
  for (const [typed, read] of Object.entries(inEnglish)) {
    await english.getByRole("textbox", { name: "Amount" }).fill(typed);
    await expect(submitButton(english)).toHaveText(`Request ₺${read}`);
  }

  const turkish = await signInAs("support", { locale: "tr-TR" });
  await turkish.goto(`/payments/${payment.id}`);
  await turkish.getByRole("button", { name: "İade et" }).click();
  await turkish.getByRole("combobox", { name: "Neden" }).selectOption("returned");
  const inTurkish = { "6,95": "6,95", "1,234.56": "1.234,56", "₺ 79": "79,00", "2.614": "2.614,00" };
  for (const [typed, read] of Object.entries(inTurkish)) {
    await turkish.getByRole("textbox", { name: "Tutar" }).fill(typed);
    await expect(submitButton(turkish)).toHaveText(`₺${read} iade talep et`);
  }
  await confirmRefund(turkish);
  expect((await app.payment(payment.id)).refunds).toMatchObject([{ amount: 2_614_00 }]);
});
