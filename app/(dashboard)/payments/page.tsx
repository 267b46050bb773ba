import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { paymentFilters } from "@/components/payments/payment-filters";
import { PaymentList } from "@/components/payments/payment-list";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.payments");

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage("read");
  const filters = await createLoader(paymentFilters)(searchParams);
  return (
    <Prefetch
      queries={[
        ["payments.list", filters],
        ["payments.filterOptions", {}],
      ]}
    >
      <PaymentList />
    </Prefetch>
  );
}
