import type { Metadata } from "next";
import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { refundFilters } from "@/components/refunds/refund-filters";
import { RefundList } from "@/components/refunds/refund-list";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

interface PageProps {
  searchParams: Promise<SearchParams>;
}

const loadFilters = createLoader(refundFilters);

export async function generateMetadata({ searchParams }: PageProps): Promise<Metadata> {
  const { mine } = await loadFilters(searchParams);
  return pageTitle(mine ? "common.nav.myRequests" : "common.nav.refunds")();
}

export default async function Page({ searchParams }: PageProps): Promise<ReactNode> {
  await requirePage("read");
  const filters = await loadFilters(searchParams);
  return (
    <Prefetch
      queries={[
        ["refunds.list", filters],
        ["payments.filterOptions", {}],
      ]}
    >
      <RefundList />
    </Prefetch>
  );
}
