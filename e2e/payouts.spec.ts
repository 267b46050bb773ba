import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { textOf } from "@/lib/base/spreadsheets/cell";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { recordChargeback } from "@/lib/core/payments/chargebacks";
import { addTransfers, runOf, SAMPLE_IBAN, sheetOf } from "@/tests/support/add-transfers";
import { readWorkbook } from "@/tests/support/read-workbook";
import { button, rowOf, send } from "./support/files";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";

async function downloadBy(page: Page, control: Locator) {
  const downloading = page.waitForEvent("download");
  await control.click();
  const file = await downloading;
  return { name: file.suggestedFilename(), sheets: await readWorkbook(await readFile(await file.path())) };
}

const kurus = (cell) => Math.round(Number(textOf(cell)) * 100);

test("ten transfers go from request through a run and the bank's statement to the month's workbook", async ({
  app,
  signInAs,
}) => {
  const partner = await app.addPartner({ sandbox: false });
  const amounts = Array.from({ length: 10 }, (_, index) => 100_00 + index * 37_45);
  const total = amounts.reduce((sum, amount) => sum + amount);
  for (const [index, amount] of amounts.entries()) {
    const holderName = `Örnek ${"Bir İki Üç Dört Beş Altı Yedi Sekiz Dokuz On".split(" ")[index]}`;
    const { id: payment } = await app.addPayment({
      partner,
      amount: 1000_00,
      customer: { name: holderName },
    });
    const { id } = await app.request({
      actor: app.users.support,
      payment,
      amount,
      payout: { iban: SAMPLE_IBAN, holderName },
    });
    await approveRefund(app.desk, { actor: app.users.secondFinance, refundId: id });
  }
  await expect.poll(() => app.desk.db.read.refund.count({ where: { attention: "manual" } })).toBe(10);

  const page = await signInAs("finance");
  const dialog = page.getByRole("dialog");
  await page.goto("/payouts");
  await page.getByLabel("Select all").check();
  await expect(page.getByText(/10 selected.*2,685\.25/)).toBeVisible();
  await expectAccessible(page, ["light"]);
  await expect(rowOf(page, "Örnek On")).toContainText("IBAN also given for other customers");
  await screenshot(page, "payouts-waiting");
  await button(page, "Make a run").click();
  await button(page, "Download the sheet").click();
  const sheet = await downloadBy(page, button(dialog, "Download the sheet"));
  expect(sheet.name).toBe("payout-run-p-1.xlsx");
  const [rows] = Object.values(sheet.sheets);
  expect(rows.map((row) => [row.IBAN, kurus(row.Amount)])).toEqual(
    amounts.map((amount) => [SAMPLE_IBAN, amount]),
  );

  await button(page, "Download a copy").click();
  await expect(dialog).toContainText("pays these customers twice");
  await expectAccessible(page, ["light"]);
  await screenshot(page, "payouts-copy");
  expect((await downloadBy(page, button(dialog, "Download a copy"))).name).toBe("copy-payout-run-p-1.xlsx");

  const statement = [
    "ÖRNEK BANKASI A.Ş.;;;;",
    "Hesap Hareketleri;;;;",
    "Tarih;Açıklama;Dekont No;Tutar (TL);Bakiye",
    "15.06.2026;HAZİRAN KİRASI;D-1;-15.000,00;85.000,00",
    ...rows.map((row, index) => {
      const description = textOf(row.Description).replace("-", ["-", "", " "][index % 3]);
      return `15.06.2026;${description};D-${index + 2};-${(amounts[index] / 100).toFixed(2).replace(".", ",")};80.000,00`;
    }),
  ].join("\n");
  await page.getByRole("link", { name: "upload its statement" }).click();
  await page.getByLabel("Provider account").selectOption(partner.partner.defaultAccountId);
  await send(page, "ekstre.csv", statement);
  await expect(page.getByLabel("Receipt number")).toHaveValue("Dekont No");
  await button(page, "Continue").click();
  await expect(button(page, /To record as paid/)).toContainText("2,685.25");
  await expectAccessible(page, ["light"]);
  await screenshot(page, "payouts-statement");
  await button(page, "Save, and record 10 transfers as paid").click();
  await expect(page.getByText("No difference is open.")).toBeVisible();
  await page.goto("/payouts/P-1");
  await expect(rowOf(page, "Paid")).toHaveCount(10);

  await page.goto("/refunds");
  await button(page, "Export").click();
  const [exported] = Object.values(
    (await downloadBy(page, page.getByRole("menuitem", { name: /Excel/ }))).sheets,
  );
  const exportedTotal = exported.reduce((sum, row) => sum + kurus(row.amount), 0);
  expect([exported.length, exportedTotal]).toEqual([10, total]);
  await page.goto("/month-end?month=2026-06");
  await expectAccessible(page, ["light"]);
  const { Summary } = (await downloadBy(page, page.getByRole("link", { name: "Download the workbook" })))
    .sheets;
  expect([Summary[0].Requested, Summary[0].Paid, Summary[0]["Owed at the end"]].map(kurus)).toEqual([
    exportedTotal,
    exportedTotal,
    0,
  ]);
});

test("a forgotten run is found, warns of a hold, and is recorded with its real date", async ({
  app,
  signInAs,
}) => {
  const partner = await app.addPartner({ sandbox: false });
  const refunds = await addTransfers(app, partner, [100_00, 250_50]);
  await expect.poll(() => app.desk.db.read.refund.count({ where: { attention: "manual" } })).toBe(2);
  await sheetOf(app, await runOf(app, refunds));
  const chargeback = { payment: refunds[1].paymentId, input: { reference: "CB-1", amount: 1000_00 } };
  await recordChargeback(app.desk, { actor: app.users.finance, ...chargeback });
  await app.pass(3 * DAY_MS);

  const page = await signInAs("finance");
  const dialog = page.getByRole("dialog");
  await page.goto("/attention");
  await screenshot(page, "payouts-attention");
  await page.getByRole("link", { name: "P-1" }).click();
  await expect(page.getByText(`Do not pay R-${refunds[1].number}`)).toBeVisible();
  await page.getByLabel("Select all").check();
  await screenshot(page, "payouts-held");
  await button(page, "Record as paid").click();
  await dialog.getByLabel("Date of payment", { exact: true }).fill("2026-06-16");
  await expectAccessible(page, ["light"]);
  await button(dialog, "Record as paid").click();
  await expect(rowOf(page, `R-${refunds[0].number}`)).toContainText(/Paid.*16/);
  await button(page, "Mark as not paid").click();
  await dialog.getByRole("textbox").fill("Stopped at the bank");
  await button(dialog, "Propose as not paid").click();
  await expect(page.getByRole("link", { name: "Open the proposal" })).toBeVisible();
  await page.getByRole("link", { name: `R-${refunds[1].number}` }).click();
  await expect(page.getByRole("link", { name: "Open the run" })).toBeVisible();
  await expect(button(page, "Record as paid")).toHaveCount(0);
  await screenshot(page, "payouts-refund");
});
