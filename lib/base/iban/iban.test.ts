import { expect, test } from "vitest";
import { isSameName } from "@/lib/base/text/same-name";
import { hideIbans } from "./hide-ibans";
import { compactIban, ibanProblem } from "./read-iban";

const IBAN = "TR330006100519786457841326";

test.each([
  ["tr33 0006 1005 1978 6457 8413 26", IBAN],
  ["İBAN: TR33-0006-1005-1978-6457-8413-26\n", IBAN],
  ["ıban no: TR33\u00a00006100519786457841326\u200b", IBAN],
  ["ıt60 x054 2811 1010 0000 0123 456", "IT60X0542811101000000123456"],
])("%j is read as %s", (typed, iban) => {
  expect([compactIban(typed), ibanProblem(iban)]).toEqual([iban, null]);
});

test.each([
  [IBAN.slice(2), "country's code"],
  [IBAN.slice(0, -1), "26 characters"],
  ["DE8937040044053201300", "too short"],
  [IBAN.replace("1326", "1362"), "check digits"],
  [IBAN.replace("0006", "O006"), "where a digit belongs"],
  ["TR******1326", "masked"],
])("%s: the error says %s", (iban, words) => {
  expect(ibanProblem(iban)).toContain(words);
});

test("IBANs in a text are masked, also a mistyped Turkish one, and references are not", () => {
  expect(
    hideIbans(
      "to tr33%200006+1005 1978 6457 8413 2 or GB29 NWBK 6016 1331 9268 19 now, TR2026001234, DE12-ORDER",
    ),
  ).toBe("to TR** **** 4132 or GB** **** 6819 now, TR2026001234, DE12-ORDER");
});

test.each([
  ["Işıl Çağrı Öztürk", "ISIL OZTURK", true],
  ["M. Ali Kaya", "KAYA, Ali", true],
  ["Mehmet Ali", "Mehmet Ali Kaya", false],
  ["Ayşe Yılmaz", "Mehmet Yılmaz", false],
  ["Yılmaz", "Ayşe Yılmaz", false],
  ["", "", false],
])("%s and %s are one name: %s", (one, other, same) => {
  expect(isSameName(one, other)).toBe(same);
});
