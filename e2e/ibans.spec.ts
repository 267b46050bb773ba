import { addTestTransferAccount, PAYOUT } from "@/tests/support/sample-ibans";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";
import { confirmRefund } from "./support/refund-pages";

const WHOLE = "TR33 0006 1005 1978 6457 8413 26";

test("a failed card refund is paid by transfer, and a changed IBAN stops the approver who saw the old one", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment({ lastFour: "0002", customer: { name: "Can Demir" } });
  const { id } = await app.request({ payment: payment.id, amount: 60_00 });
  await app.worker.drain();
  const admin = await signInAs("admin");
  await admin.goto(`/refunds/${id}`);
  await admin.getByRole("button", { name: "Pay by transfer" }).click();
  await admin.getByRole("textbox", { name: "IBAN" }).fill("tr33 0006 1005 1978 6457 8413 62");
  await admin.getByRole("textbox", { name: "Account holder" }).fill(PAYOUT.holderName);
  await expect(admin.getByText("check digits do not fit")).toBeVisible();
  await screenshot(admin, "iban-typo");
  await admin.getByRole("button", { name: "Add one" }).click();
  await admin.getByRole("textbox", { name: "IBAN" }).fill(`IBAN: ${WHOLE}`);
  await expect(admin.getByText("name is not the customer’s")).toBeVisible();
  await expect(admin.getByRole("combobox", { name: "Paid from" })).toContainText("Bank transfers");
  await expectAccessible(admin);
  await admin.getByRole("button", { name: "Request transfer" }).click();
  await expect(admin.getByText("The transfer R-10002 awaits approval")).toBeVisible();

  const finance = await signInAs("finance");
  await finance.goto("/approvals?open=R-10002");
  await expect(finance.getByText(WHOLE)).toBeVisible();
  await screenshot(finance, "iban-queue");
  await finance.getByRole("button", { name: /^Approve/ }).click();

  const support = await signInAs("support");
  const served = await (await support.goto("/refunds/R-10002")).text();
  expect(served).toContain("TR** **** 1326");
  expect(served).not.toMatch(/1978.?6457/);
  await support.getByRole("button", { name: "Change IBAN" }).click();
  await support.getByRole("textbox", { name: "IBAN" }).fill("GB29NWBK60161331926819");
  await support.getByRole("button", { name: "Save and send for approval" }).click();
  await expect(support.getByText("GB** **** 6819", { exact: true })).toBeVisible();
  await screenshot(support, "iban-refund");

  await finance.getByRole("dialog").getByRole("button", { name: "Approve" }).click();
  await expect(finance.getByText("was changed meanwhile")).toBeVisible();
  await finance.reload();
  await finance.getByRole("button", { name: /^Approve/ }).click();
  await finance.getByRole("dialog").getByRole("button", { name: "Approve" }).click();
  await expect.poll(async () => (await app.refund("R-10002")).approvalsGiven).toBe(1);
});

test("a payment past its window is refunded by transfer from the dialog", async ({ app, signInAs }) => {
  await addTestTransferAccount(app);
  const payment = await app.addPayment({ paidAt: "2024-01-10T09:00:00Z" });
  const page = await signInAs("support");
  await page.goto(`/payments/${payment.id}`);
  await page.getByRole("button", { name: "Refund by transfer" }).click();
  await page.getByRole("textbox", { name: "Amount" }).fill("10");
  await page.getByRole("combobox", { name: "Reason" }).selectOption({ index: 1 });
  await page.getByRole("textbox", { name: "IBAN" }).fill(WHOLE);
  await page.getByRole("textbox", { name: "Account holder" }).fill(PAYOUT.holderName);
  await expect(page.getByText("Goes by bank transfer.")).toBeVisible();
  await screenshot(page, "iban-past-window");
  await confirmRefund(page);
  expect(await app.desk.db.read.refund.findFirstOrThrow()).toMatchObject({
    insteadOfCard: true,
    maskedIban: "TR** **** 1326",
  });
});
