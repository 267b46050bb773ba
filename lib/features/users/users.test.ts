import { expect, test } from "vitest";
import { testDesk } from "@/tests/support/test-desk";
import { changeRole } from "./change-role";
import { createUser } from "./create-user";
import { resetTwoStep } from "./disable-two-step";
import { inviteUser } from "./invite-user";
import { issuePasswordLink } from "./issue-password-link";
import { listUsers } from "./list-users";
import { requireTwoStep } from "./require-two-step";
import { setUserActive } from "./set-user-active";

const NEW_ADMIN = { email: "new@example.com", name: "Sample Newcomer", role: "admin" };

test.each(
  [
    changeRole,
    createUser,
    inviteUser,
    issuePasswordLink,
    listUsers,
    requireTwoStep,
    resetTwoStep,
    setUserActive,
  ].map((operation) => [operation.name, operation]),
)("%s is for admins only", async (_, operation) => {
  const { desk, users, partner } = await testDesk();
  for (const actor of [users.viewer, users.support, users.finance, partner.actor]) {
    const call = { ...NEW_ADMIN, actor, userId: users.secondFinance.id, active: false, required: true };
    await expect(operation(desk, call)).rejects.toMatchObject({ code: "forbidden" });
  }
});

test("the last admin stays, and one who was only invited is not another", async () => {
  const { desk, users } = await testDesk();
  const self = { actor: users.admin, userId: users.admin.id };
  await inviteUser(desk, { actor: users.admin, ...NEW_ADMIN });
  await expect(changeRole(desk, { ...self, role: "finance" })).rejects.toMatchObject({ code: "last_admin" });
  await expect(setUserActive(desk, { ...self, active: false })).rejects.toMatchObject({ code: "last_admin" });
});

test("of two admins who remove each other at once, one stays", async () => {
  const { desk, users } = await testDesk();
  await changeRole(desk, { actor: users.admin, userId: users.finance.id, role: "admin" });
  await Promise.allSettled([
    changeRole(desk, { actor: users.admin, userId: users.finance.id, role: "viewer" }),
    setUserActive(desk, {
      actor: { ...users.finance, role: "admin" },
      userId: users.admin.id,
      active: false,
    }),
  ]);
  expect(await desk.db.read.user.count({ where: { role: "admin", deactivatedAt: null } })).toBe(1);
});

test("each change is in the audit log once, however often it is asked for", async () => {
  const { desk, users } = await testDesk();
  const target = { actor: users.admin, userId: users.support.id };
  for (const active of [false, false, true]) await setUserActive(desk, { ...target, active });
  for (const role of ["finance", "finance"]) await changeRole(desk, { ...target, role });
  const events = await desk.db.read.auditEvent.findMany({
    where: { actorId: users.admin.id },
    orderBy: { seq: "asc" },
  });
  expect(events.map(({ type }) => type)).toEqual([
    "user.deactivated",
    "user.reactivated",
    "user.role_changed",
  ]);
  expect(JSON.parse(events[2].data)).toMatchObject({
    name: "Sample Support",
    from: "support",
    to: "finance",
  });
});

test("an address has one account, in whatever case it is written", async () => {
  const { desk, users } = await testDesk();
  const twin = { ...NEW_ADMIN, actor: users.admin, email: "FINANCE@example.com" };
  await expect(inviteUser(desk, twin)).rejects.toMatchObject({ code: "name_taken" });
});
