import type { Metadata } from "next";
import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { PartnerView } from "@/components/partners/partner-view";
import { deliveryFilters } from "@/components/webhooks/delivery-params";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { loadQuery } from "@/lib/entry/dashboard/run-query";

interface Props {
  params: Promise<{ partnerId: string }>;
  searchParams: Promise<SearchParams>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { partnerId } = await params;
  return { title: (await loadQuery("partners.one", { partnerId })).name };
}

export default async function PartnerPage({ params, searchParams }: Props): Promise<ReactNode> {
  await requirePage("partner.manage");
  const { partnerId } = await params;
  await loadQuery("partners.one", { partnerId });
  const filters = await createLoader(deliveryFilters)(searchParams);
  return (
    <Prefetch
      queries={[
        ["partners.one", { partnerId }],
        ["customers.settings", { partnerId }],
        ["webhooks.endpoints", { partnerId }],
        ["webhooks.deliveries", { partnerId, ...filters }],
      ]}
    >
      <PartnerView partnerId={partnerId} />
    </Prefetch>
  );
}
