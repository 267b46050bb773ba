import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { MAX_ATTACHMENT_BYTES } from "@/lib/base/files/attachment-limits";
import { sha256 } from "@/lib/base/text/hash";
import { SAMPLE_PDF, samplePhoto } from "@/tests/support/sample-attachments";
import { sessionCookieFor } from "@/tests/support/session-cookie";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";
import { fillRefund, refundDialog, submitButton } from "./support/refund-pages";

const UPLOADS = "/api/dashboard/attachments";
const PHOTO = { name: "kırık kutu.png", mimeType: "image/png", buffer: samplePhoto(1_500_000) };
const RECEIPT = { name: "fiş.pdf", mimeType: "application/pdf", buffer: SAMPLE_PDF };

const picker = (within: Page | Locator) => within.getByLabel("Attach photos or PDFs");
const expectDrawn = (image: Locator) => expect(image).toHaveJSProperty("naturalWidth", 240);

/** Drops or pastes a photo, as the system would. */
function hand(target: Locator, how: "drop" | "paste", name: string) {
  return target.evaluate(
    (element, [how, name, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], name));
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      element.dispatchEvent(how === "drop" ? new DragEvent(how, init) : new ClipboardEvent(how, init));
    },
    [how, name, [...samplePhoto()]] as const,
  );
}

test("a request waits for its files and loses nothing to a bad one, and the approver sees them", async ({
  app,
  signInAs,
  browserErrors,
}) => {
  browserErrors.allow(/422.*attachments|ERR_FAILED/);
  const payment = await app.addPayment();
  const page = await signInAs("support");
  await page.goto(`/payments/${payment.id}`);
  await fillRefund(page, "30");
  const dialog = refundDialog(page);
  await dialog.getByLabel("Note").fill("The box was crushed");
  await picker(page).setInputFiles([
    RECEIPT,
    { ...PHOTO, name: "drawing.png", buffer: Buffer.from("<svg/>") },
  ]);
  await expect(dialog).toContainText("This is not a JPEG, PNG, WebP, GIF or PDF");
  await page.route(`**${UPLOADS}`, (route) => route.abort(), { times: 1 });
  await picker(page).setInputFiles(PHOTO);
  await expect(dialog).toContainText("The upload broke off");
  await submitButton(page).click();
  await expect(dialog).toContainText("Nothing was sent, because a file is not uploaded");
  await expectAccessible(page, ["light"]);
  await screenshot(page, "attach-dialog");
  await dialog.getByRole("button", { name: "Remove drawing.png" }).press("Enter");
  await expect(picker(page)).toBeFocused();

  let letThrough = () => {};
  const held = new Promise<void>((resolve) => (letThrough = resolve));
  await page.route(`**${UPLOADS}`, (route) => held.then(() => route.continue()));
  await dialog.getByRole("button", { name: "Upload again" }).click();
  await expect(dialog.getByRole("progressbar", { name: `Uploading ${PHOTO.name}` })).toBeAttached();
  await submitButton(page).click();
  await expect(dialog).toContainText("This is sent as soon as the files are uploaded");
  expect((await app.payment(payment.id)).refunds).toEqual([]);
  letThrough();
  await expect(dialog).toBeHidden();

  const approver = await signInAs("finance");
  await approver.goto("/approvals");
  await expect(approver.locator("[data-request]")).toContainText("The box was crushed");
  const files = approver.getByRole("list", { name: "Attachments" });
  await expectDrawn(files.locator("img"));
  await screenshot(approver, "attach-panel");
  await files.getByRole("button", { name: PHOTO.name }).click();
  await expectDrawn(approver.getByRole("dialog", { name: PHOTO.name }).locator("img"));
  await expect(approver.getByRole("button", { name: "Remove file" })).toHaveCount(0);
  await expectAccessible(approver, ["dark"]);
  await approver.keyboard.press("Escape");
  await files.getByRole("button", { name: RECEIPT.name }).click();
  const [download] = await Promise.all([
    approver.waitForEvent("download"),
    approver.getByRole("link", { name: "Download" }).click(),
  ]);
  expect(readFileSync(await download.path())).toEqual(SAMPLE_PDF);
});

test("a note takes dropped and pasted photos, and its writer removes a wrong one", async ({
  app,
  signInAs,
}) => {
  const refund = await app.request({ payment: (await app.addPayment()).id, amount: 10_00 });
  const page = await signInAs("support");
  await page.goto(`/refunds/${refund.id}`);
  const form = page.locator("form", { has: picker(page) });
  await hand(form, "drop", "dropped.png");
  await hand(form.getByRole("textbox"), "paste", "pasted.png");
  await expect(form).toContainText("2 files are uploaded");
  await form.locator("[type=submit]").click();
  const timeline = page.getByRole("list", { name: "Timeline" });
  await expect(timeline).toContainText(`Sample Support attached 2 files to refund R-${refund.number}`);
  await expect(form.getByRole("listitem")).toHaveCount(0);

  await timeline.getByRole("button", { name: "pasted.png" }).click();
  await screenshot(page, "attach-viewer");
  await page.getByRole("button", { name: "Remove file" }).click();
  await page.getByRole("button", { name: "Remove for good" }).click();
  await expect(timeline).toContainText("Removed by Sample Support");
  await expect(timeline.getByRole("button")).toHaveText(["dropped.png"]);
  await screenshot(page, "attach-timeline");
});

test("the second person sees a finding's photo, taken with a phone's camera", async ({ app, signInAs }) => {
  const refund = await app.request({ payment: (await app.addPayment({ lastFour: "0341" })).id, full: true });
  await app.worker.drain();
  const page = await signInAs("finance", { viewport: PHONE, hasTouch: true, isMobile: true });
  await page.goto(`/refunds/${refund.id}`);
  await page.getByRole("button", { name: "Resolve as not paid" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Evidence").fill("Not in the panel");
  await expect(dialog.getByLabel("Camera")).toBeVisible();
  await dialog.getByLabel("Camera").setInputFiles(PHOTO);
  await screenshot(page, "attach-evidence");
  await dialog.locator("[type=submit]").click();
  await expect(dialog).toBeHidden();

  const second = await signInAs("secondFinance");
  await second.goto(`/refunds/${refund.id}`);
  await expectDrawn(second.getByRole("group").filter({ hasText: "Not in the panel" }).locator("img"));
  await screenshot(second, "attach-proposal");
});

test("the server takes a file of the largest size from our own pages, and never serves one as a page", async ({
  app,
}) => {
  const { name, value } = await sessionCookieFor(app.desk, app.users.support);
  const cookie = `${name}=${value}`;
  const post = (body: BodyInit, origin = app.url) =>
    fetch(app.url + UPLOADS, { method: "POST", headers: { cookie, origin }, body, duplex: "half" });
  const largest = samplePhoto(MAX_ATTACHMENT_BYTES);
  expect((await post(SAMPLE_PDF, "https://other.example.com")).status).toBe(403);
  // As a stream, which states no length beforehand.
  expect((await post(new Blob([largest, "!"]).stream())).status).toBe(413);

  const { data } = await (await post(largest)).json();
  const response = await fetch(`${app.url}${UPLOADS}/${data.id}`, { headers: { cookie } });
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": "image/png",
    "x-content-type-options": "nosniff",
    "content-security-policy": expect.stringMatching(/^default-src 'none';.*; sandbox$/),
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "private, no-store",
  });
  expect(sha256(await response.bytes())).toBe(sha256(largest));
});
