import { expect, test } from "vitest";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { appCode } from "@/tests/support/add-member";
import { testDesk } from "@/tests/support/test-desk";
import { beginTwoStep } from "./begin-two-step";
import { disableTwoStep, resetTwoStep } from "./disable-two-step";
import { enableTwoStep } from "./enable-two-step";
import { passTwoStep } from "./pass-two-step";
import { readSession } from "./read-session";
import { renewRecoveryCodes } from "./renew-recovery-codes";
import { requireTwoStep } from "./require-two-step";
import { startSession } from "./sessions";
import { THROTTLE_WINDOW_MS } from "./throttle";

const STEP_MS = 30 * SECOND_MS;
const WRONG_CODE = { data: { errors: [{ field: "code" }] } };

const signIn = (t, user) =>
  t.desk.db.write((tx) => startSession(tx, { user, method: "password", now: t.clock.now() }));
const stageOf = async (t, sessionId) => (await readSession(t.desk, sessionId))?.stage;

async function enrolled() {
  const t = await testDesk();
  const actor = t.users.finance;
  const [sessionId, olderSession] = [await signIn(t, actor), await signIn(t, actor)];
  const { key } = await beginTwoStep(t.desk, { actor });
  const recoveryCodes = await enableTwoStep(t.desk, { actor, sessionId, code: appCode(t, key) });
  t.clock.advance(STEP_MS);
  const pass = async (code) => {
    const id = await signIn(t, actor);
    expect(await stageOf(t, id)).toBe("code_needed");
    await passTwoStep(t.desk, { actor, sessionId: id, code });
    return stageOf(t, id);
  };
  return { t, actor, key, recoveryCodes, sessionId, olderSession, pass };
}

test("it is off until the app has shown a right code", async () => {
  const t = await testDesk();
  const actor = t.users.finance;
  const sessionId = await signIn(t, actor);
  const { uri, key } = await beginTwoStep(t.desk, { actor });
  expect(uri).toContain(
    `otpauth://totp/Refund%20Desk:finance%40example.com?issuer=Refund%20Desk&secret=${key}`,
  );
  await expect(enableTwoStep(t.desk, { actor, sessionId, code: "12345" })).rejects.toMatchObject(WRONG_CODE);
  expect(await stageOf(t, await signIn(t, actor))).toBe("signed_in");
});

test("turning it on ends other sessions, stores no secret readably, and cannot be redone over it", async () => {
  const { t, actor, key, recoveryCodes, sessionId, olderSession } = await enrolled();
  expect([await stageOf(t, sessionId), await stageOf(t, olderSession)]).toEqual(["signed_in", undefined]);
  const stored = JSON.stringify([
    await t.desk.db.read.authenticator.findMany(),
    await t.desk.db.read.recoveryCode.findMany(),
  ]);
  expect([key, ...recoveryCodes].filter((secret) => stored.includes(secret))).toEqual([]);
  await expect(beginTwoStep(t.desk, { actor })).rejects.toMatchObject({ code: "changed_meanwhile" });
});

test("an app's code works once, and for one step longer but not two", async () => {
  const { t, key, pass } = await enrolled();
  const code = appCode(t, key);
  t.clock.advance(STEP_MS);
  expect(await pass(`${code.slice(0, 3)} ${code.slice(3)}`)).toBe("signed_in");
  await expect(pass(code)).rejects.toMatchObject(WRONG_CODE);
  const late = appCode(t, key);
  t.clock.advance(2 * STEP_MS);
  await expect(pass(late)).rejects.toMatchObject(WRONG_CODE);
});

test("a recovery code works once, and new ones replace the rest", async () => {
  const { t, actor, recoveryCodes, pass } = await enrolled();
  expect(new Set(recoveryCodes).size).toBe(10);
  expect(await pass(recoveryCodes[0].toUpperCase())).toBe("signed_in");
  await expect(pass(recoveryCodes[0])).rejects.toMatchObject(WRONG_CODE);
  const renewed = await renewRecoveryCodes(t.desk, { actor, code: recoveryCodes[1] });
  await expect(pass(recoveryCodes[2])).rejects.toMatchObject(WRONG_CODE);
  expect(await pass(renewed[0])).toBe("signed_in");
});

test("five wrong codes stop the user's tries in every session for a while", async () => {
  const { t, key, pass } = await enrolled();
  for (let n = 0; n < 5; n += 1) await expect(pass("wrong")).rejects.toMatchObject(WRONG_CODE);
  await expect(pass(appCode(t, key))).rejects.toMatchObject({ code: "rate_limited" });
  t.clock.advance(THROTTLE_WINDOW_MS);
  expect(await pass(appCode(t, key))).toBe("signed_in");
});

test("requiring it stops finance and admins who lack it at once, and nobody else", async () => {
  const t = await testDesk();
  const sessions = await Promise.all(
    ["viewer", "support", "finance", "admin"].map((role) => signIn(t, t.users[role])),
  );
  await requireTwoStep(t.desk, { actor: t.users.admin, required: true });
  const stages = await Promise.all(sessions.map((id) => stageOf(t, id)));
  expect(stages).toEqual(["signed_in", "signed_in", "set_up_needed", "set_up_needed"]);
});

test("its user can turn it off with a code, unless it is required", async () => {
  const { t, actor, key } = await enrolled();
  await requireTwoStep(t.desk, { actor: t.users.admin, required: true });
  await expect(disableTwoStep(t.desk, { actor, code: appCode(t, key) })).rejects.toMatchObject({
    code: "forbidden",
  });
  await requireTwoStep(t.desk, { actor: t.users.admin, required: false });
  await expect(disableTwoStep(t.desk, { actor, code: "wrong" })).rejects.toMatchObject(WRONG_CODE);
  await disableTwoStep(t.desk, { actor, code: appCode(t, key) });
  expect(await stageOf(t, await signIn(t, actor))).toBe("signed_in");
});

test("an admin can reset it for someone else only, which signs them out", async () => {
  const { t, actor, sessionId } = await enrolled();
  const { admin } = t.users;
  await expect(resetTwoStep(t.desk, { actor: admin, userId: admin.id })).rejects.toMatchObject({
    code: "forbidden",
  });
  await resetTwoStep(t.desk, { actor: admin, userId: actor.id });
  expect(await stageOf(t, sessionId)).toBeUndefined();
  expect(await t.desk.db.read.recoveryCode.count()).toBe(0);
  expect(await stageOf(t, await signIn(t, actor))).toBe("signed_in");
});
