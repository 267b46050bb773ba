import { EventEmitter } from "node:events";
import { mkdirSync } from "node:fs";
import { pino } from "pino";
import { type Clock, systemClock } from "@/lib/base/calendar/clock";
import type { InstallationKind } from "@/lib/db/models";
import { openDatabase } from "@/lib/db/open/open-database";
import { findKeyProblem, requireNotMoved, WRONG_KEY } from "@/lib/platform/context/check-place";
import type { Desk, Signals } from "@/lib/platform/context/desk";
import { install } from "@/lib/platform/context/install";
import { adoptNextSecrets } from "@/lib/platform/context/key-files";
import { loadLinkKey } from "@/lib/platform/context/link-key";
import { keyCheckOf, loadSecrets } from "@/lib/platform/context/secrets";
import type { Settings } from "@/lib/platform/context/settings";
import { FOLLOWERS } from "./followers";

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
  const marks = await requireNotMoved(settings);
  if (marks) adoptNextSecrets(settings, marks);
  const problem = marks && findKeyProblem(settings, marks);
  if (problem) throw new Error(problem.message);
  const secrets = loadSecrets(settings);
  const keyCheck = keyCheckOf(secrets);
  const signals: Signals = new EventEmitter();
  const db = await openDatabase(settings, (stored) => {
    if (stored === keyCheck) return;
    const error = new Error(WRONG_KEY);
    signals.emit("keyReplaced", error);
    throw error;
  });
  const installation = await db.write((tx) => install(tx, { kind, keyCheck, now: clock.now() }));
  // Another node may have installed meanwhile.
  if (installation.keyCheck !== keyCheck) {
    await db.close();
    throw new Error(WRONG_KEY);
  }
  const linkKey = await loadLinkKey(db, secrets, installation);
  // Each caller that waits for its refund's outcome is a listener.
  signals.setMaxListeners(0);
  const log = pino({ level: settings.LOG_LEVEL }, process.stderr);
  return {
    kind: installation.kind,
    db,
    clock,
    settings,
    secrets,
    linkKey,
    log,
    signals,
    followers: FOLLOWERS,
  };
}
