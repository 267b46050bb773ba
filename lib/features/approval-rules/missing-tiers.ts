import { MAX_AMOUNT } from "@/lib/base/money/currency";
import { matchRule, type RuleJson } from "@/lib/core/refunds/match-rule";

const SOURCES = ["dashboard", "bulk", "api"] as const;

export interface MissingTier {
  currency: string;
  /** The last place in the list, counted from 1, at which a rule for it would decide the largest refunds. */
  place: number;
}

/** The currencies in which the largest refund of an ordinary partner and reason can go with fewer than two approvals. */
export function findMissingTiers(rules: readonly RuleJson[], currencies: readonly string[]): MissingTier[] {
  return currencies.flatMap((currency) => {
    const places = SOURCES.map((source) =>
      matchRule(rules, { source, partnerId: "", currency, reason: null, runningTotal: MAX_AMOUNT }),
    )
      .filter(({ approvals }) => approvals !== "blocked" && approvals < 2)
      .map(({ rule }) => (rule ? rules.indexOf(rule) : rules.length) + 1);
    return places.length > 0 ? { currency, place: Math.min(...places) } : [];
  });
}
