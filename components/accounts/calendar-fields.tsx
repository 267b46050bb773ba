"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useId, useState } from "react";
import { Field } from "@/components/ui/field";
import { Checkbox, Input } from "@/components/ui/input";
import { wholeNumber } from "@/components/ui/whole-number";
import type { Account } from "./connection-fields";

export const CALENDAR_FIELDS = [
  "timeZone",
  "dayEndTime",
  "refundWindowDays",
  "sameDayPartial",
  "callsPerMinute",
] as const;

export type Calendar = Pick<Account, (typeof CALENDAR_FIELDS)[number]>;

export function readCalendar(field: (name: string) => string): Calendar {
  const calls = field("callsPerMinute").trim();
  return {
    timeZone: field("timeZone"),
    dayEndTime: field("dayEndTime").trim(),
    refundWindowDays: wholeNumber(field("refundWindowDays")),
    sameDayPartial: field("sameDayPartial") === "on",
    callsPerMinute: calls ? wholeNumber(calls) : null,
  };
}

export function CalendarFields({
  start,
  makesCalls,
  fieldError,
}: {
  start: Calendar;
  makesCalls: boolean;
  fieldError: (field: string) => string | null;
}): ReactNode {
  const t = useTranslations("accounts");
  const listId = useId();
  // The browser's list of zones can differ from the server's, so it is not part of the first render.
  const [zones, setZones] = useState<string[]>([]);
  const about = (name: Exclude<keyof Calendar, "sameDayPartial">) => ({
    label: t(`fields.${name}`),
    hint: t(`hints.${name}`),
    error: fieldError(name),
  });
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <Field {...about("timeZone")}>
        <Input
          name="timeZone"
          list={listId}
          autoComplete="off"
          defaultValue={start.timeZone}
          onFocus={() => setZones(Intl.supportedValuesOf("timeZone"))}
        />
        <datalist id={listId}>
          {zones.map((zone) => (
            <option key={zone} value={zone} />
          ))}
        </datalist>
      </Field>
      <Field {...about("dayEndTime")}>
        <Input name="dayEndTime" autoComplete="off" placeholder="00:00" defaultValue={start.dayEndTime} />
      </Field>
      <Field {...about("refundWindowDays")}>
        <Input name="refundWindowDays" inputMode="numeric" defaultValue={start.refundWindowDays} />
      </Field>
      {makesCalls && (
        <Field {...about("callsPerMinute")} optional>
          <Input name="callsPerMinute" inputMode="numeric" defaultValue={start.callsPerMinute ?? ""} />
        </Field>
      )}
      <Checkbox
        name="sameDayPartial"
        className="sm:col-span-2"
        label={t("fields.sameDayPartial")}
        hint={t("hints.sameDayPartial")}
        defaultChecked={start.sameDayPartial}
      />
    </div>
  );
}
