import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { Overview } from "@/components/overview/overview";
import { reportFilters } from "@/components/overview/report-filters";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import type { QueryCall } from "@/lib/entry/dashboard/query-types";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { can } from "@/lib/platform/permissions/permissions";

export const generateMetadata = pageTitle("common.nav.overview");

export default async function OverviewPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const { actor } = await requirePage("read");
  const queries: QueryCall[] = [
    ["overview.openWork", {}],
    ["overview.report", await createLoader(reportFilters)(searchParams)],
    ["reasons.list", {}],
  ];
  if (can(actor, "settings.manage")) queries.push(["overview.firstRun", {}], ["accounts.connectors", {}]);
  return (
    <Prefetch queries={queries}>
      <Overview />
    </Prefetch>
  );
}
