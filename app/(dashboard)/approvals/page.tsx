import { createLoader, type SearchParams } from "nuqs/server";
import type { ReactNode } from "react";
import { ApprovalQueue } from "@/components/approvals/approval-queue";
import { queueParameters } from "@/components/approvals/queue-parameters";
import { Prefetch } from "@/components/dashboard/prefetch";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import type { QueryCall, QueryData } from "@/lib/entry/dashboard/query-types";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { queryResult } from "@/lib/entry/dashboard/run-query";

export const generateMetadata = pageTitle("common.nav.approvals");

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requirePage("refund.decide");
  const { open, ...filter } = await createLoader(queueParameters)(searchParams);
  const queue = await queryResult("approvals.queue", JSON.stringify(filter));
  const refund = open ?? (queue.ok ? (queue.data as QueryData<"approvals.queue">).rows[0]?.number : null);
  const queries: QueryCall[] = [
    ["approvals.queue", filter],
    ["rules.names", {}],
  ];
  if (refund) queries.push(["approvals.request", { refund }]);
  return (
    <Prefetch queries={queries}>
      <ApprovalQueue />
    </Prefetch>
  );
}
