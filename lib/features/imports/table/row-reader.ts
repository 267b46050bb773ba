import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { type WallClock, wallClockIn } from "@/lib/base/calendar/wall-clock";
import type { AppError } from "@/lib/base/errors/app-error";
import { hideIbans, hideTypedIban } from "@/lib/base/iban/hide-ibans";
import { readDecimal } from "@/lib/base/money/decimal";
import { readTypedRate } from "@/lib/base/money/tax-rate";
import { type Cell, type Row, textOf } from "@/lib/base/spreadsheets/cell";
import { type Cause, quoted, unreadable } from "@/lib/base/spreadsheets/file-problem";
import { isDamaged, readAmount, readCurrency } from "@/lib/base/spreadsheets/read-amount";
import { readTime, readTimeOfDay, type TimeOfDay } from "@/lib/base/spreadsheets/read-time";
import { readZone } from "@/lib/base/spreadsheets/read-zone";
import { maskCardNumbers } from "@/lib/base/text/card-number";
import { keyOf, namesIban } from "./columns";
import type { Table } from "./read-table";
import type { Column } from "./survey-columns";

const SPREADSHEET_ERROR =
  /^#(N\/A|YOK|(DIV\/0|SAYI\/0|BÖL\/0|VALUE|DEĞER|REF|BAŞV|NUM|SAYI|NULL|BOŞ)!|(NAME|AD)\?|#{2,})$/;
const IBAN_FIELD = "iban";
const ZONE_FIELD = "time_zone";
/** Read like a reference, but no record is found by it. */
const CUSTOMER_FIELD = "customer_id";

const CAUSE_OF_PROBLEM = {
  not_a_number: "not_a_number",
  too_many_decimals: "too_many_decimals",
  too_large: "amount_too_large",
} as const;

/** The values of one row. An empty cell is undefined; one that cannot be read is refused, with its column. */
export class RowReader<Name extends string> {
  constructor(
    readonly table: Table<Name>,
    readonly row: Row,
  ) {}

  refuse(cause: Cause, field: Name, facts: Record<string, string | number> = {}): AppError {
    const column = this.table.columns[field]?.header ?? field;
    const text = field === IBAN_FIELD ? hideTypedIban(this.raw(field)) : this.raw(field);
    return unreadable(cause, { column, value: quoted(text), row: this.row.line, ...facts });
  }

  /** Throws, for use after `??`. */
  missing(field: Name): never {
    throw this.refuse("empty", field);
  }

  /** The cell's text, unchecked. */
  raw(field: Name): string {
    return textOf(this.#cell(field));
  }

  /** The row as it was written, to hand back if it fails. References keep digits that look like a card's. */
  cellsToKeep(): Cell[] {
    const { headers } = this.table;
    const ibanIndex = this.table.columns[IBAN_FIELD as Name]?.index;
    return this.row.cells.slice(0, headers.length).map((cell, index) => {
      const text = textOf(cell);
      if (index === ibanIndex || namesIban(headers[index]?.text ?? "")) return hideTypedIban(text);
      // A stray separator moves an IBAN into the next column.
      if (ibanIndex !== undefined && hideIbans(text) !== text) return hideIbans(text);
      const masked = maskCardNumbers(text);
      return masked === text || this.#isReference(index) ? cell : masked;
    });
  }

  /** A separator inside an unquoted value, as in 12,50, moves every cell after it. */
  requireAligned(): void {
    const { separator, headers } = this.table;
    const { cells, line } = this.row;
    if (separator === null || cells.length <= headers.length) return;
    const isSplitAmount = ({ type, index }: Column): boolean =>
      type === "amount" && /^\d{1,3}(\.\d+)?$/.test(textOf(cells[index + 1] ?? ""));
    if (
      cells.slice(headers.length).some(Boolean) ||
      (separator === "," && this.#columns().some(isSplitAmount))
    ) {
      throw unreadable("extra_cells", { row: line });
    }
  }

  text(field: Name): string | undefined {
    const cell = this.#checked(field);
    return cell === "" ? undefined : textOf(cell);
  }

  /** People break a long name over lines to fit its cell, and fixed-width exports pad it with NUL. */
  name(field: Name): string | undefined {
    return (
      this.text(field)
        ?.replace(/[\t\r\n\0][\s\0]*/g, " ")
        .trim() || undefined
    );
  }

  /** One of some words, which are given by their `keyOf`. */
  word<Value>(field: Name, words: ReadonlyMap<string, Value>): Value | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    const value = words.get(keyOf(text));
    if (value === undefined) throw this.refuse("unknown_word", field);
    return value;
  }

  wholeNumber(field: Name): number | undefined {
    const text = this.text(field)?.normalize("NFKC");
    if (text === undefined) return undefined;
    const digits = /^(\d{1,9})([.,]00?)?$/.exec(text)?.[1];
    if (digits === undefined) throw this.refuse("not_whole", field);
    return Number(digits);
  }

  /** A percentage. A cell that has lost its format holds 0.2 for 20%, so less than one needs its sign. */
  taxRate(field: Name): number | undefined {
    const text = this.text(field)?.normalize("NFKC");
    if (text === undefined) return undefined;
    const percent = readTypedRate(text.replace(/^(kdv|vat)/i, ""));
    if (percent === null) throw this.refuse("not_a_rate", field);
    if (percent > 0 && percent < 1 && !text.includes("%")) throw this.refuse("rate_as_fraction", field);
    return percent;
  }

  /** From the currency's column, else from beside the amount or its header, else as the person chose. */
  currency(field: Name, amountField: Name): string | undefined {
    const text = this.text(field);
    if (text === undefined) {
      const marked =
        readAmount(this.#cell(amountField))?.currency ?? this.table.columns[amountField]?.currency;
      return marked ?? this.table.choices.currency;
    }
    const currency = readCurrency(text);
    if (!currency) throw this.refuse("not_a_currency", field);
    return currency;
  }

  /** In minor units, with its sign. */
  amount(field: Name, currency: string): bigint | undefined {
    const cell = this.#checked(field);
    const column = this.table.columns[field];
    if (cell === "" || !column?.decimalMark) return undefined;
    const written = readAmount(cell);
    const digits = written?.readings[column.decimalMark];
    if (!written || digits === undefined) {
      const fitsOther = Boolean(written?.readings.comma ?? written?.readings.point);
      throw this.refuse(fitsOther ? "other_decimal_mark" : "not_a_number", field);
    }
    if ((written.currency ?? column.currency ?? currency) !== currency) {
      throw this.refuse("other_currency", field, { currency });
    }
    const reading = readDecimal(digits, currency);
    if (!reading.ok) throw this.refuse(CAUSE_OF_PROBLEM[reading.problem], field, { currency });
    return written.negative ? -reading.amount : reading.amount;
  }

  positiveAmount(field: Name, currency: string): bigint {
    const amount = this.amount(field, currency) ?? this.missing(field);
    if (amount <= 0n) throw this.refuse("not_positive", field);
    return amount;
  }

  /**
   * Every moment that the cell can mean. A change of the clocks makes that two, or none. `timeField` may hold the
   * time of a date that has none.
   */
  moments(field: Name, usual: WallClock, timeField?: Name): number[] | undefined {
    const cell = this.#checked(field);
    const column = this.table.columns[field];
    if (cell === "" || !column?.dateOrder) return undefined;
    const written = readTime(cell, this.table.epochDays);
    const reading = written?.readings[column.dateOrder];
    if (!written || reading === undefined) throw this.refuse("not_a_date", field);
    const hasOwnTime = written.hasClock || written.offsetMinutes !== null;
    const beside = timeField && this.#timeOfDay(timeField, hasOwnTime ? reading % DAY_MS : undefined);
    const wallTime = hasOwnTime ? reading : reading + (beside?.ms ?? 0);
    const offset = written.offsetMinutes ?? beside?.offsetMinutes ?? null;
    if (offset !== null) return [wallTime - offset * MINUTE_MS];

    const clock = this.#zone(field, timeField) ?? usual;
    const moments = clock.momentsOf(wallTime);
    if (written.hasClock || beside?.ms) return moments;
    // A date alone means the start of that day, also where the clocks skip or repeat midnight.
    return (moments.length > 0 ? moments : clock.momentsOf(wallTime + HOUR_MS)).slice(0, 1);
  }

  time(field: Name, clock: WallClock, timeField?: Name): Date | undefined {
    const moments = this.moments(field, clock, timeField);
    if (!moments) return undefined;
    const [moment, other] = moments;
    if (moment === undefined || other !== undefined) throw this.refuse("clock_change", field);
    return new Date(moment);
  }

  /** The zone that a header, the row or the layout names. */
  #zone(field: Name, timeField?: Name): WallClock | null {
    const { columns, known } = this.table;
    const ofHeader = columns[field]?.zone ?? (timeField && columns[timeField]?.zone);
    const text = columns[field]?.zone ? undefined : this.text(ZONE_FIELD as Name);
    if (text === undefined) return ofHeader ?? (known?.timeZone ? wallClockIn(known.timeZone) : null);
    const zone = readZone(text);
    if (!zone) throw this.refuse("not_a_zone", ZONE_FIELD as Name);
    return zone;
  }

  #timeOfDay(field: Name, expectedMs: number | undefined): TimeOfDay | undefined {
    const cell = this.#checked(field);
    if (cell === "") return undefined;
    const time = readTimeOfDay(cell);
    if (!time) throw this.refuse("not_a_time", field);
    if (Math.abs(time.ms - (expectedMs ?? time.ms)) >= MINUTE_MS) throw this.refuse("other_time", field);
    return time;
  }

  #isReference(index: number): boolean {
    return Object.entries(this.table.columns as Record<string, Column>).some(
      ([field, column]) => column.index === index && column.type === "id" && field !== CUSTOMER_FIELD,
    );
  }

  #columns(): Column[] {
    return Object.values(this.table.columns as Record<string, Column>);
  }

  #cell(field: Name): Cell {
    const column = this.table.columns[field];
    return (column && this.row.cells[column.index]) ?? "";
  }

  #checked(field: Name): Cell {
    const cell = this.#cell(field);
    if (cell === "") return cell;
    if (typeof cell === "string") {
      if (SPREADSHEET_ERROR.test(cell)) throw this.refuse("spreadsheet_error", field);
      if (cell.includes("\ufffd")) throw this.refuse("broken_letter", field);
    }
    const type = this.table.columns[field]?.type;
    if ((type === "id" || type === "amount") && isDamaged(cell, type)) {
      if (typeof cell !== "string" && "date" in cell) throw this.refuse("date_cell", field);
      if (this.table.choices.damagedValues !== "keep") throw this.refuse("damaged", field);
    }
    return cell;
  }
}
