import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ApiReference } from "@/components/api-docs/api-reference";
import { Alert } from "@/components/ui/alert";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { openApiDocument } from "@/lib/entry/api/openapi/build-document";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { takeAllowance } from "@/lib/features/request-log/rate-limit";
import { currentDesk } from "@/lib/platform/context/current-desk";

/** For all callers together. The page is long, and is drawn by the process that also answers partners. */
const MAX_VIEWS_PER_MINUTE = 20;

export const generateMetadata = pageTitle("apiDocs.title");

/** Public, as the OpenAPI document is: a partner's developers have no account. */
export default async function ApiDocsPage(): Promise<ReactNode> {
  const desk = currentDesk();
  if (!takeAllowance(desk, "API reference", MAX_VIEWS_PER_MINUTE, MINUTE_MS)) {
    const t = await getTranslations("errors");
    return (
      <main className="mx-auto max-w-xl p-8">
        <Alert tone="warning">{t("codes.rate_limited")}</Alert>
      </main>
    );
  }
  const locale = await getLocale();
  return <ApiReference document={openApiDocument(desk, locale)} />;
}
