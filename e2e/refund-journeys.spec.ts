import { DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";
import {
  approveFirst,
  confirmRefund,
  expectBreakdown,
  fillRefund,
  ITEMS,
  outlook,
} from "./support/refund-pages";

test("support refunds one item, finance approves, and the breakdown follows without a reload", async ({
  app,
  signInAs,
}) => {
  await app.addPayment({ orderId: "INV-2" });
  await app.addPayment({ orderId: "INV-1", customer: { name: "İSMAİL IŞIK" }, items: ITEMS });
  const support = await signInAs("support");
  await support.goto("/payments");
  await support.getByRole("searchbox", { name: "Search payments" }).fill("isik");
  await expect(support.getByRole("link", { name: "INV-2" })).toBeHidden();
  await support.getByRole("link", { name: "INV-1" }).click();
  await expectBreakdown(support, ["100.00", "0.00", "0.00", "100.00"]);
  let loads = 0;
  support.on("load", () => (loads += 1));

  await support.getByRole("button", { name: "Refund", exact: true }).click();
  await support.getByRole("checkbox", { name: "Sample shirt" }).check();
  await support.getByRole("combobox", { name: "Reason" }).selectOption("damaged");
  await support.getByRole("textbox", { name: "Note" }).fill("Torn at the seam");
  await expect(outlook(support)).toContainText(/₺40.00.*as a credit.*one approval.*Due by 29 Jun 2026/);
  await expectAccessible(support);
  await screenshot(support, "refund-dialog");
  await confirmRefund(support);
  await expectBreakdown(support, ["100.00", "0.00", "40.00", "60.00"]);

  await approveFirst(await signInAs("finance"));
  await expectBreakdown(support, ["100.00", "40.00", "0.00", "60.00"]);
  await expect(support.getByText("Partly refunded")).toBeVisible();
  await expect(support.getByRole("row", { name: /Sample shirt/ }).getByRole("cell")).toHaveText([
    /2 units · 1 in refunds/,
    ...["80.00", "40.00", "0.00", "40.00"].map((figure) => `₺${figure}`),
  ]);
  await expect(support.getByRole("list", { name: "Timeline" })).toContainText("Sample Finance approved");
  expect(loads).toBe(0);
  expect(await app.desk.db.read.sandboxEntry.findMany()).toMatchObject([{ amount: 40_00n }]);
  await expectAccessible(support);
});

test("a rejection frees the amount, and its requester reads why", async ({ app, signInAs }) => {
  const payment = await app.addPayment();
  const support = await signInAs("support");
  await support.goto(`/payments/${payment.id}`);
  await fillRefund(support, "70");
  await confirmRefund(support);
  await expectBreakdown(support, ["100.00", "0.00", "70.00", "30.00"]);

  const finance = await signInAs("finance");
  await finance.goto("/approvals");
  await finance.getByRole("button", { name: "Reject", exact: true }).click();
  await finance.keyboard.press("Enter");
  await expect(finance.getByText("Say why it is rejected.")).toBeVisible();
  await finance.getByRole("textbox", { name: "Reason for rejecting" }).fill("The goods never came back");
  await finance.keyboard.press("Enter");
  await expect(finance.getByText("All done")).toBeVisible();

  await expectBreakdown(support, ["100.00", "0.00", "0.00", "100.00"]);
  await app.request({ payment: (await app.addPayment()).id, amount: 1_00 });
  await support.getByRole("link", { name: "My requests" }).click();
  await expect(support.getByRole("heading", { name: "My requests" })).toBeVisible();
  await expect(support.locator("tbody tr")).toHaveText([
    /Rejected.*Sample Finance: “The goods never came back”/,
  ]);
});

test("a whole payment on the day of sale goes as a void", async ({ app, signInAs }) => {
  const payment = await app.addPayment({ paidAt: EARLIER_TODAY });
  const support = await signInAs("support");
  await support.goto(`/payments/${payment.id}`);
  await fillRefund(support, "all");
  await expect(outlook(support)).toContainText(/as a void.*From 16 Jun 2026, 00:00 it would be a credit/);
  await confirmRefund(support);
  await approveFirst(await signInAs("finance"));
  await expect(support.getByText("Voided", { exact: true })).toBeVisible();
  await expectBreakdown(support, ["100.00", "100.00", "0.00", "0.00"]);
  await expect(support.getByRole("button", { name: "Refund", exact: true })).toHaveAccessibleDescription(
    "All of it has been returned.",
  );
});

test("a decline shows the bank's answer, and the amount can be requested again", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment({ lastFour: "0002" });
  const support = await signInAs("support");
  await support.goto(`/payments/${payment.id}`);
  await fillRefund(support, "all");
  await confirmRefund(support);
  await approveFirst(await signInAs("finance"));
  const refunds = support.getByRole("table", { name: "Refunds" }).locator("tbody tr");
  await expect(refunds).toHaveText([/Failed.*Declined by the card/]);
  await expectBreakdown(support, ["100.00", "0.00", "0.00", "100.00"]);

  await fillRefund(support, "all");
  await confirmRefund(support);
  await expect(refunds).toHaveText([/Awaiting approval/, /Failed/]);
  await refunds.last().getByRole("link").click();
  await expect(support.getByText("This refund did not reach the customer.")).toBeVisible();
  await expect(support.getByRole("definition").getByText("05", { exact: true })).toBeVisible();
});

test("a part on the day of sale says what it waits for, and then goes by itself", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment({ paidAt: EARLIER_TODAY });
  const support = await signInAs("support");
  await support.goto(`/payments/${payment.id}`);
  await fillRefund(support, "30");
  await expect(outlook(support)).toContainText(/as a credit.*waits until day-end, 16 Jun 2026, 00:00/);
  await confirmRefund(support);
  await approveFirst(await signInAs("finance"));
  await expect(support.getByText("Waits for day-end, until 16 Jun 2026, 00:00")).toBeVisible();

  app.clock.advance(11 * HOUR_MS);
  const later = await signInAs("support");
  await app.pass(HOUR_MS);
  await later.goto(`/payments/${payment.id}`);
  await expectBreakdown(later, ["100.00", "30.00", "0.00", "70.00"]);
});

test("the requester adds a note and withdraws, which a colleague and a viewer cannot", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment();
  const own = await app.request({ actor: app.users.support, payment: payment.id, amount: 30_00 });
  const other = await app.request({ actor: app.users.finance, payment: payment.id, amount: 20_00 });
  const support = await signInAs("support");
  const withdraw = support.getByRole("button", { name: "Withdraw" });
  await support.goto(`/refunds/${other.id}`);
  await expect(withdraw).toBeDisabled();
  await expect(withdraw).toHaveAccessibleDescription("Only its requester can withdraw it.");

  await support.goto(`/refunds/R-${own.number}`);
  await support.getByRole("textbox", { name: "Add a note" }).fill("<b>Customer called</b>");
  await support.getByRole("button", { name: "Save note" }).click();
  await expect(support.getByRole("list", { name: "Timeline" })).toContainText("<b>Customer called</b>");
  await expectAccessible(support);
  await withdraw.click();
  await support.getByRole("dialog").getByRole("button", { name: "Withdraw" }).click();
  await expect(support.getByText("Withdrawn before it was paid")).toBeVisible();
  expect(await app.payment(payment.id)).toMatchObject({ reserved: 20_00 });

  const viewer = await signInAs("viewer");
  await viewer.goto(`/refunds/${other.id}`);
  await expect(viewer.getByText("Waits for a decision by finance")).toBeVisible();
  await expect(viewer.getByRole("button", { name: /Withdraw|Save note|decide/ })).toHaveCount(0);
  await viewer.getByRole("link", { name: payment.reference }).first().click();
  await expect(viewer.getByRole("button", { name: "Refund", exact: true })).toHaveAccessibleDescription(
    "Your role cannot request refunds.",
  );
});

test("finance records a manual refund as paid, and support prints its confirmation", async ({
  app,
  signInAs,
}) => {
  const partner = await app.addPartner({ sandbox: false });
  const payment = await app.addPayment({ partner, items: ITEMS, customer: { name: "Sample Customer" } });
  const items = [{ reference: "SOCKS", quantity: 1 }];
  const refund = await app.request({ actor: partner.actor, payment: payment.id, items, note: "Staff only" });
  const support = await signInAs("support");
  await support.goto(`/refunds/${refund.id}/confirmation`);
  await expect(support.getByText("This refund has not been paid")).toBeVisible();
  await support.goto(`/refunds/${refund.id}`);
  await expect(support.getByRole("button", { name: "Record as paid" })).toHaveAccessibleDescription(
    "Only finance can do this.",
  );

  const finance = await signInAs("finance");
  await finance.goto(`/refunds/${refund.id}`);
  await finance.getByRole("button", { name: "Record as paid" }).click();
  await finance.getByRole("textbox", { name: "Bank reference" }).fill("EFT-2026-77");
  await finance.keyboard.press("Enter");
  await expect(finance.getByText("Paid, bank reference EFT-2026-77")).toBeVisible();

  await support.getByRole("link", { name: "Confirmation" }).click();
  const sheet = support.getByRole("article");
  await expect(sheet).toContainText(/₺20.00.*EFT-2026-77.*Sample Customer.*Sample socks/);
  await expect(sheet).not.toContainText(/Staff only|Test data/);
  await expectAccessible(support);
  await support.getByRole("link", { name: "In Turkish" }).click();
  await expect(sheet).toContainText(/İade belgesi.*₺20,00.*15 Haz 2026/);
  await screenshot(support, "confirmation");
  await support.emulateMedia({ media: "print" });
  await expect(support.getByRole("navigation")).toHaveCount(0);
  await expect(sheet).toBeVisible();
});

test("lists keep their filters and order in the address, by the business's dates", async ({
  app,
  signInAs,
}) => {
  // 00:30 on 14 June in Istanbul is still 13 June in the browser's New York.
  await app.addPayment({ orderId: "EARLY", paidAt: "2026-06-13T21:30:00Z", amount: 300_00 });
  await app.addPayment({ orderId: "BEFORE", paidAt: "2026-06-13T20:30:00Z", amount: 200_00 });
  await app.addPayment({ orderId: "UNPAID", status: "pending" });
  const page = await signInAs("viewer");
  const orders = page.getByRole("table").getByRole("link");
  await page.goto("/payments?from=2026-06-14&to=2026-06-14");
  await expect(orders).toHaveText(["UNPAID", "EARLY"]);
  await expect(page.getByRole("row", { name: /EARLY/ })).toContainText(/14 Jun 2026, 00:30/);
  await page.getByRole("button", { name: "Amount" }).click();
  await expect(page).toHaveURL(/sort=amount/);
  await page.getByRole("combobox", { name: "Status" }).selectOption("captured");
  await expect(page).toHaveURL(/status=captured/);
  await page.reload();
  await expect(orders).toHaveText(["EARLY"]);
  await page.goBack();
  await expect(orders).toHaveText(["EARLY", "UNPAID"]);
  await page.getByRole("searchbox").fill("nothing like this");
  await expect(page.getByText("No matches")).toBeVisible();
  await page.getByRole("button", { name: "Clear filters" }).click();
  await expect(orders).toHaveCount(3);
});

test("late refunds stand out and can be listed alone", async ({ app, signInAs }) => {
  const payment = await app.addPayment();
  const request = { actor: app.users.support, payment: payment.id, amount: 10_00 };
  const late = await app.request(request);
  app.clock.advance(16 * DAY_MS);
  await app.request(request);
  const page = await signInAs("viewer");
  await page.goto("/refunds");
  await expect(page.locator("tbody tr")).toHaveText([/15 Jul$/, /2 days past due$/]);
  await page.getByRole("button", { name: "Past due only" }).click();
  await expect(page.getByRole("table").getByRole("link")).toHaveText([`R-${late.number}`]);
});

test("a manual void claims no call to a provider and no cancelled sale", async ({ app, signInAs }) => {
  const partner = await app.addPartner({ sandbox: false });
  const customer = { email: "sample.customer.with.a.long.name@accounts.example.com" };
  const payment = await app.addPayment({ partner, paidAt: EARLIER_TODAY, customer });
  const refund = await app.request({ actor: partner.actor, payment: payment.id, amount: 100_00 });
  const page = await signInAs("finance");
  await page.goto(`/refunds/${refund.id}`);
  await page.getByRole("button", { name: "Record as paid" }).click();
  await page.getByRole("textbox", { name: "Bank reference" }).fill("EFT-1");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Paid, bank reference EFT-1")).toBeVisible();
  expect(await app.refund(refund.id)).toMatchObject({ method: "void" });
  await expect(page.getByRole("main")).not.toContainText(/Calls to the provider|Pending/);
  await screenshot(page, "manual-void");
  await page.getByRole("link", { name: "Confirmation" }).click();
  await expect(page.getByRole("article")).toContainText("has been refunded. How and when");
  await expect(page.getByRole("article")).not.toContainText("cancelled");
});
