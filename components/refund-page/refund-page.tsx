"use client";

import { Printer } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RefundProviderCard } from "@/components/attention/refund-provider-card";
import { CustomerContactCard } from "@/components/customers/customer-contact-card";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { PayoutCard } from "@/components/ibans/payout-card";
import { LateBadge } from "@/components/refunds/due-date";
import { InRunNotice } from "@/components/refunds/in-run-notice";
import { RecordPaidButton } from "@/components/refunds/record-paid-button";
import { RefundDecisions } from "@/components/refunds/refund-decisions";
import { RefundLines } from "@/components/refunds/refund-lines";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { Timeline } from "@/components/refunds/timeline";
import { useObstacleText } from "@/components/refunds/use-obstacle-text";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { PageHeader } from "@/components/ui/page-header";
import { RecordLayout } from "@/components/ui/record-layout";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { NoteForm } from "./note-form";
import { BankFacts, PaymentOfRefund, RequestFacts } from "./refund-facts";
import { RefundStanding } from "./refund-standing";
import { RefundTax } from "./refund-tax";
import { WithdrawButton } from "./withdraw-button";

const POLL_MS = 2000;

interface RefundProps {
  refund: QueryData<"refunds.one">;
}

function Actions({ refund }: RefundProps): ReactNode {
  const t = useTranslations("refunds.page");
  const why = useObstacleText();
  const { decide, withdraw, recordPaid } = refund.actions;
  // An approver who did not ask for the refund rejects it instead.
  const offersWithdraw = withdraw === "allowed" || (withdraw !== undefined && decide === undefined);
  return (
    <>
      <WithdrawButton refund={refund} offered={offersWithdraw} disabledReason={why(withdraw)} />
      {decide === "allowed" ? (
        <ButtonLink variant="primary" href={`/approvals?open=${refund.number}`}>
          {t("decide")}
        </ButtonLink>
      ) : (
        decide && <Button disabledReason={why(decide)}>{t("decide")}</Button>
      )}
      {recordPaid && (
        <RecordPaidButton refund={refund} paused={refund.wait !== null} disabledReason={why(recordPaid)} />
      )}
      {refund.status === "succeeded" && !refund.inDoubt && (
        <ButtonLink href={`/refunds/${refund.number}/confirmation`}>
          <Printer aria-hidden />
          {t("confirmation")}
        </ButtonLink>
      )}
    </>
  );
}

function Refund({ refund }: RefundProps): ReactNode {
  const t = useTranslations("refunds.page");
  const common = useTranslations("common");
  const mayNote = useCan("refund.note");
  return (
    <>
      <PageHeader
        back={{ href: "/refunds", label: common("nav.refunds") }}
        title={
          <>
            {refund.number} <span className="font-normal text-muted">·</span>{" "}
            <Money amount={refund.amount} currency={refund.currency} />
          </>
        }
        badges={
          <>
            <RefundStatusBadge status={refund.status} inDoubt={refund.inDoubt} />
            <LateBadge refund={refund} />
          </>
        }
        description={
          <>
            {refund.customerName && `${refund.customerName} · `}
            <Link href={`/payments/${refund.paymentId}`} className="link wrap-anywhere">
              {refund.order}
            </Link>
          </>
        }
        actions={<Actions refund={refund} />}
      />
      <RecordLayout
        facts={
          <>
            <BankFacts refund={refund} />
            <CustomerContactCard refundId={refund.id} />
            <PaymentOfRefund refund={refund} />
          </>
        }
      >
        <InRunNotice payoutRun={refund.payoutRun} />
        <RefundStanding refund={refund} />
        <PayoutCard refund={refund} />
        <Card title={t("request")}>
          <RequestFacts refund={refund} />
          {refund.lines.length > 0 && (
            <div className="mt-3.5 border-t pt-3.5">
              <RefundLines lines={refund.lines} currency={refund.currency} />
              <RefundTax refund={refund} />
            </div>
          )}
        </Card>
        <RefundProviderCard refundId={refund.id} />
        {(refund.rule !== null || refund.approvalsRequired > 0) && (
          <Card title={t("approval")}>
            <RefundDecisions refund={refund} />
          </Card>
        )}
        <Timeline timeline={refund.timeline} subject={refund.number}>
          {mayNote && <NoteForm refundId={refund.id} />}
        </Timeline>
      </RecordLayout>
    </>
  );
}

/** `refund` is an id or a number. */
export function RefundPage({ refund }: { refund: string }): ReactNode {
  const query = useLiveQuery("refunds.one", { refund }, { pollMs: POLL_MS });
  return <Loaded query={query}>{(data) => <Refund refund={data} />}</Loaded>;
}
