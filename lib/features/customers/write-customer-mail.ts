import { createTranslator } from "next-intl";
import { formatMoney } from "@/lib/base/money/format-money";
import type { Language } from "@/lib/features/i18n/describe-problem";
import type { MailContent } from "@/lib/features/mail/mail-content";
import { describeStage } from "./describe-stage";
import type { CustomerPage } from "./read-customer-page";

export type News = "on_its_way" | "paid" | "corrected" | "stopped";

export function writeCustomerMail(
  language: Language,
  { news, page, path }: { news: News; page: Omit<CustomerPage, "logo">; path: string },
): MailContent {
  const t = createTranslator({ ...language, namespace: "customers" });
  const { businessName, order, number, lastFour, currency } = page;
  const { title, sentences } = describeStage(page, language);
  const references = page.confirmations.flatMap(({ bankReference }) => bankReference ?? []);
  const isCorrection = news === "corrected";
  const rows = [
    { label: t("page.amount"), value: formatMoney(page.total, currency, language.locale) },
    { label: t("page.order"), value: order },
    { label: t("page.number"), value: number },
    { label: t("page.card"), value: lastFour ? `•••• ${lastFour}` : "" },
    { label: t("page.iban"), value: page.maskedIban ?? "" },
    { label: t("mail.bankReference"), value: references.join(", ") },
  ];
  return {
    subject: t("mail.subject", { title: isCorrection ? t("mail.correction") : title, order }),
    paragraphs: isCorrection ? [t("mail.corrected"), ...sentences] : sentences,
    rows: rows.filter(({ value }) => value !== ""),
    button: { label: t("mail.button"), path },
    footer: t("mail.footer", { businessName }),
    businessName,
  };
}
