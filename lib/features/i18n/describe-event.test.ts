import { expect, test } from "vitest";
import { CaseKind, CaseOutcome } from "@/lib/db/models";
import { TYPES_OF_KIND } from "@/lib/features/audit-log/audit-kinds";
import { PLAIN_FIELDS } from "@/lib/features/provider-accounts/account-input";
import { AUDIT_SAMPLES } from "@/tests/support/audit-samples";
import { describeEvent } from "./describe-event";
import { LOCALES } from "./locale";
import { MESSAGES } from "./messages";

const TYPES = Object.keys(AUDIT_SAMPLES).sort();
const SHIRT = { name: "Shirt", quantity: 1, amount: 80_00, providerReference: null };
const SOCKS = { name: "Socks", quantity: 1, amount: 20_00, providerReference: null };

function wordsOf(type, locale, { actorType = "user", actorName = "Sample Finance", ...data } = {}) {
  const event = { type, actorType, actorName, data: JSON.stringify({ ...AUDIT_SAMPLES[type], ...data }) };
  const { sentence, details } = describeEvent(event, {
    locale,
    timeZone: "Europe/Istanbul",
    messages: MESSAGES[locale],
  });
  return [sentence, ...details].map((line) => line.replaceAll("\u00a0", " "));
}

test("every type of event has a sentence and exactly one kind", () => {
  const sentences = Object.entries(MESSAGES.en.audit.events).flatMap(([group, events]) =>
    Object.keys(events).map((name) => `${group}.${name}`),
  );
  expect(sentences.sort()).toEqual(TYPES);
  expect(Object.values(TYPES_OF_KIND).flat().sort()).toEqual(TYPES);
});

test.each(LOCALES)("every %s sentence is filled from its event's own data", (locale) => {
  for (const type of TYPES) {
    // A sentence that lacks a value comes back as its key, without a full stop.
    expect(wordsOf(type, locale)[0], type).toMatch(/^[^{}_]+\.$/);
  }
});

test.each([
  ["refund.approved", "en", {}, ["Sample Finance approved refund R-10001 of ₺30.00 (approval 1 of 2)."]],
  [
    "refund.approved",
    "tr",
    { required: 1 },
    ["Sample Finance, ₺30,00 tutarındaki R-10001 iadesini onayladı."],
  ],
  [
    "refund.deferred",
    "en",
    { code: null, message: null },
    ["Refund R-10001 was not sent. It waits for the bank’s day-end (16 Jun 2026, 00:00)."],
  ],
  [
    "refund.failed",
    "en",
    { actorType: "system", actorName: "worker" },
    ["Refund R-10001 of ₺30.00 failed. No money moved.", "The provider says: “Do not honour”", "Code: 05"],
  ],
  [
    "refund.found_paid",
    "en",
    { overpaid: 0 },
    [
      "Sample Finance recorded that the provider did pay ₺30.00 for refund R-10001.",
      "Evidence: Statement line 4",
    ],
  ],
  [
    "user.role_changed",
    "tr",
    { actorType: "system", actorName: "command line" },
    ["Sunucu yöneticisi, Sample Support kullanıcısının Destek olan rolünü Finans olarak değiştirdi."],
  ],
  [
    "account.updated",
    "en",
    {},
    [
      "Sample Finance changed the provider account Sample Bank.",
      "Partial refunds on the day of sale: No → Yes",
      "API key: replaced",
    ],
  ],
  [
    "rule.changed",
    "en",
    {},
    [
      "Sample Finance changed approval rule 1.",
      "Refunds with a running total of at least ₺50,000.00 need two approvals.",
      "Before: Refunds with a running total of at least ₺50,000.00 need one approval.",
    ],
  ],
  [
    "payment.corrected",
    "en",
    {},
    [
      "Sample Finance corrected payment PAY-1.",
      "Amount: ₺8,990.00 → ₺899.00",
      "Order: None → ORD-1",
      "“Mistyped”",
    ],
  ],
  [
    "payment.settled",
    "tr",
    { currency: "TRY", changes: [{ field: "amount", from: 100_00, to: 60_00 }] },
    ["Sample Finance, PAY-1 ödemesini ödendi olarak işaretledi.", "Tutar: ₺100,00 → ₺60,00"],
  ],
  [
    "payment.corrected",
    "en",
    { changes: [{ field: "items", from: [SHIRT, SOCKS], to: [SHIRT, { ...SOCKS, quantity: 3 }] }] },
    [
      "Sample Finance corrected payment PAY-1.",
      "Items: Socks × 1 (₺20.00) → Socks × 3 (₺20.00)",
      "“Mistyped”",
    ],
  ],
  [
    "file.imported",
    "en",
    {},
    [
      "Sample Finance imported the payments of Sample Shop from june.csv: 3 new, 0 already recorded, 1 with errors.",
    ],
  ],
  [
    "file.imported",
    "en",
    { updated: 2 },
    [
      "Sample Finance imported the payments of Sample Shop from june.csv: 3 new, 2 updated, 0 already recorded, 1 with errors.",
    ],
  ],
])("%s in %s", (type, locale, data, words) => {
  expect(wordsOf(type, locale, data)).toEqual(words);
});

test.each(LOCALES)("every kind and outcome of a payment's case has a %s sentence of its own", (locale) => {
  const kinds = Object.values(CaseKind);
  const outcomes = Object.values(CaseOutcome).filter(
    (outcome) => outcome !== "declined" && outcome !== "void",
  );
  const sentences = [
    ...kinds.map((kind) => wordsOf("payment.case_opened", locale, { kind, other: "PAY-0" })),
    ...kinds.map((kind) =>
      wordsOf("payment.case_closed", locale, { kind, outcome: "void", proposedBy: null }),
    ),
    ...outcomes.map((outcome) => wordsOf("payment.case_closed", locale, { outcome })),
  ].map(([sentence]) => sentence);
  for (const sentence of sentences) expect(sentence).toMatch(/^[^{}_]+\.$/);
  expect(new Set(sentences).size).toBe(sentences.length);
});

test("people's text stays text", () => {
  expect(wordsOf("refund.noted", "en", { actorName: "{number} <b>", text: "it's {amount}" })).toEqual([
    "{number} <b> added a note to refund R-10001.",
    "“it's {amount}”",
  ]);
});

test("a type from a newer release still says who acted", () => {
  expect(wordsOf("refund.teleported", "en")).toEqual(["Sample Finance made a change (refund.teleported)."]);
});

test.each(LOCALES)("in %s, a damaged event says so, and no sound one does", (locale) => {
  const { damagedEvent } = MESSAGES[locale].audit;
  expect(wordsOf("rule.changed", locale, { rule: 7 })).toEqual([
    expect.stringContaining("Sample Finance"),
    damagedEvent,
  ]);
  for (const type of TYPES) expect(wordsOf(type, locale), type).not.toContain(damagedEvent);
});

test.each(LOCALES)("each field of a provider account has a name in the audit log in %s", (locale) => {
  expect(Object.keys(MESSAGES[locale].audit.fields)).toEqual(expect.arrayContaining([...PLAIN_FIELDS]));
});
