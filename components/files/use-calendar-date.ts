import { useLocale } from "next-intl";
import { formatDate } from "@/lib/i18n/format-date";

/** For a date that belongs to no time zone, such as 2026-06-15. */
export function useCalendarDate(): (date: string) => string {
  const locale = useLocale();
  return (date) => formatDate(`${date}T00:00:00Z`, { style: "date", locale, timeZone: "UTC" });
}
