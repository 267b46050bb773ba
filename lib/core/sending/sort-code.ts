import type { ErrorCode } from "@/lib/base/errors/codes";
import type { Answer, NotSentCause, ProviderResult } from "./answer";

/** What one connector knows of its provider's codes. A code that is not here says nothing about the money. */
export interface Codes {
  notPaid: readonly string[];
  /** Not paid either, and worth sending again. */
  sendAgain?: Readonly<Record<string, NotSentCause>>;
}

export type Unpaid = Extract<Answer, { outcome: "declined" | "not_sent" | "unknown" }>;

/** Refusals that banks document. 68, 91 and 96 are left out: after those a refund may still go through. */
export const BANK_REFUSALS = [
  ...["01", "03", "05", "12", "13", "14", "25", "30", "54", "57", "58"],
  ...["CORE-2008", "CORE-2503", "CORE-2504", "V015", "V017", "V019"],
];

export const DAY_END_CODES = {
  "CORE-2508": "day_end",
  V014: "day_end",
  refund_not_yet_available: "day_end",
} as const;

/** How another Refund Desk, serving a provider's protocol, refuses a request before it records anything. */
export const DESK_REFUSALS = [
  "approval_required",
  "currency_mismatch",
  "invalid_request",
  "payment_not_found",
  "payment_not_refundable",
  "refund_amount_exceeds_remaining",
  "refund_blocked",
  "refund_in_progress",
  "refund_window_closed",
  "void_not_possible",
] satisfies ErrorCode[];

/** For a provider whose refusals of a request carry no code but their HTTP status. */
export const HTTP_REFUSALS = ["http_400", "http_404", "http_422"];

const UNSURE_WORDS = /time[ds]?[ _-]?out|zaman ?a[şs][ıi]m/i;
const DAY_END_WORDS = /g[üu]n ?sonu|day[ -]?end|end of day/i;

/**
 * The one reading of a provider's "no", in an answer, a poll or a callback. A "refusal" turns a request away; a
 * "record" is of a refund that the provider took, which is never sent again. Words never free money by themselves.
 */
export function sortCode(
  { notPaid, sendAgain = {} }: Codes,
  said: Pick<ProviderResult, "code" | "message">,
  source: "refusal" | "record",
): Unpaid {
  const [code, message] = [said.code ?? "", said.message ?? ""];
  const cause = Object.hasOwn(sendAgain, code) ? sendAgain[code] : undefined;
  const unknown: Unpaid = { outcome: "unknown", isVerdict: true, ...said };
  if (!(cause || notPaid.includes(code)) || UNSURE_WORDS.test(message)) return unknown;
  // After a rate limit a send may have asked again under the same id, so that record is not of its last request.
  if (source === "record") return cause === "rate_limit" ? unknown : { outcome: "declined", ...said };
  if (cause) return { outcome: "not_sent", cause, ...said };
  return DAY_END_WORDS.test(message)
    ? { outcome: "not_sent", cause: "day_end", ...said }
    : { outcome: "declined", ...said };
}
