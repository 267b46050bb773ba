import { expect, test } from "vitest";
import { setCurrentDesk } from "@/lib/platform/context/current-desk";
import { testDesk } from "@/tests/support/test-desk";
import { toResult } from "./to-result";

test("amounts and times reach the browser as numbers and text", async () => {
  const outcome = await toResult(async () => [{ amount: 999_999_999_999_999n, at: new Date(0) }]);
  expect(outcome).toEqual({
    ok: true,
    data: [{ amount: 999_999_999_999_999, at: "1970-01-01T00:00:00.000Z" }],
  });
});

test.each([
  ["an exception's text", () => Promise.reject(new Error("secret"))],
  ["a row with a password hash", async () => ({ requestedBy: { passwordHash: "secret" } })],
  ["an amount that a number would round", async () => ({ secret: 2n ** 53n + 1n })],
])("%s does not reach the browser", async (_, work) => {
  setCurrentDesk((await testDesk({ environment: { LOG_LEVEL: "silent" } })).desk);
  const outcome = await toResult(work);
  expect(outcome).toMatchObject({ ok: false, problem: { code: "internal_error" } });
  expect(JSON.stringify(outcome)).not.toContain("secret");
});
