import { rmSync } from "node:fs";
import { createManualClock, type ManualClock } from "@/lib/base/calendar/manual-clock";
import type { InstallationKind } from "@/lib/db/models";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import type { Desk } from "@/lib/platform/context/desk";
import { type Environment, readSettings } from "@/lib/platform/context/settings";
import { copyMigratedSqlite } from "./migrated-sqlite";
import { createDatabase, MIGRATED_TEMPLATE } from "./postgres-databases";
import { makeScratchFolder } from "./scratch-folder";

/** 12:00 in Istanbul. */
export const NOW = "2026-06-15T09:00:00.000Z";

export interface TestPlace {
  environment: Environment & { DATA_DIR: string };
  remove(): Promise<void>;
}

/** An empty data folder and, under `npm run test:postgres`, an empty database. */
export async function createTestPlace(): Promise<TestPlace> {
  const DATA_DIR = makeScratchFolder();
  const server = process.env.TEST_POSTGRES_URL;
  const database = server ? await createDatabase(server, MIGRATED_TEMPLATE) : undefined;
  return {
    environment: { LOG_LEVEL: "error", DATA_DIR, ...(database && { DATABASE_URL: database.url }) },
    async remove() {
      await database?.drop();
      rmSync(DATA_DIR, { recursive: true });
    },
  };
}

export interface EmptyDeskOptions {
  environment?: Environment;
  kind?: InstallationKind;
  now?: string;
}

export interface EmptyDesk {
  desk: Desk;
  clock: ManualClock;
  environment: Environment;
  close(): Promise<void>;
}

export async function openEmptyDesk({
  kind,
  now = NOW,
  ...options
}: EmptyDeskOptions = {}): Promise<EmptyDesk> {
  const place = await createTestPlace();
  if (!place.environment.DATABASE_URL) await copyMigratedSqlite(place.environment.DATA_DIR);
  const environment = { ...place.environment, ...options.environment };
  const clock = createManualClock(now);
  const desk = await openDesk({ settings: readSettings(environment, environment.DATA_DIR), kind, clock });
  return {
    desk,
    clock,
    environment,
    async close() {
      await desk.db.close();
      await place.remove();
    },
  };
}
