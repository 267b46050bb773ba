import type { Metadata } from "next";
import { NextIntlClientProvider } from "next-intl";
import { getLocale, getTranslations } from "next-intl/server";
import type { SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { PrintButton } from "@/components/refund-page/print-button";
import { TranslatedConfirmation } from "@/components/refund-page/translated-confirmation";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { loadQuery } from "@/lib/entry/dashboard/run-query";
import { MESSAGES } from "@/lib/features/i18n/messages";

interface PageProps {
  params: Promise<{ refund: string }>;
  searchParams: Promise<SearchParams>;
}

/** Browsers name the saved PDF after it. */
export async function generateMetadata({ params }: PageProps): Promise<Metadata> {
  const { number } = await loadQuery("refunds.one", { refund: (await params).refund });
  return { title: { absolute: `${(await getTranslations("refunds.confirmation"))("title")} ${number}` } };
}

export default async function Page({ params, searchParams }: PageProps): Promise<ReactNode> {
  await requirePage("read");
  const refund = await loadQuery("refunds.one", { refund: (await params).refund });
  const t = await getTranslations("refunds.confirmation");
  // The customer's language need not be the agent's.
  const { language } = await searchParams;
  const locale = language === "en" || language === "tr" ? language : await getLocale();
  const other = locale === "en" ? "tr" : "en";
  const { refunds, payments } = MESSAGES[locale];
  const path = `/refunds/${refund.number}`;
  const paid = refund.status === "succeeded" && !refund.inDoubt;
  return (
    // It has no query, but its tab must be in the refund's mode.
    <Prefetch queries={[]}>
      <div className="mx-auto max-w-2xl print:max-w-none">
        <div className="print:hidden">
          <PageHeader
            back={{ href: path, label: refund.number }}
            title={t("pageTitle")}
            actions={
              paid && (
                <>
                  <ButtonLink replace href={`${path}/confirmation?language=${other}`}>
                    {t(`inLanguage.${other}`)}
                  </ButtonLink>
                  <PrintButton />
                </>
              )
            }
          />
        </div>
        {paid ? (
          <NextIntlClientProvider locale={locale} messages={{ refunds, payments: { items: payments.items } }}>
            <TranslatedConfirmation refund={refund} />
          </NextIntlClientProvider>
        ) : (
          <Card>
            <EmptyState kind="no-data" title={t(refund.inDoubt ? "inDoubt" : "notPaid")}>
              {t(refund.inDoubt ? "inDoubtHint" : "notPaidHint")}
            </EmptyState>
          </Card>
        )}
      </div>
    </Prefetch>
  );
}
