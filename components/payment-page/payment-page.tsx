"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { BreakdownFigures } from "@/components/payments/breakdown";
import { PaymentStatusBadge } from "@/components/payments/payment-status";
import { Timeline } from "@/components/refunds/timeline";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { RecordLayout } from "@/components/ui/record-layout";
import { wasPaid } from "@/lib/core/payments/breakdown";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { Chargebacks } from "./chargebacks";
import { OrderPayments } from "./order-payments";
import { PaymentActions } from "./payment-actions";
import { PaymentCaseCard } from "./payment-case-card";
import { PaymentFacts } from "./payment-facts";
import { PaymentItems } from "./payment-items";
import { PaymentNotices } from "./payment-notices";
import { PaymentRefunds } from "./payment-refunds";

const POLL_MS = 2000;

function Payment({ payment }: { payment: QueryData<"payments.one"> }): ReactNode {
  const t = useTranslations("payments");
  const common = useTranslations("common");
  const dateTime = useDateTime();
  const { currency, items, refunds, othersOfOrder } = payment;
  return (
    <>
      <PageHeader
        back={{ href: "/payments", label: common("nav.payments") }}
        title={payment.order}
        badges={<PaymentStatusBadge of={payment} />}
        description={[payment.customerName, dateTime(payment.paidAt)].filter(Boolean).join(" · ")}
        actions={<PaymentActions payment={payment} />}
      />
      <RecordLayout facts={<PaymentFacts payment={payment} />}>
        <PaymentNotices payment={payment} />
        {payment.cases.map((open) => (
          <PaymentCaseCard key={open.id} payment={payment} open={open} />
        ))}
        <Card title={t("breakdown.title")}>
          <BreakdownFigures of={payment} currency={currency} paid={wasPaid(payment)} />
        </Card>
        {refunds.length > 0 && (
          <Card
            flush
            title={common("nav.refunds")}
            actions={
              payment.hasMoreRefunds && (
                <Link href={`/refunds?paymentId=${payment.id}`} className="link">
                  {t("page.allRefunds")}
                </Link>
              )
            }
          >
            <PaymentRefunds refunds={refunds} />
          </Card>
        )}
        <Chargebacks payment={payment} />
        {items.length > 0 && (
          <Card flush title={t("items.title")}>
            <PaymentItems items={items} currency={currency} />
          </Card>
        )}
        {othersOfOrder.length > 0 && (
          <Card flush title={t("order.title")}>
            <OrderPayments payments={othersOfOrder} label={t("order.title")} />
          </Card>
        )}
        <Timeline timeline={payment.timeline} subject={payment.id} />
      </RecordLayout>
    </>
  );
}

export function PaymentPage({ paymentId }: { paymentId: string }): ReactNode {
  const query = useLiveQuery("payments.one", { paymentId }, { pollMs: POLL_MS });
  return <Loaded query={query}>{(payment) => <Payment payment={payment} />}</Loaded>;
}
