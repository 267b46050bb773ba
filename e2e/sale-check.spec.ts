import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { startStandIn } from "@/tests/stand-ins/start-stand-in";
import { protocolClients } from "@/tests/support/call-protocols";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";

test.use({ deskOptions: { environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } } });

test("finance sees a sale beside the provider's record, and a notice about an unknown one", async ({
  app,
  signInAs,
}) => {
  const provider = await startStandIn("iyzico", app.clock);
  try {
    const account = await runWrite(app.desk, COMMAND_LINE, (ctx) =>
      insertAccount(ctx, { name: "Sample iyzico", connector: "iyzico", settings: provider.settings }),
    );
    provider.webhookUrl = `${app.url}/api/callbacks/${account.id}`;
    const partner = await app.addPartner({ sandbox: false, accountId: account.id });
    for (const id of ["25180208", "25180209"]) {
      provider.addSale({ id, amount: 120_00, paidAt: new Date(YESTERDAY) });
      provider.ledger.enter({ saleId: id, amount: 10_00 }, "paid");
    }
    await provider.callBack();
    const payment = await app.addPayment({ partner, providerReference: "25180208" });
    await app.request({ actor: partner.actor, payment: payment.id, amount: 30_00 });
    await app.worker.drain();

    const page = await signInAs("finance");
    await page.goto("/attention");
    await expect(page.getByRole("table", { name: "Notices about unknown sales" })).toContainText("25180209");
    await expectAccessible(page);
    await screenshot(page, "sale-attention");
    const turkish = await signInAs("secondFinance", { viewport: PHONE, locale: "tr" });
    await turkish.goto("/attention");
    await screenshot(turkish, "sale-attention-phone");
    await page.getByRole("button", { name: "Dealt with" }).click();
    await page.getByLabel("Evidence").fill("A sale of another shop");
    await page.getByRole("dialog").getByRole("button", { name: "Dealt with" }).click();
    await expect(page.getByText("25180209")).toBeHidden();

    await page.getByRole("link", { name: payment.reference }).click();
    const card = page.getByRole("group", { name: "Differs at the provider" });
    await expect(card.getByRole("row", { name: /^Paid/ })).toContainText(/100.00.*120.00/);
    await card.getByRole("button", { name: "Check again" }).click();
    await expect(page.getByText("The sale is being read again.")).toBeVisible();
    await screenshot(page, "sale-check-again");
    await app.worker.drain();
    await page.reload();
    await card.getByRole("button", { name: "Our record is right" }).click();
    await page.getByLabel("Evidence").fill("Seen in the panel");
    await page.getByRole("dialog").getByRole("button", { name: "Ask for confirmation" }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
    await expectAccessible(page);
    await screenshot(page, "sale-differs");
    await turkish.goto(`/payments/${payment.id}`);
    await screenshot(turkish, "sale-differs-phone");
    expect(provider.orders).toEqual([]);
  } finally {
    await provider.close();
  }
});

test("a path that no protocol has is answered in JSON, not with a page", async ({ app }) => {
  const { nobody } = protocolClients(app.url, app.partner);
  expect(await nobody("GET /payment/none")).toMatchObject({ status: 404, body: { status: "failure" } });
});
