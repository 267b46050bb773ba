import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { RefundPage } from "@/components/refund-page/refund-page";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { loadQuery } from "@/lib/entry/dashboard/run-query";

interface PageProps {
  params: Promise<{ refund: string }>;
}

export async function generateMetadata({ params }: PageProps): Promise<Metadata> {
  return { title: (await loadQuery("refunds.one", { refund: (await params).refund })).number };
}

export default async function Page({ params }: PageProps): Promise<ReactNode> {
  await requirePage("read");
  const input = { refund: (await params).refund };
  const { id: refundId } = await loadQuery("refunds.one", input);
  return (
    <Prefetch
      queries={[
        ["refunds.one", input],
        ["rules.names", {}],
        ["attention.case", { refundId }],
        ["customers.contact", { refundId }],
      ]}
    >
      <RefundPage {...input} />
    </Prefetch>
  );
}
