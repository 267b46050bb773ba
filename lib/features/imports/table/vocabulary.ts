import { keyOf } from "./columns";
import type { RowStatus, RowType } from "./meanings";
import vocabulary from "./vocabulary.json" with { type: "json" };

type Spellings<Meaning extends string> = Partial<Record<Meaning, readonly string[]>>;

/** The meaning of each word, by its `keyOf`. A meaning's own name is one of its words. */
export type Words<Meaning extends string> = ReadonlyMap<string, Meaning>;

export interface Vocabulary {
  types: Words<RowType>;
  statuses: Words<RowStatus>;
}

function entriesOf<Meaning extends string>(spellings: Spellings<Meaning>): [string, Meaning][] {
  const entries = Object.entries(spellings) as [Meaning, readonly string[]][];
  return entries.flatMap(([meaning, words]) =>
    [meaning, ...words].map((word): [string, Meaning] => [keyOf(word), meaning]),
  );
}

/** The words of imports and statements alike, in English and Turkish. */
export const VOCABULARY: Vocabulary = {
  types: new Map(entriesOf<RowType>(vocabulary.types)),
  statuses: new Map(entriesOf<RowStatus>(vocabulary.statuses)),
};

/** Fees, transfers and the like are also ways to pay, so they alone do not make a column of types. */
export const isTypeWord = (text: string): boolean =>
  (VOCABULARY.types.get(keyOf(text)) ?? "other") !== "other";
const METHODS = new Set(vocabulary.methods.map(keyOf));

/** Some shops call the way of paying a transaction's type. */
export const isMethodWord = (text: string): boolean => METHODS.has(keyOf(text));

export const isStatusWord = (text: string): boolean => VOCABULARY.statuses.has(keyOf(text));

/** The vocabulary with a layout's own words. */
export function vocabularyOf(layout?: {
  types: Spellings<RowType>;
  statuses: Spellings<RowStatus>;
}): Vocabulary {
  if (!layout) return VOCABULARY;
  return {
    types: new Map([...VOCABULARY.types, ...entriesOf(layout.types)]),
    statuses: new Map([...VOCABULARY.statuses, ...entriesOf(layout.statuses)]),
  };
}

/** A person's answers give unknown words a meaning, and can overrule known ones. */
export function withAnswers(
  { types, statuses }: Vocabulary,
  answers: { types?: Record<string, RowType>; statuses?: Record<string, RowStatus> },
): Vocabulary {
  return {
    types: new Map([...types, ...Object.entries(answers.types ?? {})]),
    statuses: new Map([...statuses, ...Object.entries(answers.statuses ?? {})]),
  };
}
