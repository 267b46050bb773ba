import type { Page } from "@playwright/test";
import { EMAIL, PASSWORD } from "@/tests/support/add-member";

export async function submitPassword(page: Page, { email = EMAIL, password = PASSWORD } = {}) {
  await page.getByLabel("E-mail address").fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
}

export function userMenu(page: Page) {
  return page.getByRole("button", { name: /^(Account menu|Hesap menüsü)/ });
}

/** Next.js keeps an empty alert of its own for announcing routes. */
export function alertOf(page: Page) {
  return page.getByRole("alert").and(page.locator(":not(#__next-route-announcer__)"));
}
