import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { partnerActor } from "@/lib/auth/actor";
import { restoreBackup } from "@/lib/backup/restore-backup";
import { unseal } from "@/lib/desk/secrets";
import { findCredential } from "@/lib/partners/find-credential";
import { CONNECTORS } from "@/lib/providers/registry";
import { findRefund } from "@/lib/refunds/refund-record";
import { requestRefund } from "@/lib/refunds/request-refund";
import { signInMember } from "@/lib/testing/add-member";
import {
  allRows,
  layOutRelease,
  openRelease,
  RELEASES,
  sampleOf,
  settingsOf,
  sqliteOf,
} from "@/lib/testing/released-database";
import { testPlace } from "@/lib/testing/test-desk";
import { verify } from "@/lib/verify/verify";
import { createRefundJob } from "@/lib/worker/refund-job";
import { createWorker } from "@/lib/worker/worker";

test.each(RELEASES)("a database of release %s opens whole and carries on", async (release) => {
  const { partnerSecret } = sampleOf(release);
  const place = await layOutRelease(release);
  const before = await allRows(place);
  const desk = await openRelease(release, place);
  expect(await allRows(place)).toMatchObject(before);
  expect(await verify(desk.db)).toMatchObject({ payments: 21, differences: [] });

  expect(await signInMember({ desk })).toEqual(expect.any(String));
  const credential = await findCredential(desk, { secret: partnerSecret });
  expect(unseal(desk.secrets, credential.sealedSecret)).toBe(partnerSecret);
  const actor = partnerActor(credential.partner);
  const request = (key) =>
    requestRefund(desk, { actor, input: { payment: "PAY-1", amount: 10_00n }, keys: [key] });
  expect(await request("header:kept")).toMatchObject({ created: false, refund: { status: "succeeded" } });
  const { refund } = await request("header:new");
  await createWorker(desk, [createRefundJob(CONNECTORS)]).drain();
  expect((await findRefund(desk.db.read, actor, refund.id)).status).toBe("succeeded");
  expect((await verify(desk.db)).differences).toEqual([]);
});

test.each(RELEASES)("a backup of release %s is restored, with sending paused", async (release) => {
  const place = await testPlace();
  const file = join(place.DATA_DIR, "backup.db");
  writeFileSync(file, sqliteOf(release));
  await restoreBackup(settingsOf(release, place), { file, now: new Date(sampleOf(release).now) });
  const { db } = await openRelease(release, place);
  expect(await verify(db)).toMatchObject({ payments: 21, refunds: 20, differences: [] });
  expect((await db.read.installation.findFirstOrThrow()).restoredAt).not.toBeNull();
});
