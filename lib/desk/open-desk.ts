import { EventEmitter } from "node:events";
import { mkdirSync } from "node:fs";
import { pino } from "pino";
import { type Clock, systemClock } from "@/lib/calendar/clock";
import type { InstallationKind } from "@/lib/db/models";
import { openDatabase } from "@/lib/db/open-database";
import type { Desk, Signals } from "./desk";
import { install } from "./install";
import { keyCheckOf, loadSecrets } from "./secrets";
import type { Settings } from "./settings";

interface OpenDeskOptions {
  settings: Settings;
  /** What an empty database becomes. One that exists keeps its kind. */
  kind?: InstallationKind;
  clock?: Clock;
}

export async function openDesk({
  settings,
  kind = "real",
  clock = systemClock,
}: OpenDeskOptions): Promise<Desk> {
  mkdirSync(settings.DATA_DIR, { recursive: true, mode: 0o700 });
  const secrets = loadSecrets(settings);
  const db = await openDatabase(settings);
  const keyCheck = keyCheckOf(secrets);
  const installation = await db.write((tx) => install(tx, { kind, keyCheck, now: clock.now() }));
  if (installation.keyCheck !== keyCheck) {
    await db.close();
    throw new Error(
      "ENCRYPTION_KEY is not the key of this database. Every node needs the same ENCRYPTION_KEY and SESSION_SECRET, " +
        "or the same secrets.json in its data folder.",
    );
  }
  const signals: Signals = new EventEmitter();
  // Each caller that waits for its refund's outcome is a listener.
  signals.setMaxListeners(0);
  const log = pino({ level: settings.LOG_LEVEL }, process.stderr);
  return { kind: installation.kind, db, clock, settings, secrets, log, signals };
}
