import { createTranslator } from "next-intl";
import { formatMoney } from "@/lib/base/money/format-money";
import type { Language } from "@/lib/features/i18n/describe-problem";
import type { CustomerPage } from "./read-customer-page";

/** How a refund stands, in a customer's words. */
export function describeStage(
  { stage, way, paid, total, unpaid, currency, businessName }: Omit<CustomerPage, "logo">,
  language: Language,
): { title: string; sentences: string[] } {
  const t = createTranslator({ ...language, namespace: "customers" });
  const money = (amount: bigint): string => formatMoney(amount, currency, language.locale);
  if (stage === "paid") {
    const title = t(way === "void" ? "titles.voided" : "titles.paid");
    return { title, sentences: [t(`ways.${way ?? "manual"}`)] };
  }
  const title = t(`titles.${stage}`);
  if (stage !== "partly_paid" && unpaid.length === 1)
    return { title, sentences: [t(`stages.${stage}`, { businessName })] };
  const parts = unpaid.map((part) => t(`parts.${part.stage}`, { amount: money(part.amount), businessName }));
  const paidPart = paid > 0n ? [t("parts.paid", { amount: money(paid), total: money(total) })] : [];
  return { title, sentences: [...paidPart, ...parts] };
}
