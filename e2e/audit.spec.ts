import { rejectRefund } from "@/lib/core/approvals/decide-refund";
import { addRefundNote } from "@/lib/core/refunds/add-refund-note";
import { DAY_END } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

test("the audit log is searched, filtered and paged, and links to the refund", async ({ app, signInAs }) => {
  await Promise.all(Array.from({ length: 50 }, () => app.addPayment()));
  const payment = (await app.addPayment({ customer: { name: "İSMAİL IŞIK" } })).id;
  const { id: refundId } = await app.request({ actor: app.users.support, payment, amount: 30_00 });
  app.clock.set(DAY_END);
  await rejectRefund(app.desk, { actor: app.users.finance, refundId, comment: "<b>Not returned</b>" });

  const page = await signInAs("viewer");
  await page.goto("/audit");
  const events = page.getByRole("list", { name: "Events" }).getByRole("listitem");
  await expect(events).toHaveCount(50);
  await page.getByRole("button", { name: "Next" }).click();
  await expect(events.last()).toContainText("added the test account");

  await page.getByRole("searchbox").fill("ışık");
  await expect(events).toHaveCount(3);
  await expect(events.first()).toContainText(
    /Sample Finance rejected refund R-10001 of ₺30.00.“<b>Not returned<\/b>”/,
  );
  await expectAccessible(page);
  await screenshot(page, "audit");
  // The browser's own day is still 15 June.
  await page.getByLabel("From date").fill("2026-06-16");
  await expect(events).toHaveText([/rejected/]);
  await page.getByLabel("Person").selectOption("Sample Support");
  await expect(page.getByText("No matches")).toBeVisible();
  await page.getByRole("button", { name: "Clear filters" }).click();
  await page.getByLabel("Kind").selectOption("Requests and notes");
  await expect(page).toHaveURL("/audit?kind=requests");
  await page.reload();
  await expect(events).toHaveText([/Sample Support requested/]);
  await events.getByRole("link", { name: "Refund" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("R-10001");
});

test("the audit log speaks Turkish", async ({ app, signInAs }) => {
  await app.request({ payment: (await app.addPayment()).id, amount: 30_00 });
  await app.worker.drain();
  const page = await signInAs("admin", { locale: "tr-TR" });
  await page.goto("/audit");
  await expect(page.getByText("₺30,00 tutarındaki R-10001 iadesi ödendi.")).toBeVisible();
  await screenshot(page, "audit-tr");
});

test("a timeline that is cut short leads to its own events in the audit log", async ({ app, signInAs }) => {
  const actor = app.users.support;
  const { id: payment } = await app.addPayment();
  const { id: refundId } = await app.request({ actor, payment, amount: 30_00 });
  await Promise.all(
    Array.from({ length: 200 }, () => addRefundNote(app.desk, { actor, refundId, text: "Called" })),
  );
  await app.addPayment();

  const page = await signInAs("viewer");
  const events = page.getByRole("list", { name: "Events" }).getByRole("listitem");
  for (const path of [`/payments/${payment}`, `/refunds/${refundId}`]) {
    await page.goto(path);
    await page.getByRole("link", { name: "Older events are in the audit log" }).click();
    await expect(events.first()).toContainText("Called");
  }
  await screenshot(page, "audit-of-a-refund");
});
