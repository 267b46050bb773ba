import { countrySpecs, validateIBAN, ValidationErrorsIBAN } from "ibantools";
import { foldText } from "@/lib/base/text/fold-text";

/** Without spaces, dashes and a label, in capitals. A Turkish keyboard's İ and ı become I. */
export function compactIban(typed: string): string {
  return foldText(typed)
    .replace(/[\s\p{Pd}\p{Cf}.]/gu, "")
    .replace(/^iban(no)?:?/, "")
    .toUpperCase();
}

/** What is wrong with a compact IBAN, in words that do not repeat it. Null if nothing is. */
export function ibanProblem(iban: string): string | null {
  if (iban === "") return "Enter the IBAN";
  if (iban.includes("*")) return "This IBAN is masked. Give it in full";
  const length = countrySpecs[iban.slice(0, 2)]?.chars;
  if (!length) return "An IBAN starts with its country's code, such as TR";
  if (iban.length !== length) {
    if (iban.startsWith("TR")) return "A Turkish IBAN has 26 characters: TR and 24 digits";
    return `The IBAN is too ${iban.length < length ? "short" : "long"} for its country`;
  }
  const { valid, errorCodes } = validateIBAN(iban);
  if (valid) return null;
  const { WrongBBANFormat, ChecksumNotNumber } = ValidationErrorsIBAN;
  return errorCodes.includes(WrongBBANFormat) || errorCodes.includes(ChecksumNotNumber)
    ? "The IBAN has a letter or sign where a digit belongs"
    : "The IBAN's check digits do not fit. A digit is wrong, or two are swapped";
}
