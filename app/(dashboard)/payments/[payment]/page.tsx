import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Prefetch } from "@/components/dashboard/prefetch";
import { PaymentPage } from "@/components/payment-page/payment-page";
import { requirePage } from "@/lib/entry/dashboard/require-page";
import { loadQuery } from "@/lib/entry/dashboard/run-query";

interface PageProps {
  params: Promise<{ payment: string }>;
}

export async function generateMetadata({ params }: PageProps): Promise<Metadata> {
  return { title: (await loadQuery("payments.one", { paymentId: (await params).payment })).order };
}

export default async function Page({ params }: PageProps): Promise<ReactNode> {
  await requirePage("read");
  const input = { paymentId: (await params).payment };
  await loadQuery("payments.one", input);
  return (
    <Prefetch
      queries={[
        ["payments.one", input],
        ["payments.filterOptions", {}],
      ]}
    >
      <PaymentPage {...input} />
    </Prefetch>
  );
}
