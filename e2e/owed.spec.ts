import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { confirmOpenProposal } from "@/tests/support/statement-file";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";
import { confirmRefund, fillRefund, outlook } from "./support/refund-pages";

test("a declined refund stays owed until finance records that it was paid another way", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment({ lastFour: "0002" });
  const { id, number } = await app.request({ payment: payment.id, amount: 60_00 });
  await app.worker.drain();
  const page = await signInAs("finance");
  await page.goto("/attention?view=owed");
  await page.getByRole("button", { name: `R-${number}` }).click();
  await expect(page.getByText("The customer is still owed")).toBeVisible();
  await expectAccessible(page);
  await screenshot(page, "owed");
  await page.getByRole("button", { name: "Paid another way" }).click();
  await page.getByRole("textbox", { name: "Evidence" }).fill("Paid by transfer");
  await page.getByRole("button", { name: "Record as paid" }).click();
  await expect(page.getByText("This refund needs no attention now.")).toBeVisible();
  expect(await app.refund(id)).toMatchObject({ debt: "paid", payment: { refunded: 60_00n } });
});

test("a debt that no provider was called for points to its timeline for the cause", async ({
  app,
  signInAs,
}) => {
  const partner = await app.addPartner({ sandbox: false });
  const payment = await app.addPayment({ partner });
  const { id: refundId, number } = await app.request({
    actor: partner.actor,
    payment: payment.id,
    amount: 60_00,
  });
  await app.worker.drain();
  await proposeResolution(app.desk, {
    actor: app.users.finance,
    refundId,
    kind: "not_paid",
    evidence: "The account is closed",
  });
  await confirmOpenProposal(app);
  const page = await signInAs("finance");
  await page.goto(`/attention?open=R-${number}`);
  await page.getByRole("link", { name: "The refund’s timeline" }).click();
  await expect(page.getByRole("list", { name: "Timeline" })).toContainText("The account is closed");
});

test("an admin who works alone hears beforehand that nobody can approve", async ({ app, signInAs }) => {
  const payment = await app.addPayment();
  const setLeft = (deactivatedAt) =>
    app.desk.db.write((tx) => tx.user.updateMany({ where: { role: "finance" }, data: { deactivatedAt } }));
  await setLeft(app.clock.now());
  const page = await signInAs("admin");
  await page.goto(`/payments/${payment.id}`);
  await fillRefund(page, "10");
  await expect(outlook(page)).toContainText("Nobody can approve this at present.");
  await expect(outlook(page).getByRole("link", { name: "Invite a colleague" })).toHaveAttribute(
    "href",
    "/settings/users",
  );
  await screenshot(page, "nobody-can-approve");
  await confirmRefund(page);

  await setLeft(null);
  await page.goto(`/refunds/${(await app.desk.db.read.refund.findFirstOrThrow()).id}`);
  await expect(page.getByText("Can approve: Sample Finance and Sample Second Finance.")).toBeVisible();
});
