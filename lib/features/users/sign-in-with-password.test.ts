import { expect, test } from "vitest";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { addMember, EMAIL, PASSWORD, signInMember } from "@/tests/support/add-member";
import { testDesk } from "@/tests/support/test-desk";
import { changePassword } from "./change-password";
import { changeRole } from "./change-role";
import { readSession } from "./read-session";
import { endSession, SESSION_LIFE_MS } from "./sessions";
import { setUserActive } from "./set-user-active";
import { signInToDemo } from "./sign-in-to-demo";
import { PASSWORD_TRIES } from "./sign-in-with-password";
import { THROTTLE_WINDOW_MS, throttleKey } from "./throttle";

const outcomeOf = (signIn) =>
  signIn.then(
    () => "in",
    ({ code }) => code,
  );

test("an unknown address, a wrong password, no password and a deactivated user get one answer", async () => {
  const t = await testDesk();
  const member = await addMember(t, "support");
  const tries = [
    { email: "nobody@example.com" },
    { password: "wrong" },
    { email: "viewer@example.com", password: "" },
    { email: "\0" },
  ];
  const refusals = await Promise.all(tries.map((given) => signInMember(t, given).catch((error) => error)));
  await setUserActive(t.desk, { actor: COMMAND_LINE, userId: member.id, active: false });
  refusals.push(await signInMember(t).catch((error) => error));
  expect(new Set(refusals.map(({ code, message, data }) => JSON.stringify([code, message, data])))).toEqual(
    new Set(['["unauthenticated","The e-mail address or the password is wrong.",{}]']),
  );
});

test.each([EMAIL, "nobody@example.com"])(
  "a burst of wrong passwords for %s is cut off at the limit",
  async (email) => {
    const t = await testDesk();
    await addMember(t, "support");
    const burst = Array.from({ length: 13 }, () => outcomeOf(signInMember(t, { email, password: "wrong" })));
    expect((await Promise.all(burst)).toSorted()).toEqual([
      ...Array(3).fill("rate_limited"),
      ...Array(10).fill("unauthenticated"),
    ]);
    expect(await outcomeOf(signInMember(t, { email: email.toUpperCase() }))).toBe("rate_limited");
    expect(await outcomeOf(signInMember(t, { address: "192.0.2.2" }))).toBe("in");
    expect(JSON.stringify(await t.desk.db.read.signInThrottle.findMany())).not.toContain("example");

    t.clock.advance(THROTTLE_WINDOW_MS);
    expect(await outcomeOf(signInMember(t))).toBe("in");
  },
);

test.each([
  ["an account from every address", EMAIL, PASSWORD_TRIES.account],
  ["an address on every account", "192.0.2.1", PASSWORD_TRIES.address],
])("there is a limit for %s, which right passwords do not use up", async (_, subject, limit) => {
  const t = await testDesk();
  await addMember(t, "support");
  await signInMember(t);
  await t.desk.db.write((tx) =>
    tx.signInThrottle.update({ where: { key: throttleKey(t.desk, subject) }, data: { tries: limit - 1 } }),
  );
  const outcomes = [];
  for (const password of [PASSWORD, PASSWORD, "wrong", PASSWORD])
    outcomes.push(await outcomeOf(signInMember(t, { password })));
  expect(outcomes).toEqual(["in", "in", "unauthenticated", "rate_limited"]);
});

test("a session shows the role of now, and ends with time, sign-out or deactivation", async () => {
  const t = await testDesk();
  const userId = (await addMember(t, "finance")).id;
  const first = await signInMember(t, { email: " Member@Example.com " });
  await changeRole(t.desk, { actor: t.users.admin, userId, role: "viewer" });
  t.clock.advance(SESSION_LIFE_MS - 1);
  expect(await readSession(t.desk, first)).toMatchObject({
    stage: "signed_in",
    actor: { id: userId, role: "viewer" },
  });
  t.clock.advance(1);
  expect(await readSession(t.desk, first)).toBeNull();

  const [second, third] = [await signInMember(t), await signInMember(t)];
  await endSession(t.desk, second);
  expect(await readSession(t.desk, second)).toBeNull();
  expect(await readSession(t.desk, third)).not.toBeNull();
  for (const active of [false, true]) await setUserActive(t.desk, { actor: t.users.admin, userId, active });
  expect(await readSession(t.desk, third)).toBeNull();
});

test("a new password needs the old one and ends every other session", async () => {
  const t = await testDesk();
  const actor = await addMember(t, "finance");
  const [sessionId, other] = [await signInMember(t), await signInMember(t)];
  const change = { actor, sessionId, password: "another sample password" };
  await expect(changePassword(t.desk, { ...change, currentPassword: "wrong" })).rejects.toMatchObject({
    data: { errors: [{ field: "currentPassword" }] },
  });
  await changePassword(t.desk, { ...change, currentPassword: PASSWORD });
  expect(await readSession(t.desk, sessionId)).not.toBeNull();
  expect(await readSession(t.desk, other)).toBeNull();
  expect(await outcomeOf(signInMember(t))).toBe("unauthenticated");
  expect(await outcomeOf(signInMember(t, { password: change.password }))).toBe("in");
});

test("someone without a password cannot give themselves one", async () => {
  const t = await testDesk({ kind: "demo" });
  const sessionId = await signInToDemo(t.desk, { role: "finance" });
  const change = { actor: t.users.finance, sessionId, currentPassword: "", password: PASSWORD };
  await expect(changePassword(t.desk, change)).rejects.toMatchObject({ code: "forbidden" });
});

test.each([
  ["demo", "in"],
  ["real", "unauthenticated"],
])("one-click sign-in on %s data: %s", async (kind, outcome) => {
  const t = await testDesk({ kind });
  expect(await outcomeOf(signInToDemo(t.desk, { role: "admin" }))).toBe(outcome);
  expect(await outcomeOf(signInToDemo(t.desk, { role: "second-finance" }))).toBe("unauthenticated");
});
