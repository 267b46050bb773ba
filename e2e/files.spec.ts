import { readFile } from "node:fs/promises";
import type { Locator } from "@playwright/test";
import { parse } from "csv-parse/sync";
import readXlsxFile from "read-excel-file/node";
import { MAX_FILE_BYTES } from "@/lib/base/spreadsheets/limits";
import { declineProposal } from "@/lib/features/attention/decide-proposal";
import { processFile } from "@/tests/support/process-file";
import { sessionCookieFor } from "@/tests/support/session-cookie";
import { confirmOpenProposal, refunded, resolve, statementOf } from "@/tests/support/statement-file";
import { button, rowOf, send } from "./support/files";
import { expect, expectAccessible, screenshot, test } from "./support/fixtures";
import { alertOf } from "./support/sign-in";

async function downloadBy(link: Locator) {
  const [download] = await Promise.all([link.page().waitForEvent("download"), link.click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

test("a file from Turkish Excel is imported, after the questions that it leaves open", async ({
  app,
  signInAs,
}) => {
  const content = `Haziran satışları\r\n\r\nKod;Tutar;Para Birimi;Tarih;Müşteri;Şube\r
00123;1.500;TL;03/04/2026 13:00;İsmail Işık;İzmir\r\n00124;;TL;05/04/2026 09:30;Çağla Öz;Van\r\nToplam;1.500;;;;\r\n`;
  const page = await signInAs("finance", { locale: "tr-TR" });
  await page.goto("/files");
  await screenshot(page, "files-tr");
  await send(page, "satışlar.csv", Buffer.from(`\ufeff${content}`, "utf16le"), {
    file: "Dosya",
    upload: "Yükle",
  });

  await expect(page.getByText("“1.500” ne anlama geliyor?")).toBeVisible();
  await expect(button(page, "Devam")).toBeDisabled();
  await expectAccessible(page);
  await screenshot(page, "columns-tr");
  await page.getByLabel("Ödeme referansı").selectOption("Kod");
  await button(page, "Devam").click();
  await page.getByRole("radio", { name: /virgül/ }).check();
  await page.getByRole("radio", { name: /Gün, ay, yıl/ }).check();
  await button(page, "Devam").click();

  await expect(rowOf(page, "00123")).toContainText(/İsmail Işık.*₺1\.500,00.*Aktarılacak/);
  await expect(rowOf(page, "00124")).toContainText("Tutar sütunu boş.");
  await screenshot(page, "preview-tr");
  expect(await app.desk.db.read.payment.count()).toBe(0);
  await button(page, "1 ödemeyi aktar").click();
  await expect(page.getByText("1 ödeme aktarıldı.")).toBeVisible();
  expect(await app.desk.db.read.payment.findMany()).toMatchObject([
    { reference: "00123", amount: 1500_00n, paidAt: new Date("2026-04-03T10:00:00Z") },
  ]);
});

test("a bulk file is previewed, requested once, and approved together by someone else", async ({
  app,
  signInAs,
}) => {
  for (const currency of ["TRY", "TRY", "TRY", "USD"]) await app.addPayment({ currency });
  const content = "reference,amount,note\nPAY-1,10,\nPAY-2,,=1+1\nPAY-3,30.50,\nPAY-4,40,";
  const page = await signInAs("finance");
  await page.goto("/files");
  await page.getByRole("tab", { name: "Bulk refunds" }).click();
  await send(page, "returns.csv", content);
  await button(page, "Continue").click();

  await expect(button(page, /To request/)).toContainText(/3₺40.50\$40.00/);
  await expect(rowOf(page, "PAY-3")).toContainText(/Needs 1 approval · ₺69.50 stays refundable/);
  await expectAccessible(page);
  await screenshot(page, "bulk-preview");
  await button(page, /With errors/).click();
  await expect(page.getByRole("row")).toHaveText([/Outcome/, /PAY-2.*amount is empty/]);
  expect(await app.desk.db.read.refund.count()).toBe(0);
  await button(page, "Request 3 refunds").dblclick();
  await expect(page.getByText("3 refunds were requested.")).toBeVisible();
  await expect(rowOf(page, "PAY-4")).toContainText("Awaiting approval");
  await expectAccessible(page);
  await screenshot(page, "bulk-result");
  const failed = await downloadBy(page.getByRole("link", { name: "Download the rows with errors" }));
  expect(failed.name).toBe("returns-errors.csv");
  expect(parse(failed.bytes, { bom: true, columns: true })).toEqual([
    { reference: "PAY-2", amount: "", note: "'=1+1", file_row: "3", error: "Column amount is empty." },
  ]);

  const queue = await page.getByRole("link", { name: "Open in the approval queue" }).getAttribute("href");
  const approver = await signInAs("secondFinance");
  await approver.goto(queue!);
  await button(approver, "Approve all…").click();
  await button(approver.getByRole("dialog"), "Approve 3 requests").click();
  await expect(rowOf(page, "Succeeded")).toHaveCount(3);

  await page.goto("/files?job=refunds");
  await screenshot(page, "files");
  await send(page, "returns (1).csv", content.replaceAll(",", ";").replace("30.50", "30,5"));
  await button(page, "Continue").click();
  await expect(page.getByText("This file holds nothing new")).toBeVisible();
  await expect(rowOf(page, "Already requested")).toHaveCount(3);
  await button(page, "Discard the file").click();
  await expect(page.getByRole("row")).toHaveText([/File/, /returns\.csv.*3 new, 0 known, 1 with errors/]);
  expect(await app.desk.db.read.refund.count()).toBe(3);
});

test("a statement is reconciled, and each difference is dealt with where it stands", async ({
  app,
  signInAs,
}) => {
  for (const lastFour of ["4242", "4242", "0341", "4242"]) {
    await app.request({ payment: (await app.addPayment({ lastFour })).id, amount: 30_00 });
  }
  const outside = await app.addPayment();
  await app.worker.drain();
  const content = "İşlem No;Net (TL)\nPAY-1;-30,00\nPAY-2;-29,00\nPAY-3;-30,00\nPAY-5;-12,50";
  const page = await signInAs("finance");
  await page.goto("/files?job=statement");
  await page.getByLabel("Provider account").selectOption(app.partner.partner.defaultAccountId);
  await screenshot(page, "statement-upload");
  await send(page, "ekstre.csv", content);
  await page.getByLabel("Amount").selectOption("Net (TL)");
  await button(page, "Continue").click();
  await button(page, "Save the reconciliation").click();
  await expect(page.getByText("4 differences are open.")).toBeVisible();
  await expect(rowOf(page, "PAY-1")).toContainText("Matched");
  await expectAccessible(page);
  await screenshot(page, "statement");

  const dialog = page.getByRole("dialog");
  for (const [reference, action] of [
    ["PAY-5", "Record the refund"],
    ["PAY-3", "Resolve as paid"],
    ["PAY-4", "Start a correction"],
  ]) {
    await button(rowOf(page, reference), action).click();
    await button(dialog, action).click();
    await expect(dialog).toBeHidden();
  }
  await button(rowOf(page, "PAY-2"), "Dismiss").click();
  await button(dialog, "Dismiss").click();
  await expect(dialog).toContainText("Fill in this field.");
  await expectAccessible(page);
  await screenshot(page, "statement-dismiss");
  await dialog.getByLabel("Note").fill("The bank kept its fee");
  await button(dialog, "Dismiss").click();
  await expect(page.getByText("1 difference is open.")).toBeVisible();
  await expect(rowOf(page, "PAY-3")).toContainText("Succeeded");
  await expect(rowOf(page, "PAY-4")).toContainText("Waits for a second person");
  await screenshot(page, "statement-done");
  await expect(page.getByText("1 open difference", { exact: true })).toBeVisible();
  await button(page, "Only open (1)").click();
  await expect(page.getByRole("row")).toHaveText([/Outcome/, /PAY-4/]);
  await button(page, "Export").click();
  const { name, bytes } = await downloadBy(page.getByRole("menuitem", { name: "CSV" }));
  expect([name, parse(bytes, { bom: true, columns: true })]).toMatchObject([
    "reconciliation-ekstre.csv",
    [{ reference: "PAY-4", resolution: "Correction started" }],
  ]);
  await screenshot(page, "statement-open");
  expect((await app.payment(outside.id)).refunded).toBe(12_50);

  await confirmOpenProposal(app);
  await expect(page.getByText("No difference is open.")).toBeVisible();
  await expect(page.getByText("Done", { exact: true })).toBeVisible();
});

test("a reconciliation says what speaks against a difference", async ({ app, signInAs }) => {
  for (const amounts of [[30], [30], [30], [10, 10]]) await refunded(app, amounts);
  await app.request({ actor: app.users.support, payment: await refunded(app, []), amount: 10_00 });
  const content =
    "Referans;Tutar (TL);Durum\nPAY-1;30;Mutabık\nPAY-2;35;Başarılı\nPAY-4;20;Başarılı\nPAY-5;15;Başarılı";
  const file = await processFile(app, content, statementOf(app));
  await resolve(app, file, 5, "correct");
  const { id: proposalId } = await app.desk.db.read.proposal.findFirstOrThrow();
  await declineProposal(app.desk, { actor: app.users.secondFinance, proposalId, comment: "It was paid" });

  const page = await signInAs("finance");
  await page.goto(`/files/${file.id}`);
  await expect(page.getByText("upload the whole statement again")).toBeVisible();
  await expect(rowOf(page, "Row 2 was not compared").getByRole("button")).toHaveText(["Dismiss"]);
  await expect(button(rowOf(page, "PAY-2"), "Record the difference")).toBeVisible();
  await expect(rowOf(page, "PAY-3")).toContainText("No second person confirmed this");
  await expect(rowOf(page, "PAY-4")).toContainText("By the sum");
  await expectAccessible(page);
  await screenshot(page, "statement-cautions");
  await button(rowOf(page, "PAY-5"), "Record the refund").click();
  await expect(page.getByRole("dialog")).toContainText("R-10006 was still open on this payment");
  await expect(page.getByLabel("Note")).toHaveValue(/^sample.csv, row 5, lists ₺15.00.$/);
  await screenshot(page, "statement-record");
});

test("exports follow the list's filters, and our own export and template upload as they are", async ({
  app,
  signInAs,
}) => {
  const { id } = await app.addPayment({ reference: "007", amount: 1250_50, customer: { name: "=İsmail" } });
  await app.addPayment({ partner: await app.addPartner({ sandbox: false }), reference: "LIVE" });
  await app.request({ payment: id, amount: 75_63 });
  await app.worker.drain();
  const page = await signInAs("finance");
  const exportOf = async (path: string, format: string) => {
    await page.goto(path);
    await button(page, "Export").click();
    return downloadBy(page.getByRole("menuitem", { name: format }));
  };
  const csvOf = async (path: string) =>
    parse((await exportOf(path, "CSV")).bytes, { bom: true, columns: true });
  expect(await csvOf("/payments?sandbox=false")).toMatchObject([{ reference: "LIVE" }]);
  expect(await csvOf("/refunds?status=succeeded&sandbox=true")).toMatchObject([
    { reference: "007", amount: "75.63" },
  ]);
  expect(await csvOf("/audit")).toContainEqual(
    expect.objectContaining({ event_type: "refund.succeeded", amount: "75.63" }),
  );
  const workbook = await exportOf("/payments?q=ismail", "Excel");
  expect(workbook.name).toBe("payments-2026-06-15.xlsx");
  const [{ data }] = await readXlsxFile(workbook.bytes);
  expect(data.slice(1).map((row) => row.slice(0, 4))).toEqual([
    ["007", 1250.5, "TRY", new Date("2026-06-14T12:00:00Z")],
  ]);

  await page.goto("/files");
  const template = await downloadBy(page.getByRole("link", { name: "Excel (.xlsx)" }));
  for (const [file, outcome] of [
    [workbook, "Already recorded"],
    [template, "To import"],
  ] as const) {
    await page.goto("/files");
    await send(page, file.name, file.bytes);
    await button(page, "Continue").click();
    await expect(page.getByRole("row")).toHaveText([/Outcome/, new RegExp(outcome)]);
  }
});

test("a file that is unreadable or too large is refused with its cause", async ({ app, signInAs }) => {
  const page = await signInAs("finance");
  await page.goto("/files");
  await button(page, "Upload").click();
  await expect(alertOf(page)).toHaveText("Choose a file first.");
  await send(page, "old.xls", Buffer.from("d0cf11e0a1b11ae1", "hex"));
  await expect(alertOf(page)).toContainText("This is an old Excel file (.xls)");
  await screenshot(page, "unreadable");

  const { name, value } = await sessionCookieFor(app.desk, app.users.finance);
  const post = (bytes: number) =>
    fetch(`${app.url}/api/dashboard/files?kind=refunds&fileName=large.csv`, {
      method: "POST",
      headers: { cookie: `${name}=${value}`, origin: app.url },
      body: Buffer.alloc(bytes, "a"),
    });
  expect((await post(MAX_FILE_BYTES + 1)).status).toBe(413);
  await page.goto(`/files/${(await (await post(MAX_FILE_BYTES)).json()).data.id}`);
  await expect(alertOf(page)).toContainText("Row 1 is longer than 1,024 KB");
});

test("one column can be both the reference and the order number", async ({ app, signInAs }) => {
  const page = await signInAs("finance", { locale: "tr-TR" });
  await page.goto("/files");
  const content = "Sipariş No;Tutar;Para Birimi;Tarih\nSIP-1;10,50;TL;2026-06-01";
  await send(page, "orders.csv", content, { file: "Dosya", upload: "Yükle" });
  await page.getByLabel("Ödeme referansı").selectOption("Tutar");
  await expect(button(page, "Devam")).toBeDisabled();
  await page.getByLabel("Ödeme referansı").selectOption("Sipariş No");
  await button(page, "Devam").click();
  await button(page, "1 ödemeyi aktar").click();
  await expect(page.getByText("1 ödeme aktarıldı.")).toBeVisible();
  expect(await app.desk.db.read.payment.findMany()).toMatchObject([{ reference: "SIP-1", orderId: "SIP-1" }]);
});
