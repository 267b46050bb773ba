import type { RuleJson } from "@/lib/core/refunds/match-rule";
import type { NamedRule, ReasonLabels } from "@/lib/platform/audit/events/setup";

/** What the partners and reasons in rules are called. */
export interface RuleNames {
  partners: readonly { id: string; name: string }[];
  reasons: readonly (ReasonLabels & { code: string })[];
}

export function nameRule(
  rule: Omit<RuleJson, "id" | "position">,
  { partners, reasons }: RuleNames,
): NamedRule {
  const { source, partnerId, currency, reason, minTotal, maxTotal, approvals } = rule;
  const known = reasons.find(({ code }) => code === reason);
  return {
    source,
    partnerId,
    currency,
    reason,
    minTotal,
    maxTotal,
    approvals,
    partnerName: partners.find(({ id }) => id === partnerId)?.name ?? null,
    reasonLabels: known ? { labelEn: known.labelEn, labelTr: known.labelTr } : null,
  };
}
