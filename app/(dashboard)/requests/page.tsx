import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { listInputOf, requestFilters } from "@/components/requests/request-filters";
import { RequestLog } from "@/components/requests/request-log";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { hasOnlyTestData } from "@/lib/platform/context/has-only-test-data";

export const generateMetadata = pageTitle("common.nav.requests");

export default async function RequestsPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const { desk } = await requirePage("request.read");
  const filters = await createLoader(requestFilters)(searchParams);
  const partners = await desk.db.read.partner.findMany({
    select: { id: true, name: true, sandbox: true, mixed: true },
    orderBy: { name: "asc" },
  });
  return (
    <Prefetch queries={[["requests.list", listInputOf(filters)]]}>
      <RequestLog
        partners={partners.map((partner) => ({ ...partner, sandbox: hasOnlyTestData(partner) }))}
        retentionDays={desk.settings.LOG_RETENTION_DAYS}
      />
    </Prefetch>
  );
}
