import type { ReasonLabels } from "@/lib/platform/audit/events/setup";
import type { Locale } from "./locale";

export function reasonLabel({ labelEn, labelTr }: ReasonLabels, locale: Locale): string {
  return locale === "tr" ? labelTr : labelEn;
}
