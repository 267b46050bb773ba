import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import type { Desk } from "./desk";

/** Logs of API requests, webhook deliveries and e-mail from before this time are deleted. */
export function logsKeptSince({ clock, settings }: Desk): Date {
  return addMs(clock.now(), -settings.LOG_RETENTION_DAYS * DAY_MS);
}
