import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { addCredential } from "@/lib/features/partners/add-credential";
import { pauseAccount } from "@/lib/features/provider-accounts/pause-account";
import { setUserActive } from "@/lib/features/users/set-user-active";
import { partnerActor } from "@/lib/platform/permissions/actor";
import { lifeOf } from "@/tests/support/payment-life";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

test("an approver sees who did what in the panel, in bulk, on the refund's page and in the audit log", async ({
  app,
  signInAs,
}) => {
  const { desk, users } = app;
  const { apiKey } = await addCredential(desk, { actor: users.admin, partnerId: app.partner.actor.id });
  const actor = partnerActor(app.partner.partner, apiKey);
  const large = await app.addPayment({ amount: 60_000_00, partner: { ...app.partner, actor } });
  const asked = await app.request({ actor, payment: large.id, full: true });
  await approveRefund(desk, { actor: users.admin, refundId: asked.id });
  const own = lifeOf(app, (await app.addPayment({ amount: 70_000_00 })).id);
  await own.correct({ customer: { name: "Sample Friend" } }, users.admin);
  const other = await app.request({ actor: users.admin, payment: own.id, full: true });
  await approveRefund(desk, { actor: users.secondFinance, refundId: other.id });
  await setUserActive(desk, { actor: users.admin, userId: users.secondFinance.id, active: false });
  const key = `API key ${apiKey}, made by Sample Admin (admin@example.com)`;
  const left = "Approved by Sample Second Finance (second-finance@example.com, since deactivated)";

  const page = await signInAs("finance");
  await page.goto(`/approvals?open=R-${other.number}`);
  const panel = page.getByRole("region", { name: `Request R-${other.number}`, exact: true });
  await expect(panel).toContainText("The requester also corrected this payment.");
  await expect(panel).toContainText("Payment corrected by Sample Admin (admin@example.com)");
  await expect(panel).toContainText(left);
  await screenshot(page, "who-panel");

  await page.goto("/approvals");
  await page.getByRole("checkbox", { name: "Select all" }).check();
  await page.getByRole("button", { name: "Approve selected" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("2 requests have warnings");
  await expect(dialog).toContainText(`Requested by Sample Shop 1 · ${key}`);
  await expect(dialog).toContainText(left);
  await expectAccessible(page, ["light"]);
  await screenshot(page, "who-bulk");

  await page.goto(`/refunds/R-${asked.number}`);
  await expect(page.getByRole("main")).toContainText(`Payment recorded by Sample Shop 1 · ${key}`);
  await expect(page.getByRole("main")).toContainText("Also made the API key that asked for this refund.");
  await screenshot(page, "who-refund");

  await page.goto(`/audit?q=R-${asked.number}`);
  await expect(page.getByRole("listitem").filter({ hasText: "through the API" })).toContainText(key);
  await screenshot(page, "who-audit");
});

test("finance is not told to pay on a paused account, and is asked about a used bank reference", async ({
  app,
  signInAs,
}) => {
  const { desk, users } = app;
  const partner = await app.addPartner({ sandbox: false });
  const ask = async () =>
    app.request({ actor: partner.actor, payment: (await app.addPayment({ partner })).id, amount: 10_00 });
  const [first, second] = [await ask(), await ask()];
  await expect.poll(() => desk.db.read.refund.count({ where: { attention: "manual" } })).toBe(2);
  await recordManualRefund(desk, { actor: users.finance, refundId: first.id, bankReference: "EFT-1" });
  await pauseAccount(desk, { actor: users.admin, accountId: partner.partner.defaultAccountId });

  const page = await signInAs("finance");
  await page.goto(`/attention?open=R-${second.number}`);
  await expect(page.getByText("Wait until an admin resumes sending.")).toBeVisible();
  await screenshot(page, "paused-attention");
  await page.goto(`/refunds/R-${second.number}`);
  await expect(page.getByText("Do not pay it by hand until an admin has resumed sending.")).toBeVisible();
  await screenshot(page, "paused-refund");

  await page.getByRole("button", { name: "Record as paid" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Bank reference").fill("EFT-1");
  await dialog.getByRole("button", { name: "Record as paid" }).click();
  await expect(dialog).toContainText(`R-${first.number} already has this bank reference`);
  await screenshot(page, "used-reference");
  await dialog.getByLabel("Yes, one transfer paid both refunds").check();
  await dialog.getByRole("button", { name: "Record as paid" }).click();
  await expect(page.getByText("confirmed that one transfer paid both")).toBeVisible();
  expect(await app.refund(second.id)).toMatchObject({ status: "succeeded", bankReference: "EFT-1" });
});
