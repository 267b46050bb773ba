import { readFile } from "node:fs/promises";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { textOf } from "@/lib/base/spreadsheets/cell";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { readWorkbook } from "@/tests/support/read-workbook";
import { expect, expectAccessible, PHONE, screenshot, test } from "./support/fixtures";

test("finance opens a figure's rows, closes the month, and later finds an adjustment", async ({
  app,
  signInAs,
}) => {
  const items = [{ reference: "A", name: "Sample lamp", quantity: 1, amount: 1200_00, taxRate: 20 }];
  const sale = await app.addPayment({ amount: 1200_00, commission: 24_00, items });
  await app.request({ payment: sale.id, amount: 600_00 });
  await app.request({ payment: (await app.addPayment({ lastFour: "0002" })).id, amount: 40_00 });
  await app.worker.drain();
  await app.pass(20 * DAY_MS);

  const page = await signInAs("finance");
  await page.goto("/");
  await page.getByRole("link", { name: "Month-end" }).click();
  const totals = page.getByRole("table", { name: "Balance" }).getByRole("row", { name: /^Total/ });
  await expect(totals.getByRole("button")).toHaveText([/0\.00/, /640\.00/, /600\.00/, /0\.00/, /40\.00/]);
  await screenshot(page, "month-end-open");
  await totals.getByRole("button").nth(1).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("row")).toHaveText([/Refund/, /600\.00/, /Failed.*40\.00/]);
  await expectAccessible(page, ["light"]);
  await screenshot(page, "month-end-rows");
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Close the month" }).click();
  await dialog.getByRole("button", { name: "Close the month" }).click();
  await expect(page.getByText(/Sample Finance closed this month/)).toBeVisible();
  const late = { key: "1", amount: 60_00, evidence: "Seen in the panel", refundedOn: "2026-06-20" };
  await recordOutsideRefund(app.desk, { actor: app.users.finance, payment: sale.id, ...late });
  await page.reload();
  await expect(totals).toHaveText([/As closed.*600\.00/, /Adjustments.*60\.00/, /Today.*660\.00/]);
  await expectAccessible(page, ["light"]);
  await screenshot(page, "month-end-adjusted");
  await totals.nth(1).getByRole("button").nth(2).click();
  await expect(dialog.getByRole("row")).toHaveText([/Refund/, /60\.00/]);
  await page.keyboard.press("Escape");

  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download the workbook" }).click();
  const { Summary } = await readWorkbook(await readFile(await (await downloading).path()));
  expect(Summary.slice(0, 3).map((row) => Number(textOf(row.Paid)))).toEqual([600, 60, 660]);

  await page.context().addCookies([{ name: "refund-desk.locale", value: "tr", url: app.url }]);
  await page.setViewportSize(PHONE);
  await page.reload();
  await screenshot(page, "month-end-phone");
  await page.getByRole("button", { name: "Ayı yeniden aç" }).click();
  await dialog.getByLabel("Gerekçe").fill("Erken kapatıldı");
  await dialog.getByRole("button", { name: "Ayı yeniden aç" }).click();
  await expect(page.getByText("Kapatılmadı")).toBeVisible();
});
