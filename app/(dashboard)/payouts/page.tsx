import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { PayoutsPage } from "@/components/payouts/payouts-page";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.payouts");

export default async function Page(): Promise<ReactNode> {
  await requirePage("refund.resolve");
  return (
    <Prefetch
      queries={[
        ["payouts.waiting", {}],
        ["payouts.runs", { cursor: null }],
      ]}
    >
      <PayoutsPage />
    </Prefetch>
  );
}
