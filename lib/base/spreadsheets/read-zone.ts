import { isTimeZone } from "@/lib/base/calendar/business-day";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { type WallClock, wallClockIn } from "@/lib/base/calendar/wall-clock";

/** An abbreviation names an offset, whatever the season. Those that mean several, such as IST, are left out. */
const HOURS_OF_ABBREVIATION = new Map(
  Object.entries({
    ...{
      UTC: 0,
      GMT: 0,
      WET: 0,
      WEST: 1,
      BST: 1,
      CET: 1,
      CEST: 2,
      EET: 2,
      EEST: 3,
      TRT: 3,
      TSI: 3,
      TSİ: 3,
      MSK: 3,
    },
    ...{
      EST: -5,
      EDT: -4,
      CST: -6,
      CDT: -5,
      MST: -7,
      MDT: -6,
      PST: -8,
      PDT: -7,
      AKST: -9,
      AKDT: -8,
      HST: -10,
    },
    ...{ SGT: 8, HKT: 8, JST: 9, AEST: 10, AEDT: 11 },
  }),
);
const OFFSET = /^(?:UTC|GMT)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?$/i;
const PLACE = /^(Africa|America|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US)\/[\w/+-]{1,30}$/;

/** Asking Intl is slow, and a file names the same place in every row. */
const places = new Set<string>();

function isPlace(text: string): boolean {
  if (!places.has(text) && PLACE.test(text) && isTimeZone(text)) places.add(text);
  return places.has(text);
}

function fixedAt(minutes: number): WallClock {
  const offset = minutes * MINUTE_MS;
  return { wallTimeOf: (moment) => moment + offset, momentsOf: (wallTime) => [wallTime - offset] };
}

/** "PST", "UTC+3", "+03:00" or "Europe/Berlin". Null for anything else. */
export function readZone(text: string): WallClock | null {
  const hours = HOURS_OF_ABBREVIATION.get(text.toUpperCase());
  if (hours !== undefined) return fixedAt(hours * 60);
  const [, sign, whole, minutes = "0"] = OFFSET.exec(text) ?? [];
  if (sign) return fixedAt((Number(whole) * 60 + Number(minutes)) * (sign === "-" ? -1 : 1));
  return isPlace(text) ? wallClockIn(text) : null;
}

/** Whether a value can hardly be anything but a zone. "-5" and "West" can. */
export function isZoneName(text: string): boolean {
  return (
    (HOURS_OF_ABBREVIATION.has(text) && text !== "WEST") || /^(UTC|GMT) ?[+-]\d/.test(text) || isPlace(text)
  );
}

/** The zone at the end of a header, as in "Created (PST)". */
export function zoneOfHeader(header: string): WallClock | null {
  const last = /[([ _]([^([ _]+?)[)\]]?$/.exec(header)?.[1] ?? "";
  return (isZoneName(last) && readZone(last)) || (/(utc|gmt)\W*$/i.test(header) ? fixedAt(0) : null);
}
