import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { RunPage } from "@/components/payouts/run-page";
import { pageTitle } from "@/lib/entry/dashboard/page-title";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { loadQuery } from "@/lib/entry/dashboard/run-query";

export const generateMetadata = pageTitle("common.nav.payouts");

export default async function Page({ params }: { params: Promise<{ run: string }> }): Promise<ReactNode> {
  await requirePage("refund.resolve");
  const { run } = await params;
  await loadQuery("payouts.run", { run });
  return (
    <Prefetch queries={[["payouts.run", { run }]]}>
      <RunPage run={run} />
    </Prefetch>
  );
}
