import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { listInputOf, requestFilters } from "@/components/requests/request-filters";
import { RequestLog } from "@/components/requests/request-log";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.requests");

export default async function RequestsPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const { desk } = await requirePage("request.read");
  const filters = await createLoader(requestFilters)(searchParams);
  return (
    <Prefetch
      queries={[
        ["requests.list", listInputOf(filters)],
        ["requests.partners", {}],
      ]}
    >
      <RequestLog retentionDays={desk.settings.LOG_RETENTION_DAYS} />
    </Prefetch>
  );
}
