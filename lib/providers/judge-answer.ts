import { MINUTE_MS, SECOND_MS } from "@/lib/calendar/clock";
import { readDecimal, writeMoney } from "@/lib/money/decimal";
import type { Answer, ProviderResult } from "@/lib/sending/answer";

interface Money {
  amount: bigint;
  currency: string;
}

/** Major units from an answer as minor units. Null if they are missing or cannot be an amount. */
export function amountOf(decimal: string | null, currency: string): bigint | null {
  const reading = readDecimal(decimal ?? "", currency);
  return reading.ok ? reading.amount : null;
}

export function mismatch(what: "amount" | "currency" | "reference" | "signature", message: string): Answer {
  return { outcome: "mismatch", code: `${what}_mismatch`, message };
}

/** A mismatch if the provider names other money than ours. What it leaves out is not held against it. */
export function moneyMismatch(
  ours: Money,
  theirs: { decimal: string | null; currency?: string | null },
): Answer | null {
  if (theirs.currency && theirs.currency.toUpperCase() !== ours.currency)
    return mismatch(
      "currency",
      `The provider names ${theirs.currency} for a refund of ${writeMoney(ours.amount, ours.currency)}.`,
    );
  const amount = amountOf(theirs.decimal, ours.currency);
  if (theirs.decimal === null || amount === ours.amount) return null;
  const message = `The provider names ${theirs.decimal} for a refund of ${writeMoney(ours.amount, ours.currency)}.`;
  const surplus = amount === null ? undefined : amount - ours.amount;
  return { outcome: "mismatch", code: "amount_mismatch", message, surplus };
}

/** For a payment that is not at the provider what it is here. The refund is not sent. */
export function paymentDiffers(ours: Money, theirs: string): Answer {
  const message = `Not sent: the payment is ${writeMoney(ours.amount, ours.currency)} here and ${theirs} at the provider.`;
  return { outcome: "declined", code: "payment_differs", message };
}

/** A cancel takes no amount and returns all of the payment, so that must be exactly the amount that was approved. */
export function refuseUnlessWhole(
  ours: Money,
  theirs: { decimal: string; currency: string | null },
): Answer | null {
  return (
    moneyMismatch(ours, theirs) && paymentDiffers(ours, `${theirs.decimal} ${theirs.currency ?? ""}`.trim())
  );
}

/** Banks' codes for "no answer", "issuer down" and "system error", after which a refund may still go through. */
const UNSURE_CODES = ["68", "91", "96"];
const UNSURE_WORDS = /time[ds]?[ _-]?out|zaman ?a[şs][ıi]m/i;
const DAY_END_CODES = ["CORE-2508", "V014", "refund_not_yet_available"];
const DAY_END_WORDS = /g[üu]n ?sonu|day[ -]?end|end of day/i;

/** Sorts a refusal from a provider that lists no codes for them, and passes on its bank's code and words. */
export function sortRefusal(result: Pick<ProviderResult, "code" | "message">): Answer {
  const code = result.code ?? "";
  const words = `${code} ${result.message ?? ""}`;
  if (UNSURE_CODES.includes(code) || UNSURE_WORDS.test(words)) return { outcome: "unknown", ...result };
  if (DAY_END_CODES.includes(code) || DAY_END_WORDS.test(words))
    return { outcome: "not_sent", cause: "day_end", ...result };
  return { outcome: "declined", ...result };
}

const CLOCK_SKEW_MS = 5 * SECOND_MS;
const MAX_ARRIVAL_MS = 10 * MINUTE_MS;

/** Whether a refund that the provider made at `time` can be the one of a send that started at `startedAt`. */
export function couldBeOfSend(time: string | null, { startedAt }: { startedAt: Date }): boolean {
  // A time without a zone would be read in this server's.
  if (!time || !/(Z|[+-]\d\d:?\d\d)$/.test(time)) return false;
  const ms = Date.parse(time) - startedAt.getTime();
  return ms >= -CLOCK_SKEW_MS && ms <= MAX_ARRIVAL_MS;
}
