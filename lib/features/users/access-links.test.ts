import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { addMember, EMAIL, PASSWORD, signInMember } from "@/tests/support/add-member";
import { testDesk } from "@/tests/support/test-desk";
import { changeRole } from "./change-role";
import { inviteUser } from "./invite-user";
import { issueFirstAdminLink } from "./issue-first-admin-link";
import { issuePasswordLink } from "./issue-password-link";
import { listUsers } from "./list-users";
import { readSession } from "./read-session";
import { redeemLink } from "./redeem-link";
import { setUserActive } from "./set-user-active";

const EXPIRED = { code: "link_expired" };

const redeem = (t, link, fields) =>
  redeemLink(t.desk, { token: link.path.split("#")[1], password: PASSWORD, ...fields });
const invite = (t) =>
  inviteUser(t.desk, { actor: t.users.admin, email: EMAIL, name: "Sample Member", role: "finance" });

test("of two first-admin links used at once, one makes an admin", async () => {
  const t = await testDesk();
  expect(await issueFirstAdminLink(t.desk)).toBeNull();
  await t.desk.db.write((tx) => tx.user.deleteMany());
  const links = [await issueFirstAdminLink(t.desk), await issueFirstAdminLink(t.desk)];
  await expect(redeem(t, links[0], { name: "", email: "x" })).rejects.toMatchObject({
    data: { errors: [{ field: "email" }, { field: "name" }] },
  });
  const results = await Promise.allSettled(
    links.map((link, n) => redeem(t, link, { name: "Sample Admin", email: `admin${n}@example.com` })),
  );
  expect(results.find(({ status }) => status === "rejected").reason).toMatchObject(EXPIRED);
  expect(await t.desk.db.read.user.findMany()).toMatchObject([{ role: "admin" }]);
});

test("an invitation works once, changes nothing but the password, and is stored only as a hash", async () => {
  const t = await testDesk();
  const { link } = await invite(t);
  const stored = [await t.desk.db.read.accessLink.findMany(), await t.desk.db.read.auditEvent.findMany()];
  expect(JSON.stringify(stored)).not.toContain(link.path.split("#")[1]);
  const user = await redeem(t, link, { email: "other@example.com", name: "Other", role: "admin" });
  expect(user).toMatchObject({ email: EMAIL, name: "Sample Member", role: "finance" });
  await expect(signInMember(t)).resolves.toBeTypeOf("string");
  await expect(redeem(t, link)).rejects.toMatchObject(EXPIRED);
});

test("an invitation is listed as open for seven days", async () => {
  const t = await testDesk();
  await invite(t);
  const status = async () =>
    (await listUsers(t.desk, { actor: t.users.admin })).data.find(({ email }) => email === EMAIL).status;
  t.clock.advance(7 * DAY_MS - 1);
  expect(await status()).toBe("invited");
  t.clock.advance(1);
  expect(await status()).toBe("invitation_expired");
});

test.each([
  ["after seven days", (t) => t.clock.advance(7 * DAY_MS)],
  ["with a newer link", (t, userId) => issuePasswordLink(t.desk, { actor: t.users.admin, userId })],
  [
    "when its user is deactivated",
    (t, userId) => setUserActive(t.desk, { actor: t.users.admin, userId, active: false }),
  ],
  [
    "when the admin who saw it stops being one",
    async ({ desk, users }) => {
      await changeRole(desk, { actor: users.admin, userId: users.finance.id, role: "admin" });
      await changeRole(desk, { actor: users.admin, userId: users.admin.id, role: "viewer" });
    },
  ],
])("an invitation ends %s", async (_, end) => {
  const t = await testDesk();
  const { user, link } = await invite(t);
  await end(t, user.id);
  await expect(redeem(t, link)).rejects.toMatchObject(EXPIRED);
});

test("a reset signs the user out everywhere and lifts the throttle", async () => {
  const t = await testDesk();
  const userId = (await addMember(t, "support")).id;
  const sessionId = await signInMember(t);
  await t.desk.db.write((tx) => tx.signInThrottle.updateMany({ data: { tries: 50 } }));
  await expect(signInMember(t)).rejects.toMatchObject({ code: "rate_limited" });

  const password = "another sample password";
  await redeem(t, await issuePasswordLink(t.desk, { actor: t.users.admin, userId }), { password });
  expect(await readSession(t.desk, sessionId)).toBeNull();
  await expect(signInMember(t, { password })).resolves.toBeTypeOf("string");
});
