import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { createManualClock } from "@/lib/base/calendar/manual-clock";
import { sqliteFileIn } from "@/lib/db/open/open-database";
import { packageRoot } from "@/lib/db/package-root";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import type { Desk } from "@/lib/platform/context/desk";
import { type Environment, readSettings, type Settings } from "@/lib/platform/context/settings";
import { runSql } from "./postgres-databases";
import { rawSql } from "./raw-sql";
import { testPlace } from "./test-desk";

type Place = Environment & { DATA_DIR: string };

interface Sample {
  now: string;
  settings: Environment;
  partnerSecret: string;
}

const FOLDER = join(packageRoot(), "tests", "releases");

export const RELEASES = readdirSync(FOLDER).filter((name) => /^\d/.test(name));

const read = (release: string, file: string): Buffer => readFileSync(join(FOLDER, release, file));

export const sampleOf = (release: string): Sample =>
  JSON.parse(read(release, "sample.json").toString()) as Sample;

export const sqliteOf = (release: string): Buffer => gunzipSync(read(release, "sqlite.db.gz"));

export const settingsOf = (release: string, place: Place): Settings =>
  readSettings({ ...place, ...sampleOf(release).settings }, place.DATA_DIR);

/** A copy of a release's database, not yet migrated. */
export async function layOutRelease(release: string): Promise<Place> {
  const place = await testPlace();
  if (place.DATABASE_URL) {
    const dump = gunzipSync(read(release, "postgres.sql.gz")).toString();
    await runSql(place.DATABASE_URL, `DROP SCHEMA public CASCADE; CREATE SCHEMA public; ${dump}`);
  } else {
    writeFileSync(sqliteFileIn(place.DATA_DIR), sqliteOf(release));
  }
  return place;
}

/** Opens, and so migrates, a release's database until the test ends. */
export async function openRelease(release: string, place: Place): Promise<Desk> {
  const clock = createManualClock(sampleOf(release).now);
  const desk = await openDesk({ settings: settingsOf(release, place), clock });
  onTestFinished(() => desk.db.close());
  return desk;
}

/** The rows of each of the model's tables. */
export async function allRows(place: Environment): Promise<Record<string, object[]>> {
  const tables = place.DATABASE_URL
    ? "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '_'"
    : "SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT GLOB '*_*'";
  const rows: Record<string, object[]> = {};
  for (const { name } of await rawSql(place, tables))
    rows[String(name)] = await rawSql(place, `SELECT * FROM "${String(name)}" ORDER BY 1, 2`);
  return rows;
}
