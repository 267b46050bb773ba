import { z } from "zod";
import { isTimeZone } from "@/lib/base/calendar/business-day";
import { fingerprintOf } from "@/lib/base/text/hash";
import { lineOfText } from "@/lib/base/text/schemas";
import type { ProviderAccount } from "@/lib/db/models";
import { typedSettingsSchema } from "./account-settings";

export const accountInputSchema = z.strictObject({
  name: lineOfText(128),
  timeZone: lineOfText(64).refine(isTimeZone, "Must be a time zone, such as Europe/Istanbul"),
  dayEndTime: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, "Must be a time of day, such as 22:00"),
  refundWindowDays: z.int().min(1).max(3650),
  sameDayPartial: z.boolean(),
  callsPerMinute: z.int().min(1).max(60_000).nullable(),
  settings: typedSettingsSchema,
});

export const PLAIN_FIELDS = [
  "name",
  "timeZone",
  "dayEndTime",
  "refundWindowDays",
  "sameDayPartial",
  "callsPerMinute",
] as const;

export type PlainFields = Pick<ProviderAccount, (typeof PLAIN_FIELDS)[number]>;

export function plainFieldsOf(account: ProviderAccount): PlainFields {
  return Object.fromEntries(PLAIN_FIELDS.map((field) => [field, account[field]])) as PlainFields;
}

/** Tells whether an account is still as an admin's form showed it. Of the secrets it covers only their ciphertext. */
export function revisionOf(account: ProviderAccount): string {
  return fingerprintOf([account.sealedSettings, ...PLAIN_FIELDS.map((field) => account[field])]);
}
