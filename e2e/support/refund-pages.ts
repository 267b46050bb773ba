import { expect, type Page } from "@playwright/test";

export const ITEMS = [
  { reference: "SHIRT", name: "Sample shirt", quantity: 2, amount: 80_00 },
  { reference: "SOCKS", name: "Sample socks", quantity: 1, amount: 20_00 },
];

export const refundDialog = (page: Page) => page.getByRole("dialog");
export const outlook = (page: Page) => page.getByRole("status", { name: "What will happen" });
export const submitButton = (page: Page) => refundDialog(page).locator("[type=submit]");

/** The payment's figures, in the order paid, refunded, reserved and refundable. */
export async function expectBreakdown(page: Page, figures: [string, string, string, string]) {
  const shown = page.getByRole("group", { name: "Breakdown" }).getByRole("definition");
  await expect(shown).toHaveText(figures.map((figure) => `₺${figure}`));
}

/** Opens the refund dialog on a payment's page and fills it in, with an amount as typed or with "all". */
export async function fillRefund(page: Page, amount: string) {
  await page.getByRole("button", { name: "Refund", exact: true }).click();
  await page.getByRole("radio", { name: amount === "all" ? "All that is left" : "An amount" }).check();
  if (amount !== "all") await page.getByRole("textbox", { name: "Amount" }).fill(amount);
  await page.getByRole("combobox", { name: "Reason" }).selectOption("returned");
}

export async function confirmRefund(page: Page) {
  await submitButton(page).click();
  await expect(refundDialog(page)).toBeHidden();
}

/** Approves the request that the queue opens on. */
export async function approveFirst(page: Page) {
  await page.goto("/approvals");
  await page.getByRole("button", { name: "Approve", exact: true }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Approve" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}
