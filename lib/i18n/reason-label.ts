import type { ReasonLabels } from "@/lib/approvals/name-rule";
import type { Locale } from "./locale";

export function reasonLabel({ labelEn, labelTr }: ReasonLabels, locale: Locale): string {
  return locale === "tr" ? labelTr : labelEn;
}
