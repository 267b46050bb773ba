import type { Page } from "@playwright/test";
import { newId } from "@/lib/base/text/new-id";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { EARLIER_TODAY, type TestDesk } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";
import { ITEMS } from "./support/refund-pages";

/** Requests of 1.00, 2.00 and so on by support, each on a payment of its own. */
async function addRequests(app: TestDesk, count: number, batchId?: string) {
  const payments = await Promise.all(
    Array.from({ length: count }, () => app.addPayment({ amount: 1_000_00 })),
  );
  const refunds = await Promise.all(
    payments.map(({ id }, index) =>
      app.request({
        actor: app.users.support,
        payment: id,
        amount: (index + 1) * 1_00,
        reason: "returned",
        batchId,
      }),
    ),
  );
  return refunds
    .sort((a, b) => a.number - b.number)
    .map((refund) => ({ ...refund, name: `R-${refund.number}` }));
}

const panel = (page: Page, name: string) =>
  page.getByRole("region", { name: `Request ${name}`, exact: true });
const rows = (page: Page) => page.getByRole("table", { name: "Requests" }).locator("tbody tr");
const decisions = (app: TestDesk, decision: "approved" | "rejected") =>
  app.desk.db.read.approval.count({ where: { decision } });

test("finance clears 50 requests with the keyboard alone", async ({ app, signInAs }) => {
  const requests = await addRequests(app, 50);
  const page = await signInAs("finance");
  await page.goto("/approvals");
  await expect(page.getByRole("tab", { name: "Needs my decision 50" })).toHaveAttribute(
    "aria-selected",
    "true",
  );
  await expect(page.getByText("50 requests")).toContainText(/₺1,275.00/);

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Shortcuts" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
  await page.keyboard.press("j");
  await expect(page).toHaveURL(new RegExp(`open=${requests[1]!.name}`));
  await page.reload();
  await expect(panel(page, requests[1]!.name)).toBeVisible();
  await page.keyboard.press("k");

  for (const [index, { name }] of requests.entries()) {
    await expect(panel(page, name)).toBeVisible();
    const rejects = index % 10 === 9;
    await page.keyboard.press(rejects ? "r" : "a");
    await expect(
      page.getByRole("dialog", { name: `${rejects ? "Reject" : "Approve"} ${name}?` }),
    ).toBeVisible();
    if (rejects) await page.keyboard.type("Not returned");
    await page.keyboard.press("Enter");
  }
  await expect(page.getByText("All done")).toBeVisible();
  expect(await decisions(app, "approved")).toBe(45);
  const rejected = await app.desk.db.read.refund.findMany({
    where: { status: "rejected" },
    orderBy: { number: "asc" },
  });
  expect(rejected.map(({ id }) => id)).toEqual(
    requests.filter((_, index) => index % 10 === 9).map(({ id }) => id),
  );
});

test("a key that is held down counts once, and the next request needs no loading", async ({
  app,
  signInAs,
}) => {
  const [, second, third] = await addRequests(app, 4);
  const page = await signInAs("finance");
  const hold = async (key: string) => {
    for (let count = 0; count < 3; count += 1) await page.keyboard.down(key);
  };
  const loadedAhead = page.waitForResponse((response) => response.url().includes(`${third!.name}%22`));
  await page.goto("/approvals");
  await (await loadedAhead).finished();
  await page.route("**/approvals.request?*", () => {});

  await hold("j");
  await expect(panel(page, second!.name)).toContainText("Goods returned");
  await hold("r");
  await expect(page.getByRole("textbox", { name: "Reason for rejecting" })).toHaveValue("");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();

  await hold("a");
  await hold("Enter");
  await expect(panel(page, third!.name)).toContainText("Goods returned");
  await expect(page.getByRole("button", { name: third!.name })).toBeFocused();
  await hold("a");
  await hold("Enter");
  await expect(rows(page).nth(1)).toContainText("Sample Finance");
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await decisions(app, "approved")).toBe(1);
});

test("the panel holds all that a decision needs, with its warnings", async ({ app, signInAs }) => {
  const customer = { name: "Sample Customer", email: "customer@example.com" };
  const actor = app.users.support;
  const old = await app.addPayment({ customer, paidAt: "2026-06-01T09:00:00Z", items: ITEMS });
  for (const amount of [1_00, 2_00])
    await app.request({ payment: (await app.addPayment({ customer })).id, amount });
  const shirt = { payment: old.id, items: [{ reference: "SHIRT", quantity: 1 }] };
  const twin = await app.request(shirt);
  const today = await app.addPayment({ paidAt: EARLIER_TODAY });
  const voiding = await app.request({ actor, payment: today.id, full: true });
  const late = await app.request({
    ...shirt,
    actor,
    reason: "damaged",
    note: "Torn",
    returnedAt: "2026-06-01T08:00:00Z",
  });
  await app.worker.drain();

  const page = await signInAs("finance");
  await page.goto("/approvals");
  const details = panel(page, `R-${late.number}`);
  await expect(details.getByRole("list", { name: "Warnings" }).getByRole("listitem")).toHaveText([
    `Possible duplicate: R-${twin.number} on this payment has the same amount.`,
    "This customer has had 3 other refunds in 90 days.",
    "Past due: it was due on 15 Jun 2026, 11:00.",
  ]);
  await expect(details).toContainText(/Damaged or faulty.*Torn.*Sample Support.*Sample shirt × 1/);
  await expect(details.getByRole("row", { name: /^Refundable/ }).getByRole("cell")).toHaveText([
    "₺60.00",
    "₺20.00",
  ]);
  await expect(details).toContainText(
    new RegExp(`other refunds.*R-${twin.number}.*Needs one approval.*Rule:`),
  );
  await expectAccessible(page);
  await screenshot(page, "queue-warnings");
  await page.keyboard.press("j");
  await expect(panel(page, `R-${voiding.number}`)).toContainText("A void until day-end, 16 Jun 2026, 00:00.");
});

test("two people see each other's decisions, no row moves, and the loser is told who won", async ({
  app,
  signInAs,
}) => {
  const [first, second] = await addRequests(app, 3);
  const [one, other] = [await signInAs("finance"), await signInAs("secondFinance")];
  const places = () => rows(other).evaluateAll((all) => all.map((row) => row.getBoundingClientRect().top));
  await one.goto("/approvals");
  await other.goto("/approvals");
  const before = await places();
  await other.keyboard.press("r");
  await other.getByRole("textbox").fill("Not returned");

  await one.keyboard.press("a");
  await expect(one.getByRole("dialog")).toBeVisible();
  await one.keyboard.press("Enter");
  await expect(panel(one, second!.name)).toBeVisible();
  await other.keyboard.press("Enter");
  await expect(other.getByRole("dialog")).toContainText("Sample Finance acted first");
  await other.getByRole("button", { name: "Next request" }).click();

  await one.keyboard.press("a");
  await expect(one.getByRole("dialog")).toBeVisible();
  await one.keyboard.press("Enter");
  await expect(panel(other, second!.name).getByRole("status")).toHaveText(/Approved.*Sample Finance/);
  const urgent = await app.addPayment({ paidAt: EARLIER_TODAY });
  await app.request({ actor: app.users.support, payment: urgent.id, full: true });
  await expect(rows(other)).toHaveText([
    /Approved.*Sample Finance/,
    /Approved.*Sample Finance/,
    /Due/,
    /Void today/,
  ]);
  expect((await places()).slice(0, 3)).toEqual(before);
  await expect(other.getByRole("link", { name: "Approvals 2" })).toBeVisible();
  expect(await decisions(app, "rejected")).toBe(0);
  expect((await app.refund(first!.id)).sendCount).toBe(1);

  await other.getByRole("button", { name: "Tidy the list" }).click();
  await expect(rows(other)).toHaveText([/Void today/, /Due/]);
});

test("a large refund needs a second person, and nobody decides on their own request", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment({ amount: 60_000_00 });
  const refund = await app.request({ actor: app.users.secondFinance, payment: payment.id, full: true });
  const requester = await signInAs("secondFinance");
  await requester.goto(`/approvals?open=R-${refund.number}`);
  await expect(requester.getByText("Someone else must decide on it.")).toBeVisible();
  await expect(requester.getByRole("button", { name: "Approve" })).toHaveCount(0);

  const finance = await signInAs("finance");
  await finance.goto("/approvals");
  await finance.keyboard.press("a");
  await expect(finance.getByRole("dialog")).toContainText("only after a second person");
  await finance.keyboard.press("Enter");
  await finance.getByRole("tab", { name: "Waiting for others 1" }).click();
  await expect(rows(finance)).toHaveText([/You approved.*1 of 2 approvals/]);

  const admin = await signInAs("admin");
  await admin.goto(`/refunds/${refund.id}`);
  await admin.getByRole("link", { name: "Review and decide" }).click();
  await expect(panel(admin, `R-${refund.number}`)).toContainText("Approved by Sample Finance");
  await admin.keyboard.press("a");
  await expect(admin.getByRole("dialog")).toBeVisible();
  await admin.keyboard.press("Enter");
  await expect.poll(async () => (await app.refund(refund.id)).status).toBe("succeeded");
});

test("a bulk decision has a preview, exclusions and a result for each row", async ({ app, signInAs }) => {
  const [approved, leftOut, taken] = await addRequests(app, 3);
  const page = await signInAs("finance");
  const dialog = page.getByRole("dialog");
  await page.goto("/approvals");
  await page.keyboard.press("Shift+X");
  await page.keyboard.press("a");
  await dialog.getByRole("checkbox", { name: `Include ${leftOut!.name}` }).uncheck();
  await expect(dialog.getByRole("status")).toContainText(/2 requests.*₺4.00/);
  await expectAccessible(page);
  await screenshot(page, "bulk-preview");
  await rejectRefund(app.desk, { actor: app.users.secondFinance, refundId: taken!.id, comment: "No" });
  await dialog.getByRole("button", { name: "Approve 2 requests" }).click();
  await expect(dialog.getByRole("listitem")).toHaveText([
    new RegExp(`${taken!.name}.*Sample Second Finance acted first`),
    new RegExp(`${approved!.name}.*Approved`),
  ]);
  await screenshot(page, "bulk-result");
  await dialog.getByRole("button", { name: "Done" }).click();
  await expect(rows(page)).toHaveText([new RegExp(leftOut!.name)]);
});

test("a bulk file that is longer than any page is decided together", async ({ app, signInAs }) => {
  const batchId = newId();
  const [outside] = await addRequests(app, 1);
  const [decided] = await addRequests(app, 231, batchId);
  await approveRefund(app.desk, { actor: app.users.secondFinance, refundId: decided!.id });
  const page = await signInAs("finance");
  const dialog = page.getByRole("dialog");
  await page.goto(`/approvals?batch=${batchId}`);
  await page.getByRole("button", { name: "Reject all…" }).click();
  await dialog.getByRole("button", { name: "Reject 230 requests" }).click();
  await expect(dialog).toContainText("Say why it is rejected.");
  await dialog.getByRole("textbox").fill("Wrong file");
  await page.keyboard.press("Enter");
  await expect(dialog).toContainText("230 requests rejected");
  expect(await decisions(app, "rejected")).toBe(230);
  expect((await app.refund(outside!.id)).status).toBe("awaiting_approval");
});

test("approval works on a phone, in Turkish", async ({ app, signInAs }) => {
  const [first, second] = await addRequests(app, 2);
  const page = await signInAs("finance", { viewport: PHONE, locale: "tr-TR", hasTouch: true });
  await page.goto("/approvals");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  await page.getByRole("button", { name: first!.name }).tap();
  const approve = page.getByRole("button", { name: "Onayla" });
  await expect(approve).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("dialog")).toContainText("Ürün iade edildi");
  await expectAccessible(page);
  await approve.tap();
  await page
    .getByRole("dialog", { name: `${first!.name} onaylansın mı?` })
    .getByRole("button", { name: "Onayla" })
    .tap();
  await expect(page.getByRole("link", { name: second!.name })).toBeVisible();
  await expect(page).toHaveURL(new RegExp(second!.name));
  await page.goBack();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.locator("tbody tr")).toHaveText([/Onaylandı/, /Son:/]);
  expect(await decisions(app, "approved")).toBe(1);
});

test("a phone shows every tab, what waits for others, and the approvals so far", async ({
  app,
  signInAs,
}) => {
  const payment = await app.addPayment({ amount: 60_000_00 });
  await app.request({ actor: app.users.admin, payment: payment.id, amount: 60_000_00 });
  const page = await signInAs("admin", { viewport: PHONE, locale: "tr-TR" });
  await page.goto("/approvals");
  await expect(page.getByText("1 talep, finans veya yönetici")).toBeVisible();
  await expect(page.getByText("Hepsi tamam")).toBeHidden();
  await expect(page.getByRole("tab").last()).toBeInViewport({ ratio: 0.99 });
  await screenshot(page, "queue-waiting");
  await page.getByRole("tab", { name: "Başkasını bekleyenler" }).click();
  await expect(page.getByText("0/2 onay").filter({ visible: true })).toBeInViewport();
  await screenshot(page, "queue-others");
});

test("the queue's first load has less than 250 kB of compressed JavaScript", async ({ app, signInAs }) => {
  await addRequests(app, 1);
  const page = await signInAs("finance");
  await page.goto("/approvals");
  const sizes = await page.evaluate(() =>
    (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
      .filter(({ name }) => new URL(name).pathname.endsWith(".js"))
      .map(({ encodedBodySize }) => encodedBodySize),
  );
  expect(Math.min(...sizes)).toBeGreaterThan(0);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(250_000);
});
