import { ERASED } from "@/lib/base/text/erased";
import { foldText } from "@/lib/base/text/fold-text";

/** Finds names, addresses and account numbers in text, whatever their case, accents and escaping. */
export interface Mentions {
  areIn(text: string | null): boolean;
  mask<Text extends string | null>(text: Text): Text;
}

const LAST_LATIN_LETTER = 0x24f;
const LATIN = Array.from({ length: LAST_LATIN_LETTER }, (_, code) => String.fromCharCode(code + 1));
const IS_LETTER = /\p{L}/u;

/** Ranges, since a pattern with Unicode's own classes takes half a second to compile. */
const IN_WORD = String.raw`[0-9a-z\u00c0-\u052f]`;
const MARKS = String.raw`[\u0300-\u036f]*`;

/** Not within a longer word or address. An escape such as \n or %20 ends in a letter or digit, but parts words. */
const START = String.raw`(?:(?<!${IN_WORD})|(?<=\\[nrt]|%[0-9a-f]{2}))`;
const ADDRESS_START = String.raw`(?<!${IN_WORD}[._+-])`;
const END = String.raw`(?!${IN_WORD})`;
const ADDRESS_END = String.raw`(?![.-]${IN_WORD})`;
const GAP = String.raw`(?:[\s+_-]|%20)`;

/** As it is, in JSON (also within JSON) and in a URL. */
function spellingsOf(character: string): string[] {
  if (/[a-z0-9]/i.test(character)) return [character];
  const units = character.split("").map((unit) => unit.charCodeAt(0).toString(16).padStart(4, "0"));
  const written = (escape: string): string => units.map((hex) => `${escape}u${hex}`).join("");
  const inUrl = Buffer.from(character).toString("hex").replace(/../g, "%$&");
  return [written("\\"), written("\\\\{1,4}"), inUrl];
}

const letterPatterns = new Map<string, string>();

function patternOfCharacter(character: string): string {
  if (character === " ") return `${GAP}{1,4}`;
  if (!IS_LETTER.test(character)) return `(?:${spellingsOf(character).join("|")})`;
  let pattern = letterPatterns.get(character);
  if (!pattern) {
    const letter = foldText(character);
    const alike = new Set([character, ...LATIN.filter((one) => foldText(one) === letter)]);
    pattern = String.raw`(?:${[...alike].flatMap(spellingsOf).join("|")})${MARKS}`;
    letterPatterns.set(character, pattern);
  }
  return pattern;
}

function patternOf(phrase: string): string {
  const characters = [...phrase.normalize("NFC").replace(/\p{M}/gu, "").trim().replace(/\s+/g, " ")];
  // People type an IBAN in groups.
  const body = characters.map(patternOfCharacter).join(/^[A-Z]{2}\d{2}\w+$/.test(phrase) ? `${GAP}?` : "");
  return phrase.includes("@") ? `${ADDRESS_START}${body}${ADDRESS_END}` : body;
}

export function mentionsOf(phrases: readonly string[]): Mentions {
  if (phrases.length === 0) return { areIn: () => false, mask: (text) => text };
  const longestFirst = [...new Set(phrases)].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`${START}(?:${longestFirst.map(patternOf).join("|")})${END}`, "gi");
  return {
    areIn: (text) => text !== null && text.search(pattern) >= 0,
    mask: (text) => (text === null ? text : text.replace(pattern, ERASED)) as typeof text,
  };
}

/** One word, such as "Deniz" or "guest", is also found where nobody is meant. */
export function isDistinctive(phrase: string): boolean {
  return phrase.length >= 5 && /\S[\s@]+\S|^[A-Z]{2}\d{2}\w{11,}$/.test(phrase);
}
