import { expect, test } from "vitest";
import { DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import { listMail } from "@/lib/features/mail/list-mail";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { addMember, EMAIL, signInMember } from "@/tests/support/add-member";
import { mailDesk } from "@/tests/support/mail-desk";
import { findOpenLink } from "./access-links";
import { changeRole } from "./change-role";
import { inviteUser } from "./invite-user";
import { issuePasswordLink } from "./issue-password-link";
import { listUsers } from "./list-users";
import { readSession } from "./read-session";
import { redeemLink } from "./redeem-link";
import { rememberLanguage } from "./remember-language";
import { RESET_LIMITS, requestPasswordReset } from "./request-password-reset";
import { setUserActive } from "./set-user-active";
import { signInWithOidc } from "./sign-in-with-oidc";

const tokenOf = (link) => link.split("#")[1];
const isOpen = (t, link) =>
  findOpenLink(t.desk.db.read, { token: tokenOf(link), now: t.clock.now() }).then(
    () => true,
    () => false,
  );
const invite = (t, fields) =>
  inviteUser(t.desk, {
    actor: t.users.admin,
    name: "Örnek Kişi",
    email: "new@example.com",
    role: "finance",
    byMail: true,
    ...fields,
  });
const forget = (t, email, address = "192.0.2.1") => requestPasswordReset(t.desk, { email, address });
const change = (t, { id }, data) => t.desk.db.write((tx) => tx.user.update({ where: { id }, data }));

test("an invitation comes in its reader's language, outlasts an outage, and ends with its admin", async () => {
  const t = await mailDesk();
  await t.server.stop();
  await invite(t, { language: "tr" });
  await t.pass(30 * DAY_MS);
  await issuePasswordLink(t.desk, { actor: t.users.admin, userId: t.users.viewer.id });
  await t.server.start();
  await t.pass(HOUR_MS);

  const [{ subject, text, link }] = t.server.received;
  expect(subject).toBe("Refund Desk’e davet edildiniz");
  expect(text).toContain("Bağlantı 7 gün içinde");
  expect(link).toMatch(/^https:\/\/refunds\.example\.com\/set-password#\w{48}$/);
  t.clock.advance(6 * DAY_MS);
  expect(await isOpen(t, link)).toBe(true);
  await change(t, t.users.finance, { role: "admin" });
  await changeRole(t.desk, { actor: COMMAND_LINE, userId: t.users.admin.id, role: "viewer" });
  expect(await isOpen(t, link)).toBe(false);
});

test("a visit sets the language of e-mail only for someone who has none yet", async () => {
  const t = await mailDesk();
  const mailed = await invite(t, { language: "tr" });
  const shown = await invite(t, { email: "shown@example.com", language: "en", byMail: false });
  const visit = async ({ user: { id } }, language) => {
    await rememberLanguage(t.desk, { userId: id, language });
    return (await t.desk.db.read.user.findUniqueOrThrow({ where: { id } })).language;
  };
  expect([await visit(mailed, "en"), await visit(shown, "tr"), await visit(shown, "en")]).toEqual([
    "tr",
    "tr",
    "tr",
  ]);
});

test("the list of users marks an address that is refused, until a message reaches it", async () => {
  const t = await mailDesk();
  const actor = t.users.admin;
  const marked = async () =>
    (await listUsers(t.desk, { actor })).data.filter((one) => one.isUnreachable).map(({ email }) => email);
  t.server.refuse = (step) => (step === "recipient" ? "550 5.1.1 No such user" : undefined);
  const { user } = await invite(t);
  await t.pass(HOUR_MS);
  expect(await marked()).toEqual([user.email]);
  t.server.refuse = () => undefined;
  await issuePasswordLink(t.desk, { actor, userId: user.id, byMail: true });
  await t.pass(HOUR_MS);
  expect(await marked()).toEqual([]);
});

test("nothing is sent for a link that was replaced, or to a user who was deactivated", async () => {
  const t = await mailDesk();
  const { user } = await invite(t);
  const { path } = await issuePasswordLink(t.desk, { actor: t.users.admin, userId: user.id });
  await t.queue({ userId: t.users.viewer.id });
  await setUserActive(t.desk, { actor: t.users.admin, userId: t.users.viewer.id, active: false });
  await t.worker.drain();
  expect(await t.rows()).toMatchObject(Array(2).fill({ status: "outdated", sealedBody: null }));
  expect(await isOpen(t, path)).toBe(true);
});

test("a link is in no log, even when the server quotes it", async () => {
  const t = await mailDesk();
  const logged = [];
  t.desk.log.warn = (...entry) => logged.push(entry);
  const { link } = await invite(t);
  const token = tokenOf(link.path);
  t.server.refuse = (step, text) =>
    step === "message" ? `554 Spam: ${/https:\S+/.exec(text)} (${token})` : undefined;
  await t.worker.drain();
  const log = await listMail(t.desk, { actor: t.users.admin });
  expect(log.data[0].answer).toBe("554 Spam: [hidden] ([hidden])");
  expect(logged).toHaveLength(1);
  expect(
    JSON.stringify([log, logged, await t.rows(), await t.desk.db.read.auditEvent.findMany()]),
  ).not.toContain(token);
});

test("asking for a new password ends nothing, and using it leaves the second step", async () => {
  const t = await mailDesk();
  const member = await addMember(t, "finance");
  const fromAdmin = await issuePasswordLink(t.desk, { actor: t.users.admin, userId: member.id });
  const session = await signInMember(t);
  await t.desk.db.write((tx) =>
    tx.authenticator.create({
      data: { userId: member.id, secret: "", confirmedAt: t.clock.now(), lastStep: 0 },
    }),
  );
  for (let asked = 0; asked < 60; asked += 1) await forget(t, EMAIL, `192.0.2.${asked}`);
  await t.worker.drain();
  const links = t.server.received.map(({ link }) => link);
  expect(links).toHaveLength(RESET_LIMITS.openLinks);
  for (const link of [...links, fromAdmin.path]) expect(await isOpen(t, link)).toBe(true);
  expect(await readSession(t.desk, session)).not.toBeNull();
  await signInMember(t);

  const password = "another sample password";
  await redeemLink(t.desk, { token: tokenOf(links[0]), password });
  expect(await isOpen(t, links[1])).toBe(false);
  expect(await readSession(t.desk, await signInMember(t, { password }))).toMatchObject({
    stage: "code_needed",
  });
});

test("all who may not reset alone get the same answer and no mail, and a client is throttled", async () => {
  const t = await mailDesk();
  const { viewer, support, finance } = t.users;
  await change(t, viewer, { passwordHash: "x", deactivatedAt: t.clock.now() });
  await change(t, support, { passwordHash: "x", oidcIdentity: "https://login.example.com 1" });
  await change(t, finance, { passwordHash: "x" });
  await forget(t, "admin@example.com");
  await t.desk.db.write((tx) =>
    tx.installation.update({ where: { id: INSTALLATION_ID }, data: { twoStepRequired: true } }),
  );
  for (const name of ["viewer", "support", "finance"])
    expect(await forget(t, `${name}@example.com`)).toBeUndefined();
  for (let asked = 4; asked < RESET_LIMITS.requestsFromAddress; asked += 1)
    await forget(t, "nobody@example.com");
  expect(await t.rows()).toEqual([]);
  await expect(forget(t, "nobody@example.com")).rejects.toMatchObject({ code: "rate_limited" });
});

test("a link that one asked for lasts an hour, and ends at a first single sign-on", async () => {
  const environment = {
    OIDC_ISSUER: "https://login.example.com",
    OIDC_CLIENT_ID: "a",
    OIDC_CLIENT_SECRET: "b",
  };
  const t = await mailDesk({ environment });
  const email = "support@example.com";
  await change(t, t.users.support, { passwordHash: "x" });
  for (const waitMs of [HOUR_MS, 0]) {
    await forget(t, email);
    await t.worker.drain();
    const { link } = t.server.received.at(-1);
    expect(await isOpen(t, link)).toBe(true);
    if (waitMs) t.clock.advance(waitMs);
    else await signInWithOidc(t.desk, { claims: { sub: "1", email, email_verified: true } });
    expect(await isOpen(t, link)).toBe(false);
  }
});
