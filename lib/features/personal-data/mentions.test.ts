import { expect, test } from "vitest";
import { mentionsOf } from "./mentions";

const mentions = mentionsOf(["Işıl Örnek", "isil_o@example.com", "TR330006100519786457841326"]);

test.each([
  ["IŞIL ÖRNEK aradı", "[erased] aradı"],
  ["isil  ornek'in", "[erased]'in"],
  ["Işıl Örnek".normalize("NFD"), "[erased]"],
  [String.raw`"\nI\u015f\u0131l \u00D6rnek"`, String.raw`"\n[erased]"`],
  [`q=${encodeURIComponent("Işıl Örnek")}&x=ISIL_O%40example.com`, "q=[erased]&x=[erased]"],
  ["isil-ornek.csv", "[erased].csv"],
  ["to tr33 0006 1005 1978 6457 8413 26.", "to [erased]."],
])("masks %s", (text, masked) => expect(mentions.mask(text)).toBe(masked));

test.each(["Işıl Örnekçi", "ayse.isil_o@example.com", "isil_o@example.com.tr", "isil-o@example.com"])(
  "leaves %s, who is someone else",
  (text) => expect(mentions.areIn(text)).toBe(false),
);
