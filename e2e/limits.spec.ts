import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";

test("limits that an admin sets reach the requester and the approver", async ({ app, signInAs }) => {
  const payment = await app.addPayment({ amount: 900_00, currency: "USD" });
  await app.addPayment();
  const admin = await signInAs("admin");
  await admin.goto("/settings/rules");
  const dialog = admin.getByRole("dialog");
  const save = () => dialog.getByRole("button", { name: "Save" }).click();
  async function startLimit(name: string, amount: string) {
    await admin.getByRole("group", { name }).getByRole("button", { name: "Add a limit" }).click();
    await dialog.getByLabel("Currency").selectOption("USD");
    await dialog.getByLabel("Limit", { exact: true }).fill(amount);
  }
  await startLimit("Daily limit of a person", "100");
  await save();
  await expect(admin.getByText("Not limited in TRY,")).toBeVisible();
  await startLimit("Approval limit", "200");
  await dialog.getByLabel("Applies to").selectOption("Sample Finance");
  await expectAccessible(admin);
  await screenshot(admin, "limit-form");
  await save();
  await expect(dialog).toBeHidden();
  await expectAccessible(admin);
  await screenshot(admin, "limits");

  await admin.getByRole("button", { name: "Add a rule for USD" }).click();
  await dialog.getByLabel("Running total from").fill("800");
  await save();
  await expect(admin.getByText(/at least .*800.00 need two approvals/)).toBeVisible();
  await expect(admin.getByRole("button", { name: "Add a rule for USD" })).toBeHidden();

  await app.desk.db.write((tx) =>
    tx.approvalRule.updateMany({ where: { approvals: 1 }, data: { approvals: 0 } }),
  );
  const support = await signInAs("support");
  await support.goto(`/payments/${payment.id}`);
  await support.getByRole("button", { name: "Refund", exact: true }).click();
  await support.getByRole("dialog").getByRole("textbox", { name: "Amount" }).fill("300");
  await expect(support.getByText(/past your daily limit of .*100.00/)).toBeVisible();
  await expect(support.getByText("Can approve: Sample Admin and Sample Second Finance.")).toBeVisible();
  await screenshot(support, "limit-outlook");
  await app.request({ actor: app.users.support, payment: payment.id, amount: 300_00 });

  const finance = await signInAs("finance");
  await finance.goto("/approvals?view=others");
  await expect(finance.getByRole("button", { name: "Approve", exact: true })).toBeDisabled();
  await expect(finance.getByText(/is above your approval limit of .*200.00/)).toBeVisible();
  await expect(finance.getByRole("button", { name: "Reject", exact: true })).toBeEnabled();
  await expect(finance.getByRole("list").getByText(/past the daily limit of .*100.00/)).toBeVisible();
  await screenshot(finance, "limit-queue");

  const phone = await signInAs("admin", { locale: "tr-TR", viewport: PHONE });
  await phone.goto("/settings/rules");
  await screenshot(phone, "limits-tr");
  await phone.getByRole("button", { name: /^Kaldır: Sample Finance/ }).click();
  await phone.getByRole("dialog").getByRole("button", { name: "Kaldır" }).click();
  await finance.bringToFront();
  await expect(finance.getByRole("button", { name: "Approve", exact: true })).toBeEnabled();
});
