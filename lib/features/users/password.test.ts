import { expect, test } from "vitest";
import { hashPassword, isPassword, passwordSchema } from "./password";

test("a hash is salted scrypt and accepts only its password, however its letters were composed", async () => {
  const password = "gizli şifre örneği";
  const hash = await hashPassword(password);
  expect(hash).toMatch(/^scrypt\$32768\$8\$3\$/);
  expect(await hashPassword(password)).not.toBe(hash);
  expect(await isPassword(password.normalize("NFD"), hash)).toBe(true);
  expect(await isPassword("gizli sifre ornegi", hash)).toBe(false);
  expect(await isPassword("", null)).toBe(false);
});

test.each([
  ["eleven char", false],
  ["twelve chars", true],
  ["abababababababab", false],
  ["abcde".repeat(40), true],
  [`${"abcde".repeat(40)}f`, false],
])("%s as a password: %s", (password, accepted) => {
  expect(passwordSchema.safeParse(password).success).toBe(accepted);
});
