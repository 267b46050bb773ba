import { EXACT_CONDITIONS, type RuleJson } from "@/lib/core/refunds/match-rule";

/** Whether `earlier` matches every refund that `later` does, which then never decides one. */
export function coversRule(earlier: RuleJson, later: RuleJson): boolean {
  return (
    EXACT_CONDITIONS.every((name) => earlier[name] === null || earlier[name] === later[name]) &&
    (earlier.minTotal ?? 1) <= (later.minTotal ?? 1) &&
    (earlier.maxTotal ?? Infinity) >= (later.maxTotal ?? Infinity)
  );
}
