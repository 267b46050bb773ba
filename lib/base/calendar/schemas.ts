import { z } from "zod";

const inRange = (text: string): boolean => text >= "1970" && text < "2200";
const RANGE_MESSAGE = "Must lie between the years 1970 and 2199";

/** A moment in JSON. It must name its offset, or its business day would be a guess. */
export const timeSchema = z.iso
  .datetime({ offset: true, error: "Must be an ISO 8601 time with its offset, such as 2026-06-15T09:30:00Z" })
  .refine(inRange, RANGE_MESSAGE)
  .transform((text) => new Date(text));

/** A calendar date, YYYY-MM-DD. */
export const dateSchema = z.iso.date("Must be a date, such as 2026-06-15").refine(inRange, RANGE_MESSAGE);
