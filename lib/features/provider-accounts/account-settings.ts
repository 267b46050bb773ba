import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import type { Settings } from "@/lib/core/sending/account-settings";
import type { ConnectorName } from "@/lib/db/models";

/** The part of a connector that describes its settings. */
export interface SettingsForm {
  settingsSchema: z.ZodType;
  fields: readonly { name: string; kind: "url" | "secret" }[];
}

export type SettingsForms = Record<ConnectorName, SettingsForm>;

/** What an admin typed. A secret that is left out or empty stays as it is, and null removes it. */
export const typedSettingsSchema = z.record(z.string().max(40), z.string().max(2000).nullable());

/** The settings that result from a form. Stored secrets are never carried over to another address. */
export function mergeSettings(
  { fields, settingsSchema }: SettingsForm,
  stored: Settings,
  typed: z.output<typeof typedSettingsSchema>,
): Settings {
  const kept = fields
    .filter(
      ({ name, kind }) => kind === "secret" && stored[name] && typed[name] !== null && !typed[name]?.trim(),
    )
    .map(({ name }) => name);
  const entries = fields.map(({ name }) => [name, kept.includes(name) ? stored[name] : typed[name]?.trim()]);
  const settings = parseInput(
    settingsSchema,
    Object.fromEntries(entries.filter(([, value]) => value)),
  ) as Settings;

  const hasMoved = fields.some(({ name, kind }) => kind === "url" && settings[name] !== stored[name]);
  if (hasMoved && kept.length > 0) {
    const message = "Enter this again, because the address has changed";
    const errors = kept.map((field) => ({ field, message }));
    throw new AppError("invalid_request", `${kept.join(", ")}: ${message}`, { errors });
  }
  return settings;
}
