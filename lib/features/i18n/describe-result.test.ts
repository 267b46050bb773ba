import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findSentences } from "@/tests/support/find-sentences";
import { flattenMessages } from "@/tests/support/flatten-messages";
import { describeFieldError } from "./describe-problem";
import { describeOwnResult, describeResult } from "./describe-result";
import { MESSAGES } from "./messages";

const languageOf = (locale) => ({ locale, timeZone: "Europe/Istanbul", messages: MESSAGES[locale] });
const turkish = languageOf("tr");

/** Sentences that are put together from pieces, with the pieces in the source that each one covers. */
const COMPOSED: [stored: string, shown: string, ...pieces: string[]][] = [
  [
    "The provider answered with HTTP 503: Try later.",
    "Sağlayıcı HTTP 503 ile yanıt verdi. Sağlayıcının mesajı: “Try later.”",
  ],
  [
    "The provider answered with HTTP 502 and no readable JSON.",
    "Sağlayıcı HTTP 502 ile yanıt verdi; yanıtı okunamadı.",
    " and no readable JSON.",
  ],
  [
    "The sale could not be read at the provider. The provider did not accept the connection in time.",
    "Satış sağlayıcıdan okunamadı. Sağlayıcı bağlantıyı zamanında kabul etmedi.",
    "The provider did not 7 in time.",
    "accept the connection",
  ],
  [
    "No connection to the provider could be made (network error).",
    "Sağlayıcıya bağlanılamadı (ağ hatası).",
    "network error",
  ],
  [
    "10.0.0.7 is a private address, and is not in OUTBOUND_ALLOWED_RANGES.",
    "10.0.0.7 özel bir ağ adresi. Sunucu yöneticisi OUTBOUND_ALLOWED_RANGES ile izin verebilir.",
    "7, and is not in OUTBOUND_ALLOWED_RANGES.",
  ],
  [
    "Not sent: the payment is 1250.50 TRY here and not known at the provider.",
    "Gönderilmedi: ödeme bizde ₺1.250,50, sağlayıcıdaki tutarı ise bilinmiyor.",
    "not known",
  ],
  [
    "The provider names 30.5 for a refund of 30.00 TRY.",
    "Sağlayıcı, ₺30,00 tutarındaki iade için 30.5 bildirdi.",
  ],
  [
    "1 of 3 items paid; in doubt: Şal, yün. The provider did not answer in time.",
    "3 üründen 1 tanesi ödendi. Sonucu belirsiz olan: Şal, yün. Sağlayıcı zamanında yanıt vermedi.",
  ],
  [
    "No verdict has come from Paynet. Requests for this payment in its list from 2026-06-15: 2 or more.",
    "Paynet’ten sonuç gelmedi. Listesinde 15 Haz 2026 tarihinden beri bu ödeme için en az 2 talep var.",
  ],
  [
    "The provider asked for no call before 2026-06-15T09:00:00.000Z.",
    "Sağlayıcı, 15 Haz 2026 12:00 öncesinde çağrı yapılmamasını istedi.",
  ],
  [
    "The provider account's settings are incomplete: baseUrl, apiKey.",
    "Sağlayıcı hesabının ayarları eksik: API adresi, API anahtarı.",
  ],
];

test.each(COMPOSED)("%s", (stored, shown) => {
  expect(describeResult(stored, turkish)).toBe(shown);
});

test("a provider's own words stay as they are, and are marked as its own", () => {
  expect(describeResult("Do not {honour} <b>", turkish)).toBe("Sağlayıcının mesajı: “Do not {honour} <b>”");
  expect(describeResult("Bakiye yetersiz", languageOf("en"))).toBe("The provider says: “Bakiye yetersiz”");
});

const sentences = findSentences("lib/providers", "lib/core", "lib/features").filter(
  // What we answer a partner's program is not shown to staff.
  ({ file }) => !/\/(serve[\w-]*|wire[\w-]*|error-in-turkish|paynet\/callback)\.ts$/.test(file),
);
/** A phrase's key holds the very number that its sentence is filled with. */
const LIMITS = new Set(
  flattenMessages(MESSAGES.tr).flatMap(([key]) => key.match(/(?<=phrases\..*)\d+/g) ?? []),
);
const hasFieldWords = (text) =>
  [text, ...[...LIMITS].map((limit) => text.replace(/\b7\b/, limit))].some(
    (message) => describeFieldError({ field: "", message }, turkish) !== MESSAGES.tr.errors.fields.invalid,
  );

test("every sentence that the source can store about a refund, a call or a sync has Turkish", () => {
  const pieces = COMPOSED.flatMap(([, , ...covered]) => covered);
  const stored = sentences
    // A refusal is told by its code, and the log is the operator's.
    .filter(({ callee }) => !/^(AppError|Error|invalidField)$|\blog\./.test(callee))
    .filter(
      ({ file, name }) =>
        /^lib\/(providers|core\/sending|features\/sync)\//.test(file) ||
        name === "resultMessage" ||
        (name === "message" && /resultMessage|code: "\w+",\s+message:/.test(readFileSync(file, "utf8"))),
    )
    .filter(({ text }) => !pieces.includes(text) && !hasFieldWords(text));
  expect(stored.length).toBeGreaterThan(70);
  const lacking = stored.filter(({ text }) => describeOwnResult(text, turkish) === null);
  expect(
    lacking.map(({ file, text }) => `${file}: ${text}`),
    "Add each to results.json",
  ).toEqual([]);
});

/** No form can send what these refuse. They are for the developer who calls the API. */
const FOR_PROGRAMS = [
  "Only a capture has an amount",
  "Item 7 is named twice",
  "Give exactly one of quantity and amount",
  "Give exactly one of amount, items and full",
  "Must be the account's own",
  "Must be the id of one of your events",
  "Too many answers",
  "Must name an encoding, such as windows-1254",
];

test("every reason for refusing a field has Turkish words of its own", () => {
  const lacking = sentences
    .filter(
      ({ file, callee }) =>
        !file.startsWith("lib/providers") && /^invalidField$|\.(refine|min|max|regex)$/.test(callee),
    )
    .filter(({ text }) => !hasFieldWords(text) && !FOR_PROGRAMS.includes(text));
  expect(
    lacking.map(({ file, text }) => `${file}: ${text}`),
    "Add each to an area's phrases",
  ).toEqual([]);
});
