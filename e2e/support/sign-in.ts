import type { Page } from "@playwright/test";
import { TOTP } from "otpauth";
import { COMMAND_LINE, userActor } from "@/lib/auth/actor";
import { createUser } from "@/lib/auth/create-user";
import type { Role } from "@/lib/db/models";
import type { TestDesk } from "@/lib/testing/open-test-desk";

export const EMAIL = "member@example.com";
export const PASSWORD = "sample şifre for tests";

export async function addMember({ desk }: TestDesk, role: Role) {
  return userActor(
    await createUser(desk, {
      actor: COMMAND_LINE,
      email: EMAIL,
      name: "Sample Member",
      role,
      password: PASSWORD,
    }),
  );
}

export async function submitPassword(page: Page, { email = EMAIL, password = PASSWORD } = {}) {
  await page.getByLabel("E-mail address").fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
}

/** What an authenticator app with this key shows at the test's time. */
export function appCode({ clock }: TestDesk, key: string) {
  return new TOTP({ secret: key }).generate({ timestamp: clock.now().getTime() });
}

export function userMenu(page: Page) {
  return page.getByRole("button", { name: /^(Account menu|Hesap menüsü)/ });
}

/** Next.js keeps an empty alert of its own for announcing routes. */
export function alertOf(page: Page) {
  return page.getByRole("alert").and(page.locator(":not(#__next-route-announcer__)"));
}
