import { createTranslator } from "next-intl";
import { formatMoney } from "@/lib/base/money/format-money";
import type { NamedRule } from "@/lib/platform/audit/events/setup";
import type { Language } from "./describe-problem";
import { reasonLabel } from "./reason-label";

/** "Refunds from the API with a running total of at most ₺5,000.00 need no approval." */
export function describeRule(rule: NamedRule, { locale, messages }: Language): string {
  const t = createTranslator({ locale, messages, namespace: "rules.sentence" });
  const { source, partnerId, currency, reason, reasonLabels } = rule;
  const [min, max] = [rule.minTotal, rule.maxTotal].map((total) =>
    total === null || currency === null ? null : formatMoney(total, currency, locale),
  );

  function amounts(): string | null {
    if (min && max) return t("between", { min, max });
    if (min) return t("atLeast", { min });
    if (max) return t("atMost", { max });
    return currency && t("currency", { currency });
  }

  const conditions = [
    partnerId && t("partner", { name: rule.partnerName ?? "…" }),
    source && t(`source.${source}`),
    reason && t("reason", { reason: reasonLabels ? reasonLabel(reasonLabels, locale) : reason }),
    amounts(),
  ].filter(Boolean);
  const outcome = t("outcome", { approvals: String(rule.approvals ?? "blocked") });
  const sentence =
    conditions.length > 0
      ? t("some", { conditions: conditions.join(t("separator")), outcome })
      : t("others", { outcome });
  // In Turkish the conditions come first.
  return partnerId ? sentence : sentence.charAt(0).toLocaleUpperCase(locale) + sentence.slice(1);
}
