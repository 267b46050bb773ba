import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { MonthEnd } from "@/components/month-end/month-end";
import { monthParams } from "@/components/month-end/month-params";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.monthEnd");

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage("read");
  const choice = await createLoader(monthParams)(searchParams);
  return (
    <Prefetch
      queries={[
        ["monthEnd.figures", choice],
        ["monthEnd.reconciliation", choice],
      ]}
    >
      <MonthEnd />
    </Prefetch>
  );
}
