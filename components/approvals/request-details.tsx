import dynamic from "next/dynamic";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { usePeopleText } from "@/components/audit/use-people-text";
import { useIsOneShop } from "@/components/dashboard/viewer";
import { PayoutFacts } from "@/components/ibans/payout-facts";
import { PaymentPeople } from "@/components/refunds/payment-people";
import { RefundDecisions } from "@/components/refunds/refund-decisions";
import { RefundLines } from "@/components/refunds/refund-lines";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { SendingTime } from "@/components/refunds/sending-plan";
import { DateTime, RelativeTime, useDateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Skeleton } from "@/components/ui/skeleton";
import { BalanceChange } from "./balance-change";
import type { Request } from "./use-request";
import { Warnings } from "./warnings";

// Only a request that has been decided shows it.
const RefundProgress = dynamic(
  async () => (await import("@/components/refunds/refund-progress")).RefundProgress,
  { ssr: false },
);
const AttachmentList = dynamic(
  async () => (await import("@/components/attachments/attachment-list")).AttachmentList,
  // Keeps their place, so that nothing moves when they arrive.
  { ssr: false, loading: () => <Skeleton className="h-24.5 w-24" /> },
);

interface RequestProps {
  request: Request;
}

function Section({ title, children }: { title: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="border-t pt-2.5">
      <h3 className="mb-1.5 text-xs font-semibold">{title}</h3>
      {children}
    </div>
  );
}

function Facts({ request }: RequestProps): ReactNode {
  const t = useTranslations("refunds.fields");
  const panel = useTranslations("approvals.panel");
  const source = useTranslations("common.source");
  const locale = useLocale();
  const { doer } = usePeopleText();
  const dateTime = useDateTime();
  return (
    <DescriptionList className="gap-1! *:grid-cols-[5.75rem_minmax(0,1fr)]">
      <PayoutFacts payout={request.payout} />
      <Description term={t("reason")}>
        {request.reason && <span className="font-medium">{request.reason[locale]}</span>}
      </Description>
      <Description term={t("note")}>
        {request.note && <span className="whitespace-pre-line">{request.note}</span>}
      </Description>
      <Description term={t("requester")}>
        {doer(request.people.requester)}{" "}
        <span className="text-muted">
          {request.source !== "dashboard" && `· ${source(request.source)} `}·{" "}
          <RelativeTime value={request.createdAt} />
        </span>
      </Description>
      <Description term={t("dueAt")}>
        <DateTime value={request.dueAt} style="date" />{" "}
        {request.returnedAt && (
          <span className="text-muted">
            · {panel("returned", { date: dateTime(request.returnedAt, "day") })}
          </span>
        )}
      </Description>
    </DescriptionList>
  );
}

function OtherRefunds({ request }: RequestProps): ReactNode {
  const t = useTranslations("approvals.panel");
  const more = request.otherRefundCount - request.otherRefunds.length;
  return (
    <ul className="flex flex-col gap-0.5">
      {request.otherRefunds.map((refund) => (
        <li key={refund.id} className="flex min-h-6 items-center gap-2">
          <Link href={`/refunds/${refund.number}`} className="link whitespace-nowrap">
            {refund.number}
          </Link>
          <RefundStatusBadge status={refund.status} />
          <span className="min-w-0 flex-1 truncate text-xs text-muted">
            <DateTime value={refund.createdAt} style="day" />
            {refund.paymentId === request.paymentId && ` · ${t("samePayment")}`}
          </span>
          <Money amount={refund.amount} currency={refund.currency} />
        </li>
      ))}
      {more > 0 && <li className="text-muted">{t("moreRefunds", { count: more })}</li>}
    </ul>
  );
}

/** All that a decision needs, so that nobody opens a second page. */
export function RequestDetails({ request }: RequestProps): ReactNode {
  const t = useTranslations("approvals.panel");
  const refunds = useTranslations("refunds");
  const attachments = useTranslations("attachments.list");
  const dateTime = useDateTime();
  const isOneShop = useIsOneShop();
  const { payment, lines, notes } = request;
  const waiting = request.status === "awaiting_approval";
  const paymentFacts = [
    dateTime(payment.paidAt),
    payment.lastFour && `•••• ${payment.lastFour}`,
    !isOneShop && request.partnerName,
  ];
  return (
    <div data-request className="flex flex-col gap-2.5 text-[13px]">
      <Warnings warnings={request.warnings} />
      {!waiting && (
        <p className="wrap-anywhere">
          <RefundStatusBadge status={request.status} /> <RefundProgress refund={request} />
        </p>
      )}
      <Facts request={request} />
      {waiting && request.batchId && (
        <Link href={`/approvals?batch=${request.batchId}`} className="w-fit link">
          {t("decideBatch")}
        </Link>
      )}
      {request.attachments.length > 0 && (
        <Section title={attachments("title")}>
          <AttachmentList files={request.attachments} />
        </Section>
      )}
      {notes.length > 0 && (
        <Section title={t("notes")}>
          {notes.map(({ by, at, text }, index) => (
            <p key={index} className="wrap-anywhere whitespace-pre-line not-last:mb-1.5">
              {text}{" "}
              <span className="text-muted">
                · {by}, <RelativeTime value={at} />
              </span>
            </p>
          ))}
        </Section>
      )}
      {lines.length > 0 && (
        <Section title={refunds("page.items")}>
          <RefundLines lines={lines} currency={request.currency} />
        </Section>
      )}
      <Section
        title={
          <>
            {t("payment")}{" "}
            <Link href={`/payments/${payment.id}`} className="link font-medium wrap-anywhere">
              {payment.order}
            </Link>
          </>
        }
      >
        <div className="-mt-1 mb-2 text-xs wrap-anywhere text-muted">
          <p>{paymentFacts.filter(Boolean).join(" · ")}</p>
          <PaymentPeople people={request.people} />
        </div>
        <BalanceChange request={request} />
        {waiting && (
          <p className="mt-2 text-muted">
            {refunds(`plan.${request.payout ? "transfer" : request.method}`)}{" "}
            <SendingTime plan={request} needsApproval />
          </p>
        )}
      </Section>
      {request.otherRefundCount > 0 ? (
        <Section title={t("otherRefunds")}>
          <OtherRefunds request={request} />
        </Section>
      ) : (
        <p className="border-t pt-2.5 text-muted">{t("noOtherRefunds")}</p>
      )}
      <Section title={refunds("page.approval")}>
        <RefundDecisions refund={request} />
      </Section>
    </div>
  );
}
