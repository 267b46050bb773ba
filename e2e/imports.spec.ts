import type { Page } from "@playwright/test";
import { setPartnerAccounts } from "@/lib/features/partners/set-partner-accounts";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { runWrite } from "@/lib/platform/context/write-context";
import { paymentNamed, refundables } from "@/tests/support/import-file";
import { button, rowOf, send } from "./support/files";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";
import { approveFirst, confirmRefund, expectBreakdown, submitButton } from "./support/refund-pages";

const shopify = (...orders: string[]) =>
  [
    "Name,Financial Status,Total,Refunded Amount,Shipping,Lineitem name,Lineitem price,Lineitem quantity,Currency,Paid at,Created at,Billing Name",
    ...orders.map((order) => {
      const time = "2026-06-10 10:00:00 +0300";
      return order.split(",")[1]
        ? `${order},1,TRY,${order.includes("pending") ? "" : time},${time},Sample Buyer`
        : `${order},1,,,${time},`;
    }),
  ].join("\n");

async function upload(page: Page, name: string, content: string) {
  await page.goto("/files");
  await send(page, name, content);
}

test("a shop's export needs no mapping, and next week's counts our refund once and books the others", async ({
  app,
  signInAs,
}) => {
  const page = await signInAs("finance");
  const week = (first: string, second: string, third: string) =>
    shopify(
      `#1,${first},20.00,Teapot,140.00`,
      "#1,,,,,Cup,40.00",
      `#2,${second},,Cup,80.00`,
      `#3,${third},,Tray,55.00`,
    );
  await upload(page, "orders_export.csv", week("paid,200.00,0.00", "paid,80.00,0.00", "pending,55.00,0.00"));

  await expect(page.getByText(/₺280.00 will be refundable/)).toBeVisible();
  await expect(
    page.getByText(/Recognised as an export of Shopify. New payments go to the account .*[Ss]andbox/),
  ).toBeVisible();
  await expect(rowOf(page, "#3")).toContainText("not paid yet");
  await expectAccessible(page);
  await screenshot(page, "import-preview");
  await button(page, "Import 3 payments").click();
  await expect(page.getByText("3 payments were imported.")).toBeVisible();

  const support = await signInAs("support");
  await support.goto(`/payments/${(await paymentNamed(app, "#1")).id}`);
  await support.getByRole("button", { name: "Refund", exact: true }).click();
  await support.getByRole("checkbox", { name: "Teapot" }).check();
  await support.getByRole("combobox", { name: "Reason" }).selectOption("returned");
  await expect(submitButton(support)).toContainText("140.00");
  await confirmRefund(support);
  await approveFirst(page);
  await expectBreakdown(support, ["200.00", "140.00", "0.00", "60.00"]);

  await upload(
    page,
    "orders_export (1).csv",
    week("partially_refunded,200.00,140.00", "partially_refunded,80.00,30.00", "paid,55.00,0.00"),
  );
  await expect(rowOf(page, "#1")).toContainText("Already recorded");
  await expect(rowOf(page, "#2")).toContainText(/30.00 refunded elsewhere · ₺50.00 refundable/);
  await expect(rowOf(page, "#3")).toContainText("now paid");
  await screenshot(page, "import-updates");
  await button(page, "Update 2 payments").click();
  await expect(page.getByText("2 payments were updated.")).toBeVisible();
  expect(await refundables(app)).toEqual({ "#1": 60_00, "#2": 50_00, "#3": 55_00 });
});

test("a ledger's unknown words and unread columns are asked about, in Turkish, and not again", async ({
  app,
  signInAs,
}) => {
  const ledger = (code: string) =>
    `Referans;İşlem Tipi;Tutar (TL);Tarih;Geri Ödeme\n${code};Satış;100,00;10.06.2026;15,00\n;Puan Yükleme;5,00;10.06.2026;\nX;İade;7,00;11.06.2026;`;
  const words = { file: "Dosya", upload: "Yükle" };
  const page = await signInAs("finance", { locale: "tr-TR" });
  await page.goto("/files");
  await send(page, "pos.csv", ledger("A"), words);

  await expect(button(page, "Devam")).toBeDisabled();
  await page.getByLabel(/“Puan Yükleme”/).selectOption("other");
  await page.getByRole("radio", { name: "“İade edilen” olarak okunsun" }).waitFor();
  await expectAccessible(page);
  await screenshot(page, "import-questions-tr");
  await page.getByRole("radio", { name: "“İade edilen” olarak okunsun" }).check();
  await button(page, "Devam").click();
  await expect(rowOf(page, "Satış değil: Puan Yükleme")).toBeVisible();
  await screenshot(page, "import-ledger-tr");
  await button(page, "1 ödemeyi aktar").click();
  await expect(page.getByText("1 ödeme aktarıldı.")).toBeVisible();

  await page.goto("/files");
  await send(page, "pos-2.csv", ledger("B"), words);
  await button(page, "1 ödemeyi aktar").click();
  await expect.poll(() => refundables(app)).toEqual({ A: 85_00, B: 85_00 });
});

test("a file without types is asked about its lines with a minus, and about a bank's response code", async ({
  app,
  signInAs,
}) => {
  const page = await signInAs("finance");
  const rows = ["A,100.00,2026-06-10,00", "A,-30.00,2026-06-11,00", "B,50.00,2026-06-10,51"];
  await upload(page, "pos.csv", ["Order No,Amount,Date,Response Code", ...rows].join("\n"));

  await page.getByLabel("The file names no currency").fill("TRY");
  await page.getByLabel(/“-30.00”.*has a minus/).selectOption("refund");
  await page.getByRole("radio", { name: "Read it as “Status”" }).waitFor();
  await screenshot(page, "import-questions-minus");
  await page.getByRole("radio", { name: "Read it as “Status”" }).check();
  await button(page, "Continue").click();
  await expect(rowOf(page, "“51”")).toBeVisible();
  await button(page, "Import 1 payment").click();
  await expect.poll(() => refundables(app)).toEqual({ A: 70_00 });
});

test("the upload asks for the account, and a wrong import is corrected from a file or undone", async ({
  app,
  signInAs,
}) => {
  const { partner } = await app.addPartner({ sandbox: false });
  const cards = await runWrite(app.desk, app.users.admin, (ctx) =>
    insertAccount(ctx, { name: "Cards", connector: "iyzico", settings: {} }),
  );
  const accounts = { defaultAccountId: partner.defaultAccountId, otherAccountIds: [cards.id] };
  await setPartnerAccounts(app.desk, { actor: app.users.admin, partnerId: partner.id, ...accounts });
  const page = await signInAs("finance");
  const sales = (amount: string) =>
    `reference,amount,currency,paid_at,provider_reference\nA,${amount},TRY,2026-06-10,71\nB,50,TRY,2026-06-10,`;

  await page.goto("/files");
  await send(page, "sales.csv", sales("8990"));
  await expect(page.getByText("Choose one before you upload.")).toBeVisible();
  await page.getByLabel("Provider account").selectOption("Cards");
  await screenshot(page, "import-upload");
  await button(page, "Upload").last().click();
  await button(page, "Continue").click();
  await expect(rowOf(page, "Cannot be refunded on Cards")).toContainText("B");
  await expect(page.getByText(/8,990.00 will be refundable/)).toBeVisible();
  await screenshot(page, "import-missing-id");
  await button(page, "Import 2 payments").click();
  await expect(page.getByText("2 payments were imported.")).toBeVisible();
  const first = page.url();

  await page.goto("/files");
  await page.getByLabel("Provider account").selectOption("Cards");
  await send(page, "sales-right.csv", sales("899"));
  await button(page, "Continue").click();
  await expect(rowOf(page, "899.00")).toContainText("The recorded payment has another amount.");
  await screenshot(page, "import-differs");
  await button(page, "Correct from this file…").click();
  await page.getByLabel("Reason").fill("A zero too many");
  await button(page, "Preview the corrections").click();
  await expect(rowOf(page, "899.00")).toContainText("corrects amount");
  await expectAccessible(page);
  await screenshot(page, "import-corrects");
  await button(page, "Update 1 payment").click();
  await expect(page.getByText("1 payment was updated.")).toBeVisible();

  await page.goto(first);
  await button(page, "Undo the import…").click();
  await page.getByLabel("Reason").fill("Another shop’s file");
  await screenshot(page, "import-undo");
  await button(page.getByRole("dialog"), "Undo the import").click();
  await expect(page.getByText("The import was undone: 1 payment was retired.")).toBeVisible();
  await expect(page.getByRole("row")).toHaveText([/Outcome/, /A.*stays recorded/, /B.*retired since/]);
  await screenshot(page, "import-undone");
  expect(await refundables(app)).toEqual({ A: 899_00 });
});
