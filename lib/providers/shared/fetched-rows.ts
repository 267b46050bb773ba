import { HOUR_MS } from "@/lib/base/calendar/clock";
import { timeSchema } from "@/lib/base/calendar/schemas";
import { wallClockIn } from "@/lib/base/calendar/wall-clock";
import { isMaskedPan } from "@/lib/base/text/card-number";
import { tidyForeignText } from "@/lib/base/text/schemas";
import { amountOf } from "@/lib/core/sending/judge-answer";
import type { BadRow, Fetched } from "@/lib/core/sending/sale-source";
import { withoutExponent } from "./wire-values";

class BadField extends Error {}

export const nothingFetched = (): Fetched => ({ sales: [], returns: [], badRows: [] });

export function addFetched(into: Fetched, { sales, returns, badRows }: Fetched): Fetched {
  into.sales.push(...sales);
  into.returns.push(...returns);
  into.badRows.push(...badRows);
  return into;
}

/** A value without which a row cannot be read. For use inside `readRow`. */
export function need<Value>(value: Value | null | undefined, field: string): Value {
  if (value === null || value === undefined) throw new BadField(field);
  return value;
}

/** Runs `read`, and reports the row as bad if it lacks something that it needs. */
export function readRow({ badRows }: Fetched, row: Omit<BadRow, "field">, read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof BadField)) throw error;
    badRows.push({ ...row, field: error.message });
  }
}

/** Major units as minor units, never rounded. Null if they cannot be an amount. */
export function minorUnitsOf(decimal: string | null, currency: string): bigint | null {
  return amountOf(decimal && withoutExponent(decimal), currency);
}

/** The same for what was charged or returned, which is never zero. */
export function chargeOf(decimal: string | null, currency: string): bigint | null {
  return minorUnitsOf(decimal, currency) || null;
}

/** The sum of a sale's fees. Left out if one is finer than the minor unit, since we do not know how it is rounded. */
export function commissionOf(fees: (string | null)[], currency: string, amount: bigint): bigint | undefined {
  let total: bigint | undefined;
  for (const fee of fees.filter((one) => one !== null)) {
    const part = minorUnitsOf(fee, currency);
    if (part === null) return undefined;
    total = (total ?? 0n) + part;
  }
  return total !== undefined && total <= amount ? total : undefined;
}

/** Some providers write a single payment as 0. */
export function installmentsOf(text: string | null): number | undefined {
  return text !== null && /^\d\d?$/.test(text) ? Math.max(1, Number(text)) : undefined;
}

/** A card number that is not masked is left out. */
export function maskedPanOf(text: string | null): string | undefined {
  const pan = text?.replaceAll(" ", "");
  return pan && pan.length <= 32 && isMaskedPan(pan) ? pan : undefined;
}

export function labelOf(text: string | null | undefined, maxLength: number): string | undefined {
  return tidyForeignText(text ?? "", maxLength) || undefined;
}

const TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)?$/;

/** A time as providers write it, with the date as yyyy-mm-dd or dd.mm.yyyy. One without a zone is in `timeZone`. */
export function timeOf(text: string | null, timeZone: string): Date | null {
  const [, date, minute, seconds = ":00", zone] =
    TIME.exec(text?.replace(/^(\d\d)\.(\d\d)\.(\d{4})/, "$3-$2-$1") ?? "") ?? [];
  const time = date && timeSchema.safeParse(`${date}T${minute}${seconds}${zone ?? "Z"}`).data;
  if (!time) return null;
  if (zone) return time;
  const clock = wallClockIn(timeZone);
  // A time that the clocks skip is read by the hour before it.
  const moment =
    clock.momentsOf(time.getTime())[0] ?? (clock.momentsOf(time.getTime() - HOUR_MS)[0] ?? NaN) + HOUR_MS;
  return Number.isNaN(moment) ? null : new Date(moment);
}
