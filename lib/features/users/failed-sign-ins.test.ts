import { join } from "node:path";
import { expect, test } from "vitest";
import { writeBackupFile } from "@/lib/db/open/backup-file";
import { withDatabase } from "@/lib/db/open/open-database";
import { restoreBackup } from "@/lib/features/backup/restore-backup";
import { secretsFile } from "@/lib/platform/context/secrets";
import { readSettings } from "@/lib/platform/context/settings";
import { addMember, signInMember } from "@/tests/support/add-member";
import { testDesk, testPlace } from "@/tests/support/test-desk";
import { issuePasswordLink } from "./issue-password-link";
import { passTwoStep } from "./pass-two-step";
import { PASSWORD_TRIES } from "./sign-in-with-password";

async function eventsOf({ desk }, type) {
  return (await desk.db.read.auditEvent.findMany({ where: { type } })).map(({ data }) => JSON.parse(data));
}

test("wrong passwords and the lock-out are audit events, and more guesses add none", async () => {
  const t = await testDesk();
  const { id: userId, name } = await addMember(t, "finance");
  for (let tries = 0; tries < PASSWORD_TRIES.accountFromAddress + 5; tries += 1)
    await expect(signInMember(t, { password: "wrong" })).rejects.toThrow();
  const facts = { userId, name, step: "password", address: "192.0.2.1" };
  expect(await eventsOf(t, "user.sign_in_failed")).toEqual(Array(5).fill(facts));
  expect(await eventsOf(t, "user.locked_out")).toEqual([facts]);
});

test("guesses at unknown accounts share one allowance, hide no user's, and keep nothing that was typed", async () => {
  const t = await testDesk();
  const { id } = await addMember(t, "finance");
  for (let guess = 1; guess <= 7; guess += 1) {
    const fields = { email: `typed-${guess}@example.com`, address: `192.0.2.${guess}` };
    await expect(signInMember(t, fields)).rejects.toThrow();
  }
  await expect(signInMember(t, { password: "wrong" })).rejects.toThrow();
  const events = await eventsOf(t, "user.sign_in_failed");
  expect(events.map(({ userId }) => userId)).toEqual([...Array(5).fill(null), id]);
  expect(JSON.stringify(events)).not.toContain("typed");
});

test("wrong two-step codes and their lock-out are audit events", async () => {
  const t = await testDesk();
  for (let tries = 0; tries < 6; tries += 1)
    await expect(passTwoStep(t.desk, { actor: t.users.admin, sessionId: "", code: "1" })).rejects.toThrow();
  expect(await eventsOf(t, "user.locked_out")).toMatchObject([{ userId: t.users.admin.id, step: "code" }]);
});

test("a restore ends every session and password link", async () => {
  const t = await testDesk();
  const member = await addMember(t, "finance");
  await signInMember(t);
  await issuePasswordLink(t.desk, { actor: t.users.admin, userId: member.id });
  const place = await testPlace();
  const file = join(place.DATA_DIR, "backup.db");
  await writeBackupFile(t.desk.settings, file);
  const secrets = secretsFile(t.desk.settings.DATA_DIR);
  await restoreBackup(readSettings(place, place.DATA_DIR), { file, secrets, now: t.clock.now() });
  const count = ({ read }) => Promise.all([read.session.count(), read.accessLink.count()]);
  expect([await count(t.desk.db), await withDatabase(place, count)]).toEqual([
    [1, 1],
    [0, 0],
  ]);
});
