import { TOTP } from "otpauth";
import type { Role } from "@/lib/db/models";
import { createUser } from "@/lib/features/users/create-user";
import { signInWithPassword } from "@/lib/features/users/sign-in-with-password";
import { COMMAND_LINE, type UserActor, userActor } from "@/lib/platform/permissions/actor";
import type { TestDesk } from "./open-test-desk";

export const EMAIL = "member@example.com";
export const PASSWORD = "sample şifre for tests";

/** A user with a password. The test desk's own users have none, because hashing is slow on purpose. */
export async function addMember({ desk }: TestDesk, role: Role): Promise<UserActor> {
  const fields = { email: EMAIL, name: "Sample Member", role, password: PASSWORD };
  return userActor(await createUser(desk, { actor: COMMAND_LINE, ...fields }));
}

/** Returns the session's id. */
export function signInMember(
  { desk }: TestDesk,
  { email = EMAIL, password = PASSWORD, address = "192.0.2.1" } = {},
): Promise<string> {
  return signInWithPassword(desk, { email, password, address });
}

/** What an authenticator app with this key shows at the test's time. */
export function appCode({ clock }: TestDesk, key: string): string {
  return new TOTP({ secret: key }).generate({ timestamp: clock.now().getTime() });
}
