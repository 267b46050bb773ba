import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { partnerActor } from "@/lib/auth/actor";
import { createManualClock } from "@/lib/calendar/manual-clock";
import { sqliteFileIn } from "@/lib/db/open-database";
import { openDesk } from "@/lib/desk/open-desk";
import { unseal } from "@/lib/desk/secrets";
import { readSettings } from "@/lib/desk/settings";
import { findCredential } from "@/lib/partners/find-credential";
import { CONNECTORS } from "@/lib/providers/registry";
import { findRefund } from "@/lib/refunds/refund-record";
import { requestRefund } from "@/lib/refunds/request-refund";
import { signInMember } from "@/lib/testing/add-member";
import { runSql } from "@/lib/testing/postgres-databases";
import { rawSql } from "@/lib/testing/raw-sql";
import { testPlace } from "@/lib/testing/test-desk";
import { verify } from "@/lib/verify/verify";
import { createRefundJob } from "@/lib/worker/refund-job";
import { createWorker } from "@/lib/worker/worker";

const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name));

async function layOut(read) {
  const place = await testPlace();
  if (place.DATABASE_URL) {
    await runSql(
      place.DATABASE_URL,
      `DROP SCHEMA public CASCADE; CREATE SCHEMA public; ${gunzipSync(read("postgres.sql.gz"))}`,
    );
  } else {
    writeFileSync(sqliteFileIn(place.DATA_DIR), gunzipSync(read("sqlite.db.gz")));
  }
  return place;
}

async function allRows(place) {
  const tables = place.DATABASE_URL
    ? "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '_'"
    : "SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT GLOB '*_*'";
  const rows = {};
  for (const { name } of await rawSql(place, tables))
    rows[name] = await rawSql(place, `SELECT * FROM "${name}" ORDER BY 1, 2`);
  return rows;
}

test.each(RELEASES)("a database of release %s opens whole and carries on", async (release) => {
  const read = (file) => readFileSync(join(import.meta.dirname, release, file));
  const { now, settings, partnerSecret } = JSON.parse(read("sample.json"));
  const place = await layOut(read);
  const before = await allRows(place);
  const desk = await openDesk({
    settings: readSettings({ ...place, ...settings }, place.DATA_DIR),
    clock: createManualClock(now),
  });
  onTestFinished(() => desk.db.close());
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
