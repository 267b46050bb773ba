import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { flattenMessages, wordsOfMessage } from "@/tests/support/flatten-messages";
import { MESSAGES } from "./messages";

/** Each thing's name, and the synonyms that were turned down. */
const TURKISH: Record<string, RegExp> = {
  "Elle ödeme hesabı": /manuel/,
  "Test bankası": /simüle|sandbox|deneme bankası/,
  "Test modu": /deneme modu|^ortam\b/,
  Ürün: /kalem/,
  "Sağlayıcı referansı": /sağlayıcı(daki)? numara|sağlayıcıdaki \S+ no\b/,
  "Banka referansı": /banka referans numara/,
  "Teyit etmek": /ikinci bir kişi(nin)? (bunu )?onay(?!ladıktan)/,
  Kanıt: /dayanak/,
  "Duraklatmak, sürdürmek": /gönderimi (durdur|yeniden başlat)/,
  Geciken: /süresi geçen|vadesi geç/,
  "Dışarıda yapılan iade": /sağlayıcı(da| üzerinden) yapıl(an|mış)/,
  Sonuçlandırmak: /öden(me)?di olarak kapat/,
  "Ters ibraz": /chargeback|harcama itirazı/,
  Aktarım: /içe aktar/,
  Eşitleme: /senkron/,
  "Müşteri sayfası": /(durum|takip) sayfası/,
  "Çalışma arkadaşı": /iş arkadaş/,
  "Ön izleme": /önizleme/,
  Ek: /eklenti|ataş/,
  "Sunucu yöneticisi": /sistem yönetici|operatör/,
};
const ENGLISH: Record<string, RegExp> = {
  "Sandbox bank": /simulated bank/,
  "API key": /credential/,
  Test: /sandbox(?! bank)/,
  "Past due": /overdue|^late\b|days? late\b/,
};

function usesOf(locale, synonyms: RegExp) {
  return flattenMessages(MESSAGES[locale])
    .filter(([, message]) => synonyms.test(wordsOfMessage(message).toLocaleLowerCase(locale)))
    .map(([key]) => key);
}

test.each(Object.entries(TURKISH))("%s has no other name in Turkish", (name, synonyms) => {
  expect(readFileSync("docs/glossary.md", "utf8")).toContain(`| ${name} `);
  expect(usesOf("tr", synonyms)).toEqual([]);
});

test.each(Object.entries(ENGLISH))("%s has no other name in English", (_, synonyms) => {
  expect(usesOf("en", synonyms)).toEqual([]);
});
