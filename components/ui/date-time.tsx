"use client";

import { clsx } from "clsx";
import { useLocale, useTimeZone, useTranslations } from "next-intl";
import { createContext, type ReactNode, use } from "react";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { type DateStyle, formatDate } from "@/lib/features/i18n/format-date";

/** The server's time as ISO 8601. A browser's own clock can be wrong, and would differ from the first render. */
export const ServerTime = createContext<string | null>(null);

/** The server's time, a few seconds old at most. */
export function useNow(): Date {
  const now = use(ServerTime);
  if (now === null) throw new Error("useNow needs the dashboard's layout round it");
  return new Date(now);
}

/** For a date inside a sentence, in the business's time zone. */
export function useDateTime(): (value: string | Date, style?: DateStyle) => string {
  const locale = useLocale();
  const timeZone = useTimeZone() ?? "UTC";
  return (value, style = "datetime") => formatDate(value, { style, locale, timeZone });
}

interface TimeProps {
  value: string | Date;
  className?: string;
}

export function DateTime({ value, style, className }: TimeProps & { style?: DateStyle }): ReactNode {
  const format = useDateTime();
  return (
    <time
      dateTime={new Date(value).toISOString()}
      className={clsx("whitespace-nowrap tabular-nums", className)}
    >
      {format(value, style)}
    </time>
  );
}

/** "5 min ago" or "in 3 days", with the exact time as a tooltip. */
export function RelativeTime({ value, className }: TimeProps): ReactNode {
  const t = useTranslations("common.relative");
  const format = useDateTime();
  const aheadMs = new Date(value).getTime() - useNow().getTime();
  const spanMs = Math.abs(aheadMs);
  const [unit, unitMs] =
    spanMs >= DAY_MS
      ? (["days", DAY_MS] as const)
      : spanMs >= HOUR_MS
        ? (["hours", HOUR_MS] as const)
        : (["minutes", MINUTE_MS] as const);
  const span = t(unit, { count: Math.floor(spanMs / unitMs) });
  return (
    <time
      dateTime={new Date(value).toISOString()}
      title={format(value)}
      className={clsx("whitespace-nowrap", className)}
    >
      {spanMs < MINUTE_MS ? t("now") : t(aheadMs > 0 ? "ahead" : "ago", { span })}
    </time>
  );
}
