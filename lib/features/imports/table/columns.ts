import { unreadable } from "@/lib/base/spreadsheets/file-problem";
import { readCurrency } from "@/lib/base/spreadsheets/read-amount";
import { foldText } from "@/lib/base/text/fold-text";

export interface Field {
  /** An id must keep every digit, which matters once a spreadsheet has taken it for a number. */
  type: "id" | "text" | "amount" | "time";
  required?: true;
  /** Headers that mean this field even beside a column of its own name. */
  sureNames?: readonly string[];
  /** Headers that mean this field, besides its own name. */
  names: readonly string[];
  /** Headers that mean it only when no column has a better one. */
  looseNames?: readonly string[];
  /** Headers that serve when there is no other. */
  lastNames?: readonly string[];
  /** The field whose column serves when there is not even one of those. */
  standIn?: string;
  /** A column with a loose name counts only if one of its values passes. */
  fits?: (text: string) => boolean;
  /** A column of any name does not count if all of its values pass. */
  misfits?: (text: string) => boolean;
  /** It takes a column that would be that field's, had the file no better one. */
  runnerUpOf?: string;
  /** Whether a header says that the amounts under it went back to customers. */
  listsRefunds?: (header: string) => boolean;
}

/** The columns that a job understands, by their names in templates. */
export type Fields<Name extends string = string> = Readonly<Record<Name, Field>>;

const LOOSE_RANK = 3;
const MAX_HEADER_LENGTH = 100;
const CURRENCY_SUFFIX = /^(.+?)(?: ?[([](.{1,3})[)\]]|[ _-](tl|try|usd|eur|gbp|₺))$/i;

/** A word or a header without its case, accents, spaces and punctuation. */
export function keyOf(text: string): string {
  return foldText(text.slice(0, MAX_HEADER_LENGTH)).replace(/[^\p{L}\p{N}]/gu, "");
}

export function namesIban(header: string): boolean {
  return /(?<![a-z])iban/.test(foldText(header.slice(0, MAX_HEADER_LENGTH)));
}

/** "Tutar (TL)" names a currency. Any other addition, such as "(kuruş)", stays part of the name. */
export function splitHeader(header: string): { key: string; currency: string | null } {
  const [, name = "", inBrackets, after] =
    CURRENCY_SUFFIX.exec(header.slice(0, MAX_HEADER_LENGTH).normalize("NFKC")) ?? [];
  const currency = name ? readCurrency(inBrackets ?? after ?? "") : null;
  return { key: keyOf(currency ? name : header), currency };
}

export interface Meaning {
  field: string;
  /** Lower is surer. */
  rank: number;
}

export function meaningsOf(fields: Fields): (header: string) => Meaning | undefined {
  const meanings = new Map<string, Meaning>();
  for (const [field, { sureNames = [], names, looseNames = [], lastNames = [] }] of Object.entries(fields)) {
    [sureNames, looseNames.includes(field) ? [] : [field], names, looseNames, lastNames].forEach(
      (group, rank) => {
        for (const key of group.map(keyOf)) if (!meanings.has(key)) meanings.set(key, { field, rank });
      },
    );
  }
  return (header) => meanings.get(splitHeader(header).key);
}

export interface Header {
  /** Unlike any other in the file, so that a choice can name it. */
  name: string;
  /** As it is written. */
  text: string;
}

export interface Mapping {
  /** The header of each field's column, or null. */
  columns: Record<string, string | null>;
  /** The fields for which a person has to choose, each with the headers that fit equally well. */
  unsettled: Record<string, string[]>;
}

interface Preferences {
  chosen?: Record<string, string | null>;
  /** Choices from an earlier file. They count only if this one has all of their columns. */
  remembered?: Record<string, string | null>;
  /** The columns of a known layout. Beside them, loose names mean nothing. */
  preset?: Record<string, string | null>;
  /** Whether a column has a value that passes a test. */
  holds?: (header: Header, test: (text: string) => boolean) => boolean;
}

function findHeader(headers: readonly Header[], name: string): Header | undefined {
  return (
    headers.find((header) => header.name === name) ??
    headers.find((header) => keyOf(header.name) === keyOf(name))
  );
}

export function mapColumns(
  fields: Fields,
  headers: readonly Header[],
  { chosen = {}, remembered = {}, preset, holds = () => true }: Preferences,
): Mapping {
  const meaningOf = meaningsOf(fields);
  const fits = Object.values(remembered).every((name) => name === null || findHeader(headers, name));
  const given = Object.entries({ ...preset, ...(fits && remembered), ...chosen }).map(([field, name]) => {
    const header = name === null ? null : findHeader(headers, name);
    if (header === undefined) throw unreadable("no_such_column", { column: name ?? "" });
    return [field, header] as const;
  });
  const free = headers.filter((header) => !given.some(([, taken]) => taken === header));
  const mapping: Mapping = { columns: {}, unsettled: {} };

  for (const [field, { required, fits: test, misfits }] of Object.entries(fields)) {
    const ranked = free.flatMap((header) => {
      const meaning = meaningOf(header.text);
      if (meaning?.field !== field) return [];
      const isTooLoose =
        meaning.rank >= LOOSE_RANK && (preset !== undefined || (test && !holds(header, test)));
      const isOther = misfits && holds(header, misfits) && !holds(header, (text) => !misfits(text));
      return isTooLoose || isOther ? [] : [{ header, rank: meaning.rank }];
    });
    const best = Math.min(...ranked.map(({ rank }) => rank));
    const choice = given.find(([name]) => name === field);
    const candidates = choice
      ? [choice[1] ?? []].flat()
      : ranked.filter(({ rank }) => rank === best).map(({ header }) => header);
    const [only, another] = candidates;
    mapping.columns[field] = only && !another ? only.name : null;
    if (another || (required && !only)) mapping.unsettled[field] = candidates.map(({ name }) => name);
  }
  for (const [field, { standIn, runnerUpOf }] of Object.entries(fields)) {
    if (runnerUpOf && mapping.columns[runnerUpOf] && !preset && !given.some(([name]) => name === field)) {
      const isNext = ({ name, text }: Header): boolean =>
        meaningOf(text)?.field === runnerUpOf && name !== mapping.columns[runnerUpOf];
      const test = fields[runnerUpOf]?.fits ?? Boolean;
      mapping.columns[field] = free.find((one) => isNext(one) && holds(one, test))?.name ?? null;
    }
    const header = standIn && mapping.columns[standIn];
    if (!header || mapping.unsettled[field]?.length !== 0 || field in chosen) continue;
    mapping.columns[field] = header;
    delete mapping.unsettled[field];
  }
  return mapping;
}
