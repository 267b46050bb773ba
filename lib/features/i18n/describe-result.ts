import { createTranslator } from "next-intl";
import { isCurrency } from "@/lib/base/money/currency";
import { readDecimal } from "@/lib/base/money/decimal";
import { formatMoney } from "@/lib/base/money/format-money";
import type { Language } from "./describe-problem";
import { formatDate } from "./format-date";
import type { Messages } from "./messages";

type Key = keyof Messages["results"]["ours"];

/** Longer than any message that is stored. */
const MAX_LENGTH = 2000;
const BETWEEN_WORDS = `[ .,:;()'"_]+`;
/** A sentence of ours can go on with another, or with the provider's words. */
const END = String.raw`(?:[.:] (?<rest>.+)|[.) ]*)$`;
const MONEY = /^(\d+(?:\.\d+)?) ([A-Z]{3})$/;
const DATE_OR_MOMENT = /^\d{4}-\d\d-\d\d(T[\d:.]+Z)?$/;

let patterns: [Key, RegExp][] | undefined;

/** A key is the stored sentence's words, with its values in capitals: the_day_has_over_ROWS_rows. */
function patternsOf({ results }: Messages): [Key, RegExp][] {
  // Of two that begin alike, the longer is the more exact.
  patterns ??= (Object.keys(results.ours) as Key[])
    .sort((a, b) => b.length - a.length)
    .map((key) => {
      const words = key
        .split("_")
        .map((word) => (/^[A-Z]+$/.test(word) ? `(?<${word.toLowerCase()}>.+?)` : word));
      // A sentence that begins with a value begins with one word, so that it is never found inside another.
      const start = words.join(BETWEEN_WORDS).replace(/^(\(\?<\w+>)\./, "$1\\S");
      return [key, new RegExp(`^${start}${END}`, "is")];
    });
  return patterns;
}

function describeValue(value: string, { locale, timeZone, messages }: Language): string {
  const [, decimal = "", currency = ""] = MONEY.exec(value) ?? [];
  const money = isCurrency(currency) ? readDecimal(decimal, currency) : null;
  if (money?.ok) return formatMoney(money.amount, currency, locale);
  const time = DATE_OR_MOMENT.exec(value);
  if (time && !Number.isNaN(Date.parse(value)))
    return formatDate(value, { style: time[1] ? "datetime" : "date", locale, timeZone });
  const settings = new Map(Object.entries(messages.accounts.fields));
  const names = value.split(", ").map((name) => settings.get(name));
  return names.every(Boolean) ? names.join(", ") : value;
}

/** One of our own stored sentences in the reader's language. Null for any other text. */
export function describeOwnResult(stored: string, language: Language): string | null {
  if (stored.length > MAX_LENGTH) return null;
  for (const [key, pattern] of patternsOf(language.messages)) {
    const match = pattern.exec(stored);
    if (!match) continue;
    const { rest, ...values } = match.groups ?? {};
    const message: string = language.messages.results.ours[key];
    const sentence = createTranslator({ locale: language.locale, messages: { message } })(
      "message",
      Object.fromEntries(
        Object.entries(values).map(([name, value]) => [name, describeValue(value, language)]),
      ),
    );
    return rest ? `${sentence} ${describeResult(rest, language)}` : sentence;
  }
  return null;
}

/**
 * What became of a call to a provider. It is stored, and given to partners, in English or in the provider's own
 * words. Several sentences share one code, so ours are known by their words, and the rest is quoted as the provider's.
 */
export function describeResult(stored: string, language: Language): string {
  return (
    describeOwnResult(stored, language) ??
    createTranslator({ ...language, namespace: "results" })("providerSaid", { words: stored })
  );
}
