import { join } from "node:path";
import { expect, test } from "vitest";
import { writeBackupFile } from "@/lib/db/open/backup-file";
import { withDatabase } from "@/lib/db/open/open-database";
import { verify } from "@/lib/features/verify/verify";
import { readSettings } from "@/lib/platform/context/settings";
import { lifeOf, line, paymentLife } from "@/tests/support/payment-life";
import { testPlace } from "@/tests/support/test-desk";
import { moveToPostgres } from "./move-to-postgres";
import { restoreBackup } from "./restore-backup";

async function contentOf({ read }) {
  const content = {
    payments: await read.payment.findMany({ orderBy: { seq: "asc" } }),
    items: await read.item.findMany({ orderBy: { id: "asc" } }),
    chargebacks: await read.chargeback.findMany(),
    cases: await read.paymentCase.findMany({ orderBy: { id: "asc" } }),
    reported: await read.reportedRefund.findMany(),
    waiting: await read.waitingLine.findMany(),
    formerIds: await read.formerId.findMany({ orderBy: { key: "asc" } }),
    earlier: await read.earlierRecord.findMany(),
    mappings: await read.importMapping.findMany(),
  };
  expect(Object.values(content).map((rows) => rows.length)).not.toContain(0);
  return content;
}

test("a backup, a restore and a move carry chargebacks, cases and what imports remember", async () => {
  const life = await paymentLife({
    orderId: "ORDER",
    shipping: 10_00,
    items: [line("A", 95_00), line("D", -5_00)],
  });
  const { t } = life;
  await life.report(120_00);
  await life.chargeBack(30_00);
  await life.answer("written_off", { amount: 5_00 });
  await life.confirm();
  await t.addPayment({ orderId: "ORDER" });
  await lifeOf(t, (await t.addPayment({ providerReference: "P-1" })).id).retire();
  await t.addPayment({ providerReference: "P-1" });
  const partnerId = t.partner.actor.id;
  await t.desk.db.write(async (tx) => {
    await tx.waitingLine.create({
      data: { partnerId, reference: "LATER", source: "sample", key: "1", currency: "TRY", data: "{}" },
    });
    await tx.importMapping.create({ data: { partnerId, headersHash: "hash", choices: "{}" } });
  });
  const original = await contentOf(t.desk.db);
  const file = join(t.desk.settings.DATA_DIR, "backup.db");
  await writeBackupFile(t.desk.settings, file);

  const { DATA_DIR, DATABASE_URL } = await testPlace();
  const now = t.clock.now();
  await restoreBackup(readSettings({ DATA_DIR }, DATA_DIR), { file, now, newKey: true });
  if (DATABASE_URL) await moveToPostgres(DATA_DIR, { url: DATABASE_URL, now });
  await withDatabase({ DATA_DIR, DATABASE_URL }, async (db) => {
    expect(await contentOf(db)).toEqual(original);
    expect((await verify(db)).differences).toEqual([]);
  });
});
