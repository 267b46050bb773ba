import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { attentionParams } from "@/components/attention/attention-params";
import { NeedsAttention } from "@/components/attention/needs-attention";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import type { QueryCall } from "@/lib/entry/dashboard/query-types";
import { requirePage } from "@/lib/entry/dashboard/require-page";

export const generateMetadata = pageTitle("common.nav.attention");

export default async function AttentionPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage("refund.resolve");
  const { open, ...filter } = await createLoader(attentionParams)(searchParams);
  const queries: QueryCall[] = [["attention.list", filter]];
  if (open) queries.push(["attention.case", { refundId: open }]);
  return (
    <Prefetch queries={queries}>
      <NeedsAttention />
    </Prefetch>
  );
}
