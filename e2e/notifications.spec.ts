import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { addMember, EMAIL } from "@/tests/support/add-member";
import { startMailServer } from "@/tests/support/mail-server";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { expectAccessible, PHONE, screenshot } from "./support/fixtures";
import { expect, test } from "./support/receiver";
import { alertOf, submitPassword } from "./support/sign-in";

async function requestLive(app: TestDesk) {
  const partner = await app.addPartner({ sandbox: false });
  const payment = await app.addPayment({ partner, customer: { name: "Sample Customer" } });
  return app.request({ actor: app.users.support, payment: payment.id, amount: 40_00, note: "Arrived torn" });
}

const mailTest = test.extend<{ mail: Awaited<ReturnType<typeof startMailServer>> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  mail: async ({}, use) => {
    const server = await startMailServer();
    await use(server);
    await server.stop();
  },
  deskOptions: ({ mail, serverUrl }, use) =>
    use({ environment: { ...mail.environment, PUBLIC_URL: serverUrl } }),
});

mailTest(
  "a mail's link leads through sign-in to the request on a phone, and approves nothing",
  async ({ app, page, mail }) => {
    await addMember(app, "finance");
    const refund = await requestLive(app);
    await app.pass(MINUTE_MS);
    const { link = "", html } = await mail.waitFor(({ to }) => to.includes(EMAIL));
    await page.setViewportSize(PHONE);
    await page.setContent(html);
    await screenshot(page, "notification-mail");
    await page.goto(link);
    await submitPassword(page);
    const panel = page.getByRole("dialog");
    await expect(panel.getByText("Arrived torn")).toBeInViewport();
    await expect(panel.getByRole("button", { name: /^Approve/ })).toBeInViewport({ ratio: 1 });
    await screenshot(page, "notification-landing");
    expect((await app.refund(refund.id)).status).toBe("awaiting_approval");
  },
);

test("the title counts what waits, in a hidden tab and across pages, and a choice is kept", async ({
  app,
  signInAs,
}) => {
  const page = await signInAs("finance");
  await requestLive(app);
  await page.clock.install();
  await page.goto("/account");
  await expect(page).toHaveTitle("(1) My account · Refund Desk");
  await expect(page.getByText("No e-mail is sent")).toBeVisible();
  await page.getByRole("radio", { name: /^Daily/ }).check();
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page.getByText("Saved")).toBeVisible();
  await page.reload();
  await expect(page.getByRole("radio", { name: /^Daily/ })).toBeChecked();
  await screenshot(page, "notification-choice");

  await page.getByRole("link", { name: /^Approvals/ }).click();
  await expect(page).toHaveTitle("(1) Approvals · Refund Desk");
  await page.evaluate(() => {
    Object.defineProperties(document, { hidden: { value: true }, visibilityState: { value: "hidden" } });
    document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
  });
  await requestLive(app);
  await page.clock.fastForward(MINUTE_MS);
  await expect(page).toHaveTitle("(2) Approvals · Refund Desk");
});

test("an admin connects a chat, tests it and sees why it fails, but never its URL", async ({
  app,
  receiver,
  signInAs,
}) => {
  const page = await signInAs("admin");
  await page.goto("/settings/chat");
  await page.getByLabel("Incoming webhook URL").fill(`${receiver.url}/sampletoken`);
  await page.getByRole("button", { name: "Connect" }).click();
  await page.getByRole("button", { name: "Send a test" }).click();
  await expect(page.getByText("The last message was delivered")).toBeVisible();

  receiver.answer = (response) => response.writeHead(404).end("no_service");
  app.clock.advance(MINUTE_MS);
  await page.getByRole("button", { name: "Send a test" }).click();
  await expect(alertOf(page)).toContainText("Refused with HTTP 404 (no_service)");
  await page.reload();
  expect(await page.content()).not.toContain("sampletoken");
  await expectAccessible(page, ["light"]);
  await screenshot(page, "chat");

  await page.getByRole("button", { name: "Disconnect" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Disconnect" }).click();
  await expect(page.getByRole("button", { name: "Connect", exact: true })).toBeVisible();
});
