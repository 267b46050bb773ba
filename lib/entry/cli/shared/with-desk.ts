import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import type { InstallationKind } from "@/lib/db/models";
import { sqliteFileIn } from "@/lib/db/open/open-database";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import type { Desk } from "@/lib/platform/context/desk";
import { readSettings, type Settings } from "@/lib/platform/context/settings";

export interface DataOptions {
  dataDir: string;
}

/** A command that works on an installation. */
export function deskCommand(name: string, description: string, defaultFolder = "./data"): Command {
  return new Command(name)
    .description(description)
    .addOption(
      new Option("--data-dir <folder>", "where the data is kept").env("DATA_DIR").default(defaultFolder),
    );
}

export function settingsOf({ dataDir }: DataOptions): Settings {
  return readSettings(process.env, resolve(dataDir));
}

/** For commands that only make sense on existing data: a mistyped folder must not look like an empty business. */
export function requireInstallation(options: DataOptions, { sqlite = false } = {}): void {
  const { DATA_DIR, DATABASE_URL } = settingsOf(options);
  if ((sqlite || !DATABASE_URL) && !existsSync(sqliteFileIn(DATA_DIR))) {
    throw new Error(`There is no installation in ${DATA_DIR}. Name its folder with --data-dir.`);
  }
}

export async function withDesk<Result>(
  options: DataOptions & { kind?: InstallationKind },
  work: (desk: Desk) => Promise<Result>,
): Promise<Result> {
  const desk = await openDesk({ settings: settingsOf(options), kind: options.kind });
  try {
    return await work(desk);
  } finally {
    await desk.db.close();
  }
}

/** For commands that may begin an installation. They say so, because the folder may be mistyped. */
export function withNewOrExistingDesk<Result>(
  options: DataOptions,
  work: (desk: Desk) => Promise<Result>,
): Promise<Result> {
  const { DATA_DIR, DATABASE_URL } = settingsOf(options);
  const isNew = !DATABASE_URL && !existsSync(sqliteFileIn(DATA_DIR));
  return withDesk(options, (desk) => {
    if (isNew)
      console.error(
        `A new installation was made in ${DATA_DIR}. To use another, name its folder with --data-dir.`,
      );
    return work(desk);
  });
}

export function wholeNumberOption(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}
