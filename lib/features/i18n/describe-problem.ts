import { createTranslator } from "next-intl";
import type { FieldError } from "@/lib/base/errors/app-error";
import type { Problem } from "@/lib/base/errors/problem";
import { isCurrency } from "@/lib/base/money/currency";
import { formatMoney } from "@/lib/base/money/format-money";
import { formatDate } from "./format-date";
import type { Locale } from "./locale";
import type { Messages } from "./messages";

export interface Language {
  locale: Locale;
  timeZone: string;
  messages: Messages;
}

type Values = Record<string, string | number>;

const AMOUNT_FACTS = new Set([
  "refundable",
  "amount",
  "requested",
  "refunded",
  "reserved",
  "paid",
  "minimum",
]);
const MOMENT = /^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}(\.\d+)?Z$/;

/** Zod's own messages, which operations pass on in English. The first that matches is used. */
const FIELD_RULES: [RegExp, keyof Messages["errors"]["fields"]][] = [
  [/^Too small: expected string to have >=1 |received (undefined|null)$/, "required"],
  [/^Too small: expected string to have >=(\d+)/, "tooShort"],
  [/^Too big: expected string to have <=(\d+)/, "tooLong"],
  [/^Too small: expected array to have >=(\d+)/, "tooFew"],
  [/^Too big: expected array to have <=(\d+)/, "tooMany"],
  [/^Too small: expected \w+ to be >=(-?\d+)/, "atLeast"],
  [/^Too small: expected \w+ to be >(-?\d+)/, "above"],
  [/^Too big: expected \w+ to be <=(-?\d+)/, "atMost"],
  [/^Invalid email/, "email"],
  [/^Invalid URL/, "url"],
  [/^Invalid ISO date/, "date"],
  [/^Invalid option/, "option"],
  [/^Invalid input: expected int/, "wholeNumber"],
  [/^Invalid input: expected number/, "number"],
];

/** "Must not be blank." has the key must_not_be_blank. */
function phraseKey(english: string): string {
  return (english.toLowerCase().match(/[a-z0-9]+/g) ?? []).join("_");
}

/** Operations speak English. Any area can translate one of their sentences under its own "phrases". */
function findPhrase(english: string, messages: Messages): string | undefined {
  const key = phraseKey(english);
  const areas: object[] = Object.values(messages);
  return areas
    .map((area) => ("phrases" in area ? (area.phrases as Record<string, string>) : {}))
    .find((phrases) => Object.hasOwn(phrases, key))?.[key];
}

function fill(message: string, values: Values, locale: Locale): string | undefined {
  const needed = [...message.matchAll(/\{(\w+)[,}]/g)].map(([, name = ""]) => name);
  if (!needed.every((name) => name in values)) return undefined;
  return createTranslator({ locale, messages: { message } })("message", values);
}

function factsOf({ data }: Problem, { locale, timeZone, messages }: Language): Values {
  const { paymentStatus, refundStatus } = messages.common;
  const words: Partial<Record<string, Record<string, string>>> = { paymentStatus, refundStatus };
  const currency = typeof data.currency === "string" && isCurrency(data.currency) ? data.currency : null;
  const facts: Values = {};
  for (const [name, fact] of Object.entries(data)) {
    if (typeof fact === "string") {
      const word = words[name]?.[fact];
      facts[name] =
        word ?? (MOMENT.test(fact) ? formatDate(fact, { style: "datetime", locale, timeZone }) : fact);
    } else if (typeof fact === "number") {
      if (!AMOUNT_FACTS.has(name)) facts[name] = fact;
      else if (currency) facts[name] = formatMoney(fact, currency, locale);
    }
  }
  return facts;
}

export function fieldErrorsOf({ data }: Problem): FieldError[] {
  return Array.isArray(data.errors) ? data.errors : [];
}

export function describeFieldError({ message }: FieldError, { locale, messages }: Language): string {
  const { fields } = messages.errors;
  const phrase = findPhrase(message, messages);
  if (phrase) return fill(phrase, {}, locale) ?? fields.invalid;
  for (const [pattern, key] of FIELD_RULES) {
    const match = pattern.exec(message);
    if (match) return fill(fields[key], { limit: Number(match[1]) }, locale) ?? fields.invalid;
  }
  return locale === "en" && !message.startsWith("Invalid") ? message : fields.invalid;
}

/** The most exact sentence about a problem that its facts can fill. */
export function describeProblem(problem: Problem, language: Language): string {
  const { codes, detailed } = language.messages.errors;
  const fieldErrors = fieldErrorsOf(problem).map((error) => describeFieldError(error, language));
  if (fieldErrors.length > 0) return [...new Set(fieldErrors)].join(" ");

  const details: Partial<Record<string, Record<string, string>>> = detailed;
  const plain: Partial<Record<string, string>> = codes;
  const facts = factsOf(problem, language);
  const sentence = [
    findPhrase(problem.message, language.messages),
    ...Object.values(details[problem.code] ?? {}),
  ]
    .map((message) => message && fill(message, facts, language.locale))
    .find(Boolean);
  return sentence ?? plain[problem.code] ?? codes.internal_error;
}
