import { clsx } from "clsx";
import { CircleCheck, CircleMinus, Clock, Hourglass, Inbox, Send } from "lucide-react";
import { useLocale, useMessages, useTimeZone, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PrintButton } from "@/components/refund-page/print-button";
import { RefundConfirmation } from "@/components/refund-page/refund-confirmation";
import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button-class";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Money } from "@/components/ui/money";
import { SOFT_TONES } from "@/components/ui/tone";
import { toJson } from "@/lib/entry/dashboard/json";
import { describeStage } from "@/lib/features/customers/describe-stage";
import type { CustomerPage } from "@/lib/features/customers/read-customer-page";

const LOOKS = {
  received: [Inbox, "info"],
  on_its_way: [Send, "info"],
  checking: [Hourglass, "info"],
  delayed: [Clock, "warning"],
  partly_paid: [Clock, "warning"],
  paid: [CircleCheck, "success"],
  stopped: [CircleMinus, "neutral"],
} as const;

/** Each in its own words, for a reader who does not know the page's. */
const LANGUAGE_NAMES = { en: "English", tr: "Türkçe" };

function Stage({ page }: { page: CustomerPage }): ReactNode {
  const t = useTranslations("customers.page");
  const language = { locale: useLocale(), messages: useMessages(), timeZone: useTimeZone() ?? "UTC" };
  const { title, sentences } = describeStage(page, language);
  const [Icon, tone] = LOOKS[page.stage];
  return (
    <section
      className={clsx(
        "flex flex-col gap-3 rounded-xl border bg-surface p-6 shadow-card sm:p-10",
        page.confirmations.length > 0 && "print:hidden",
      )}
    >
      <span className={clsx("flex size-11 items-center justify-center rounded-full", SOFT_TONES[tone])}>
        <Icon aria-hidden className="size-6" />
      </span>
      <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
      <Money amount={page.total} currency={page.currency} className="text-3xl font-semibold tracking-tight" />
      {sentences.map((sentence) => (
        <p key={sentence} className="text-base wrap-anywhere">
          {sentence}
        </p>
      ))}
      {page.confirmations.length > 0 && (
        <div className="pt-1">
          <PrintButton />
        </div>
      )}
      {/* A repeat's confirmation has another number than the one that the customer's e-mails give. */}
      {!page.confirmations.some(({ number }) => number === page.number) && (
        <DescriptionList className="mt-2 border-t pt-5">
          <Description term={t("order")}>{page.order}</Description>
          <Description term={t("card")}>{page.lastFour && `•••• ${page.lastFour}`}</Description>
          <Description term={t("iban")}>{page.maskedIban}</Description>
          <Description term={t("number")}>{page.number}</Description>
          <Description term={t("requestedAt")}>
            <DateTime value={page.requestedAt} style="date" />
          </Description>
        </DescriptionList>
      )}
    </section>
  );
}

/** Drawn on the server, so that the browser gets only what it shows. */
export function CustomerPageView({ page }: { page: CustomerPage }): ReactNode {
  const t = useTranslations("customers.page");
  const other = useLocale() === "en" ? "tr" : "en";
  return (
    <div className="mx-auto flex max-w-2xl flex-col gap-4 px-4 pt-5 pb-10 sm:pt-10 print:max-w-none print:p-0">
      <header className="flex items-center gap-3">
        {page.logo && (
          // White behind it, since most logos are drawn for white.
          // eslint-disable-next-line @next/next/no-img-element -- A data: URL has nothing to optimise.
          <img src={page.logo} alt="" className="h-11 max-w-32 rounded-md bg-white object-contain p-1" />
        )}
        <p className="min-w-0 flex-1 text-base font-semibold wrap-anywhere">{page.businessName}</p>
        <a href={`?language=${other}`} lang={other} hrefLang={other} className={buttonClass()}>
          {LANGUAGE_NAMES[other]}
        </a>
      </header>
      <main className="flex flex-col gap-4">
        {page.isTest && <Alert tone="warning">{t("test")}</Alert>}
        <Stage page={page} />
        {page.confirmations.map((confirmation) => (
          <RefundConfirmation key={confirmation.number} refund={toJson(confirmation)} />
        ))}
      </main>
    </div>
  );
}
