import { CURRENCIES } from "@/lib/base/money/currency";
import { readTypedAmount } from "@/lib/base/money/read-typed-amount";
import { foldText } from "@/lib/base/text/fold-text";
import { readRefundNumber } from "@/lib/core/refunds/refund-number";
import type { SearchQuery } from "@/lib/db/search-filters";

export const MAX_QUERY_LENGTH = 200;
const MAX_WORDS = 8;

const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
/** "**** 4242", "•••• 4242" and "454360******4242": only the last four digits are kept for searching. */
const MASKED_CARD = /^[\d ]*[*•][*• ]*(\d{4})$/;

/** "149,90" is 14990 in a currency with two decimals and 149900 in one with three. */
function amountsOf(text: string): SearchQuery["amounts"] {
  const currenciesOf = new Map<bigint, Set<string>>();
  for (const currency of /\d/.test(text) ? CURRENCIES : []) {
    for (const reading of ["en", "tr"].map((locale) => readTypedAmount(text, currency, locale))) {
      if (!reading.ok) continue;
      currenciesOf.set(reading.amount, (currenciesOf.get(reading.amount) ?? new Set<string>()).add(currency));
    }
  }
  return [...currenciesOf].map(([amount, currencies]) => ({ amount, currencies: [...currencies] }));
}

export function readQuery(typed: string): SearchQuery {
  const text = typed.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ").trim();
  const folded = MASKED_CARD.exec(text)?.[1] ?? foldText(text);
  // People write "#1042" for order 1042. Without the mark it still finds an order that is named with one.
  const words = folded.split(" ").map((word) => word.replace(/^#(?=.{3})/, ""));
  return {
    text,
    words: [...new Set(words)].filter(Boolean).slice(0, MAX_WORDS),
    id: ID.test(folded) ? folded : null,
    refundNumber: readRefundNumber(text) ?? readRefundNumber(`R-${text}`),
    amounts: amountsOf(text),
  };
}
