import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { PartnerList } from "@/components/partners/partner-list";
import { partnerListParams } from "@/components/partners/partner-params";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.partners");

export default async function PartnersPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage("partner.manage");
  const params = await createLoader(partnerListParams)(searchParams);
  return (
    <Prefetch
      queries={[
        ["partners.accountChoices", {}],
        ["partners.list", params],
      ]}
    >
      <PartnerList />
    </Prefetch>
  );
}
