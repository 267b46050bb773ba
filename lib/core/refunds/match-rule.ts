import type { Reader } from "@/lib/db/database";
import type { ApprovalRule, RefundSource } from "@/lib/db/models";

/** A rule in JSON, as a refund records it. A null condition matches anything; null approvals block. */
export interface RuleJson {
  id: string;
  position: number;
  source: RefundSource | null;
  partnerId: string | null;
  currency: string | null;
  reason: string | null;
  minTotal: number | null;
  maxTotal: number | null;
  approvals: number | null;
}

export interface RuleCase {
  source: RefundSource;
  partnerId: string;
  currency: string;
  reason: string | null;
  /** All that is refunded or reserved on the payment, with this refund. */
  runningTotal: bigint;
}

export interface RuleOutcome {
  rule: RuleJson | null;
  approvals: number | "blocked";
}

/** The conditions that name one value. The other two bound the running total. */
export const EXACT_CONDITIONS = ["source", "partnerId", "currency", "reason"] as const;

/** A gap in the rules must not let money out unseen. */
const APPROVALS_WITHOUT_RULE = 1;

export function ruleJson({ minTotal, maxTotal, ...rule }: ApprovalRule): RuleJson {
  const bound = (total: bigint | null): number | null => (total === null ? null : Number(total));
  return { ...rule, minTotal: bound(minTotal), maxTotal: bound(maxTotal) };
}

export async function readRules(reader: Reader): Promise<RuleJson[]> {
  return (await reader.approvalRule.findMany({ orderBy: { position: "asc" } })).map(ruleJson);
}

function matches(rule: RuleJson, request: RuleCase): boolean {
  return (
    EXACT_CONDITIONS.every((name) => rule[name] === null || rule[name] === request[name]) &&
    (rule.minTotal === null || request.runningTotal >= rule.minTotal) &&
    (rule.maxTotal === null || request.runningTotal <= rule.maxTotal)
  );
}

/** The first rule that matches decides. */
export function matchRule(rules: readonly RuleJson[], request: RuleCase): RuleOutcome {
  const rule = rules.find((candidate) => matches(candidate, request));
  return rule
    ? { rule, approvals: rule.approvals ?? "blocked" }
    : { rule: null, approvals: APPROVALS_WITHOUT_RULE };
}
