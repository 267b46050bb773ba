import { DAY_MS } from "@/lib/base/calendar/clock";
import { setSync } from "@/lib/features/sync/set-sync";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { addStandInAccount, REACHES_STAND_INS } from "@/tests/support/stand-in-account";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";

test.use({ deskOptions: REACHES_STAND_INS });

const paidAt = new Date(YESTERDAY);

test("finance finds a day's differences under Needs attention, and closes them", async ({
  app,
  signInAs,
}) => {
  const { provider, account, partner } = await addStandInAccount(app, "iyzico");
  try {
    for (const id of ["25180208", "25180209", "25180210"]) provider.addSale({ id, amount: 120_00, paidAt });
    await setSync(app.desk, { actor: app.users.admin, accountId: account.id, on: true, days: 4 });
    await app.worker.drain();
    await app.request({ actor: partner.actor, payment: "25180208", amount: 30_00 });
    await app.worker.drain();
    provider.ledger.entries.length = 0;
    const held = await app.desk.db.read.payment.findFirstOrThrow({ where: { reference: "25180209" } });
    await app.request({ actor: app.users.support, payment: held.id, amount: 45_00, reason: "other" });
    provider.refundInPanel("25180209", { amount: 45_00 });
    provider.refundInPanel("25180210", { amount: 10_00 });
    await app.pass(DAY_MS);

    const page = await signInAs("finance");
    await page.goto("/files");
    await screenshot(page, "daily-files");
    await page.getByRole("link", { name: "Daily reconciliation" }).click();
    const days = page.getByRole("table", { name: "Days of Sample iyzico" }).getByRole("row");
    await expect(days).toHaveText([
      /Day/,
      /Not over yet/,
      /2 open differences/,
      /Agrees/,
      /Agrees/,
      /Agrees/,
    ]);
    await expectAccessible(page, ["light"]);
    await screenshot(page, "daily-days");

    await page.goto("/attention");
    await screenshot(page, "daily-attention");
    await page.getByRole("table", { name: "Days with open differences" }).getByRole("link").click();
    await expect(page.getByRole("row", { name: /25180210/ })).toContainText("Matched");
    await expect(page.getByRole("link", { name: "Open its case" })).toHaveAttribute(
      "href",
      `/payments/${held.id}`,
    );
    await expectAccessible(page, ["light"]);
    await screenshot(page, "daily-day");
    const turkish = await signInAs("secondFinance", { viewport: PHONE, locale: "tr" });
    await turkish.goto(page.url());
    await expect(turkish.getByText("2 açık fark")).toBeVisible();
    await screenshot(turkish, "daily-day-tr");

    await page.getByRole("button", { name: "Dismiss" }).click();
    await page.getByLabel("Note").fill("The provider confirmed it by e-mail");
    await page.getByRole("dialog").getByRole("button", { name: "Dismiss" }).click();
    await expect(page.getByText("1 open difference")).toBeVisible();
  } finally {
    await provider.close();
  }
});

test("support asks the providers for an order that we lack, and checks it again", async ({
  app,
  signInAs,
}) => {
  const { provider } = await addStandInAccount(app, "iyzico");
  try {
    await (await addStandInAccount(app, "iyzico", "Unplugged")).provider.close();
    provider.addSale({ id: "25180208", orderId: "ORD-7", amount: 120_00, paidAt });
    provider.addSale({ id: "25180209", orderId: "ORD-8", amount: 80_00, paidAt });
    const ask = { name: "Ask the providers" };
    const viewer = await signInAs("viewer");
    await viewer.goto("/payments?q=ORD-7");
    await expect(viewer.getByText("No matches")).toBeVisible();
    await expect(viewer.getByRole("button", ask)).toBeHidden();

    const page = await signInAs("support");
    const answer = (name: string) => page.getByRole("listitem").filter({ hasText: name });
    await page.goto("/payments?q=ORD-9");
    await page.getByRole("button", ask).click();
    await expect(answer("Sample iyzico")).toContainText("Not there");
    await expect(answer("Unplugged")).toContainText("Could not be asked");
    await screenshot(page, "look-up-list");
    await page.getByRole("searchbox").fill("ORD-8");
    await expect(answer("Unplugged")).toBeHidden();
    await page.getByRole("button", ask).click();
    await expect(page.getByRole("row", { name: /ORD-8/ })).toBeVisible();

    await page.goto("/refunds");
    await page.keyboard.press("Control+k");
    await page.getByRole("dialog").getByRole("combobox").fill("ORD-7");
    await page.getByRole("button", ask).click();
    await expect(answer("Sample iyzico")).toContainText("Found");
    await expectAccessible(page, ["light"]);
    await screenshot(page, "look-up-palette");
    await answer("Sample iyzico").getByRole("link", { name: "ORD-7" }).click();
    await expect(page.getByRole("button", { name: "Refund", exact: true })).toBeEnabled();
    await expect(page.getByText("Confirmed by the provider")).toBeVisible();

    provider.refundInPanel("25180208", { amount: 20_00 });
    await page.getByRole("button", { name: "Check again" }).click();
    await expect(page.getByText(/A further .*20\.00.* has been refunded at the provider/)).toBeVisible();
    await screenshot(page, "look-up-check");
  } finally {
    await provider.close();
  }
});
