import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { addRefundNote } from "@/lib/core/refunds/add-refund-note";
import { statusUrlOf } from "@/lib/core/refunds/status-link";
import { recordDebtPaid } from "@/lib/features/attention/decide-debt";
import { SAMPLE_LOGO } from "@/tests/support/sample-logo";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";
import { confirmRefund, fillRefund, ITEMS } from "./support/refund-pages";

test("nothing that is for staff reaches a customer's browser, and nothing may keep or pass on the page", async ({
  app,
}) => {
  const { support, finance } = app.users;
  for (const lastFour of ["4242", "0002", "0341"]) {
    const payment = await app.addPayment({
      customer: { name: "Private Name", email: "private@example.com" },
      card: { maskedPan: `454360******${lastFour}`, holderName: "Private Holder" },
    });
    const wish = { payment: payment.id, full: true, reason: "fraud", note: "Private note" } as const;
    const { id: refundId } = await app.request({ actor: support, ...wish });
    await addRefundNote(app.desk, { actor: support, refundId, text: "Private remark" });
    await approveRefund(app.desk, { actor: finance, refundId, comment: "Private comment" });
    await app.worker.drain();
    const { statusUrl, resultMessage, status } = (await app.api(`GET /api/v1/refunds/${refundId}`)).body;

    for (const headers of [{}, { rsc: "1" }] as HeadersInit[]) {
      const response = await fetch(statusUrl, { headers });
      const source = await response.text();
      expect(source).toContain(`•••• ${lastFour}`);
      expect(source).not.toMatch(/Private|private@|fraud|Sample (Support|Finance)|454360|Needs attention/);
      expect(source).not.toMatch(new RegExp(`\\b(${status}|${refundId}|${payment.id})\\b`));
      if (status === "failed") expect(source).not.toContain(resultMessage);
      expect(source.length).toBeLessThan(40_000);
      expect(response.headers.get("cache-control")).toContain("no-store");
      expect(response.headers.get("x-robots-tag")).toContain("noindex");
      expect(response.headers.get("referrer-policy")).toBe("no-referrer");
      expect(response.headers.get("set-cookie")).toBeNull();
    }
  }
});

test("support copies the link after a request, and revokes it", async ({
  app,
  page,
  signInAs,
  browserErrors,
}) => {
  browserErrors.allow(/404.*\/status\//);
  const payment = await app.addPayment({ orderId: "1001" });
  const staff = await signInAs("support", { permissions: ["clipboard-read", "clipboard-write"] });
  async function copyLink() {
    await staff.getByRole("button", { name: "Copy the customer’s link" }).click();
    await expect(staff.getByRole("button", { name: "Copied" })).toBeVisible();
    return staff.evaluate(() => navigator.clipboard.readText());
  }
  await staff.goto(`/payments/${payment.id}`);
  await fillRefund(staff, "30");
  await confirmRefund(staff);
  const link = await copyLink();
  await screenshot(staff, "link-after-request");
  await page.goto(link);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("We have your refund request");
  await expect(page.getByRole("main")).toContainText(/This is a test[^]*₺30.00[^]*•••• 4242/);
  await screenshot(page, "customer-received");

  const [{ number }] = (await app.payment(payment.id)).refunds;
  await staff.goto(`/refunds/${number}`);
  await staff.getByRole("button", { name: "Revoke link" }).click();
  await staff.getByRole("dialog").getByRole("button", { name: "Revoke link" }).click();
  await expect(staff.getByText("revoked the customer’s link")).toBeVisible();
  await expect(staff.getByRole("link", { name: "Customer’s page" })).not.toHaveAttribute("href", link);
  await screenshot(staff, "link-revoked");

  for (const wrong of [link, `${app.url}/status/made-up`]) {
    expect((await page.goto(wrong))?.status()).toBe(404);
    await expect(page.getByRole("main")).toHaveText(/^Page not found[^\d]*$/);
  }
  await expectAccessible(page, ["light"]);
  expect((await page.goto(await copyLink()))?.status()).toBe(200);
});

test("a refund that was paid another way still shows the number that its customer knows", async ({
  app,
  page,
}) => {
  const { id: refundId, number } = await app.request({
    payment: (await app.addPayment({ lastFour: "0002" })).id,
    full: true,
  });
  await app.worker.drain();
  await recordDebtPaid(app.desk, { actor: app.users.finance, refundId, evidence: "Paid by transfer" });
  await page.goto(statusUrlOf(app.desk, await app.refund(refundId)) ?? "");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Your refund has been paid");
  await expect(page.getByRole("main")).toContainText(`R-${number}`);
  await screenshot(page, "customer-paid-another-way");
});

test.describe("on a Turkish phone", () => {
  test.use({ locale: "tr-TR", viewport: PHONE });

  test("the page has the shop's logo, the confirmation to print, and a switch to English", async ({
    app,
    page,
    signInAs,
  }) => {
    const admin = await signInAs("admin", { locale: "en-GB", viewport: { width: 1280, height: 800 } });
    await admin.goto("/settings/business");
    const choose = (buffer: Buffer) =>
      admin.locator("[type=file]").setInputFiles({ name: "logo.png", mimeType: "image/png", buffer });
    await choose(Buffer.from("<svg/>"));
    await expect(admin.getByRole("main")).toContainText("The logo must be a PNG, JPEG or WebP image.");
    await choose(SAMPLE_LOGO);
    await expect(admin.getByRole("img", { name: "Logo" })).toBeVisible();
    await expect(admin.getByRole("main")).not.toContainText(/partner/i);
    await screenshot(admin, "customer-settings");

    const payment = await app.addPayment({ items: ITEMS, orderId: "<b>1001</b>" });
    const { id } = await app.request({ payment: payment.id, full: true });
    await app.worker.drain();
    const refund = await app.refund(id);
    await page.goto(statusUrlOf(app.desk, refund) ?? "");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("İadeniz ödendi");
    await expect(page.getByRole("banner").locator("img")).toBeVisible();
    await expect(page.getByRole("article")).toContainText(refund.bankReference ?? "no reference");
    await expect(page.getByRole("article")).toContainText("<b>1001</b>");
    await screenshot(page, "customer-paid-tr");

    await page.getByRole("link", { name: "English" }).click();
    await expect(page.locator("html")).toHaveAttribute("lang", "en");
    await expect(page.getByRole("button", { name: "Print or save as PDF" })).toBeVisible();
    await page.emulateMedia({ media: "print" });
    await expect(page.getByRole("heading")).toHaveText(["Refund confirmation"]);
  });
});
