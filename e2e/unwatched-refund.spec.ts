import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { addMember, EMAIL } from "@/tests/support/add-member";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { samplePhoto } from "@/tests/support/sample-attachments";
import { addStandInAccount, REACHES_STAND_INS } from "@/tests/support/stand-in-account";
import { type MailServer, startMailServer } from "@/tests/support/mail-server";
import { test as base, expect, expectAccessible, PHONE, ready, screenshot } from "./support/fixtures";
import { confirmRefund, fillRefund, refundDialog } from "./support/refund-pages";
import { submitPassword } from "./support/sign-in";

const CUSTOMER = { name: "Sample Customer", email: "customer@example.com" };
const NOTE = "The box was <b>crushed</b>";

const test = base.extend<{ mail: MailServer }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  mail: async ({}, use) => {
    const mail = await startMailServer();
    await use(mail);
    await mail.stop();
  },
  deskOptions: ({ mail, serverUrl }, use) =>
    use({ environment: { ...mail.environment, ...REACHES_STAND_INS.environment, PUBLIC_URL: serverUrl } }),
});

test.use({ viewport: PHONE, hasTouch: true });

test("support asks with a photo, finance approves from a mail on a phone, and the customer sees it paid", async ({
  app,
  mail,
  page: phone,
  signInAs,
}) => {
  const { provider, partner } = await addStandInAccount(app, "iyzico");
  try {
    await addMember(app, "finance");
    provider.addSale({ id: "25180208", amount: 100_00, paidAt: new Date(YESTERDAY) });
    const sale = { orderId: "1001", providerReference: "25180208", customer: CUSTOMER };
    const payment = await app.addPayment({ partner, ...sale });
    const desktop = await signInAs("admin", { viewport: { width: 1280, height: 800 } });
    await desktop.goto(`/settings/partners/${partner.actor.id}`);
    await desktop.getByLabel("E-mails to customers").selectOption("On, in English");
    await desktop.getByRole("button", { name: "Apply" }).click();
    await expect(desktop.getByText("Your choice applies from now on.")).toBeVisible();
    await screenshot(desktop, "journey-switch");

    const support = await signInAs("support", { viewport: { width: 1280, height: 800 } });
    await support.goto(`/payments/${payment.id}`);
    await fillRefund(support, "30");
    await refundDialog(support).getByLabel("Note").fill(NOTE);
    await support
      .getByLabel("Attach photos or PDFs")
      .setInputFiles({ name: "box.png", mimeType: "image/png", buffer: samplePhoto() });
    await confirmRefund(support);
    const [{ id, number }] = (await app.payment(payment.id)).refunds;

    await app.pass(MINUTE_MS);
    const notice = await mail.waitFor(({ to }) => to.includes(EMAIL));
    expect(notice.text).toContain(number);
    expect(notice.html).not.toContain(NOTE);
    await phone.goto(notice.link ?? "");
    await submitPassword(phone);
    const request = phone.getByRole("dialog");
    await expect(request).toContainText(NOTE);
    await expect(request.getByRole("list", { name: "Attachments" }).locator("img")).toHaveJSProperty(
      "naturalWidth",
      240,
    );
    expect((await app.refund(id)).status).toBe("awaiting_approval");
    await ready(phone);
    await expectAccessible(phone, ["light"]);
    await screenshot(phone, "journey-approve");
    await phone.getByRole("button", { name: "Approve", exact: true }).tap();
    await phone
      .getByRole("dialog", { name: `Approve ${number}?` })
      .getByRole("button", { name: "Approve" })
      .tap();

    const paid = await mail.waitFor(({ to }) => to.includes(CUSTOMER.email));
    expect(paid.subject).toBe("Your refund has been paid (order 1001)");
    await phone.context().clearCookies();
    await phone.goto(paid.link ?? "");
    await expect(phone.getByRole("heading", { level: 1 })).toHaveText("Your refund has been paid");
    const { bankReference } = await app.refund(id);
    await expect(phone.getByRole("article")).toContainText(
      new RegExp(`₺30.00[^]*${bankReference}[^]*•••• 4242`),
    );
    expect(await phone.content()).not.toMatch(/crushed|box\.png|Sample Customer|This is a test/);
    await expectAccessible(phone);
    await screenshot(phone, "journey-paid");

    await app.pass(10 * MINUTE_MS);
    expect(mail.received.filter(({ to }) => to.includes(CUSTOMER.email))).toHaveLength(1);
    await support.goto(`/refunds/${number}`);
    await expect(support.getByText(`Mailed to ${CUSTOMER.email}`)).toBeVisible();
    await screenshot(support, "journey-mailed");
  } finally {
    await provider.close();
  }
});
