import { createTranslator } from "next-intl";
import { formatMoney } from "@/lib/base/money/format-money";
import type { NamedLimit } from "@/lib/platform/audit/events/setup";
import type { Language } from "./describe-problem";

/** "Each person can refund up to ₺5,000.00 a day without approval." */
export function describeLimit(limit: NamedLimit, { locale, messages }: Language): string {
  const t = createTranslator({ locale, messages, namespace: "rules.limits.sentence" });
  const { kind, currency, amount } = limit;
  const who = limit.holderId === null ? t(`each.${kind}`) : (limit.holderName ?? "…");
  const what = kind === "approver" ? "approval" : "daily";
  return amount === null
    ? t(`free.${what}`, { who, currency })
    : t(what, { who, amount: formatMoney(amount, currency, locale) });
}
