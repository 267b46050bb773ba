import { countrySpecs, isValidIBAN } from "ibantools";
import { maskIban } from "./format-iban";
import { compactIban } from "./read-iban";

/** What may stand between the groups, also in a query or a form. */
const GAP = String.raw`(?:%20|[\s+\p{Pd}]){0,3}`;
/** Of about the right length, since a mistyped one gives the real one away. */
const TURKISH = new RegExp(String.raw`TR(?:${GAP}\d){20,28}`, "giu");
const START = /(?<![a-z0-9])[a-z]{2}\d\d/gi;
const NEXT_CHARACTER = new RegExp(`${GAP}[a-z0-9]`, "iuy");

const compact = (text: string): string => compactIban(text.replace(/%20|\+/g, ""));

/** Where the valid IBAN that begins at `start` ends, or null. */
function endOfIban(text: string, start: number): number | null {
  const length = countrySpecs[text.slice(start, start + 2).toUpperCase()]?.chars;
  if (!length) return null;
  NEXT_CHARACTER.lastIndex = start;
  for (let count = 0; count < length; count += 1) if (!NEXT_CHARACTER.test(text)) return null;
  const end = NEXT_CHARACTER.lastIndex;
  return isValidIBAN(compact(text.slice(start, end))) ? end : null;
}

/** Masks each IBAN in a text. */
export function hideIbans(given: string): string {
  const text = given.replace(TURKISH, (found) => maskIban(compact(found)));
  let [hidden, from] = ["", 0];
  for (const { index } of text.matchAll(START)) {
    const end = index >= from ? endOfIban(text, index) : null;
    if (end === null) continue;
    hidden += text.slice(from, index) + maskIban(compact(text.slice(index, end)));
    from = end;
  }
  return hidden + text.slice(from);
}

/** Masks what was meant as an IBAN, however wrong it is. A short text is not one. */
export function hideTypedIban(typed: string): string {
  const iban = compactIban(typed);
  return iban.length > 8 ? maskIban(iban) : typed;
}
