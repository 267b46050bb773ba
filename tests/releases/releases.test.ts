import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { requestRefund } from "@/lib/core/refunds/request-refund";
import { statusTokenOf } from "@/lib/core/refunds/status-link";
import { createRefundJob } from "@/lib/entry/worker/refund-job";
import { createWorker } from "@/lib/entry/worker/worker";
import { restoreBackup } from "@/lib/features/backup/restore-backup";
import { readCustomerPage } from "@/lib/features/customers/read-customer-page";
import { readFirstRun } from "@/lib/features/first-run/read-first-run";
import { describeEvent } from "@/lib/features/i18n/describe-event";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { findCredential } from "@/lib/features/partners/find-credential";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import { listFiles } from "@/lib/features/uploads/list-files";
import { listFileRows, readFile } from "@/lib/features/uploads/read-file";
import { verify } from "@/lib/features/verify/verify";
import { eventJson } from "@/lib/features/webhooks/event-json";
import { unseal } from "@/lib/platform/context/secrets";
import { partnerActor, userActor } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { signInMember } from "@/tests/support/add-member";
import {
  allRows,
  layOutRelease,
  openRelease,
  RELEASES,
  sampleOf,
  settingsOf,
  sqliteOf,
} from "@/tests/support/released-database";
import { testPlace } from "@/tests/support/test-desk";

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

test.each(RELEASES)("the JSON that release %s stored is read whole", async (release) => {
  const desk = await openRelease(release, await layOutRelease(release));
  const { read } = desk.db;
  const actor = userActor(await read.user.findFirstOrThrow({ where: { role: "admin" } }));

  for (const event of await read.refundEvent.findMany()) {
    const { data } = eventJson(event);
    expect(JSON.stringify(data)).toBe(JSON.stringify({ ...JSON.parse(event.payload), note: data.note }));
  }
  for (const { id, rule } of await read.refund.findMany())
    expect((await readRefundView(desk, { actor, refund: id })).rule).toEqual(JSON.parse(rule));
  for (const event of await read.auditEvent.findMany()) {
    const { details } = describeEvent(event, { locale: "en", timeZone: "UTC", messages: MESSAGES.en });
    expect(details).not.toContain(MESSAGES.en.audit.damagedEvent);
  }

  const { id: fileId, layout, tally } = await read.fileJob.findFirstOrThrow();
  const { counts } = JSON.parse(tally);
  expect(await readFile(desk, { actor, fileId })).toMatchObject({ layout: JSON.parse(layout), counts });
  expect((await listFiles(desk, { actor, cursor: null })).data).toMatchObject([{ counts }]);
  const rows = await read.fileRow.findMany({ where: { jobId: fileId }, orderBy: { position: "asc" } });
  const filter = { fileId, outcome: null, limit: 10 };
  expect((await listFileRows(desk, { actor, filter })).data).toMatchObject(
    rows.map(({ data }) => JSON.parse(data).facts),
  );
});

test.each(RELEASES)("every refund of release %s has a page for its customer", async (release) => {
  const desk = await openRelease(release, await layOutRelease(release));
  const refunds = await desk.db.read.refund.findMany({ where: { parentId: null } });
  expect(refunds.length).toBeGreaterThan(0);
  for (const refund of refunds) {
    const page = await readCustomerPage(desk, statusTokenOf(desk, refund));
    expect(page).toMatchObject({ total: refund.requestedAmount, currency: refund.currency });
  }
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

test.each(RELEASES)("an installation of release %s is never shown the first run", async (release) => {
  const desk = await openRelease(release, await layOutRelease(release));
  const actor = userActor(await desk.db.read.user.findFirstOrThrow({ where: { role: "admin" } }));
  const others = { where: { id: { not: actor.id } }, data: { deactivatedAt: desk.clock.now() } };
  await desk.db.write((tx) => tx.user.updateMany(others));
  expect(await readFirstRun(desk, { actor })).toBeNull();
});
