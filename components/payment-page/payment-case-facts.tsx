"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { describeChanges } from "@/lib/features/i18n/describe-changes";
import type { Payment, PaymentCase } from "./payment";
import { SaleComparison } from "./sale-comparison";

type CaseOf<Kind> = Extract<PaymentCase, { kind: Kind }>;

const REFUNDS_TERMS = {
  chargeback: "openRefunds",
  contradicted: "contradicted",
  paid_twice: "contradicted",
  reported_refund: "candidates",
  provider_notice: "candidates",
} as const;

function Refunds({
  refunds,
  currency,
}: Pick<CaseOf<"reported_refund">, "refunds"> & { currency: string }): ReactNode {
  return (
    <ul className="flex flex-col gap-1">
      {refunds.map(({ id, number, status, amount }) => (
        <li key={id} className="flex flex-wrap items-center gap-x-2 gap-y-0.5">
          <Link href={`/refunds/${number}`} className="link whitespace-nowrap">
            {number}
          </Link>
          <Money amount={amount} currency={currency} />
          <RefundStatusBadge status={status} />
        </li>
      ))}
    </ul>
  );
}

function Changes({
  changes,
  currency,
}: Pick<CaseOf<"correction">, "changes"> & { currency: string }): ReactNode {
  const t = useTranslations("payments.cases.facts");
  return (
    <div className="overflow-clip rounded-lg border">
      <Table label={t("changes")}>
        <thead>
          <tr>
            <Th>{t("field")}</Th>
            <Th>{t("before")}</Th>
            <Th>{t("after")}</Th>
          </tr>
        </thead>
        <tbody>
          {describeChanges(changes, currency, useLanguage()).map(({ field, from, to }) => (
            <Tr key={field}>
              <Td>{field}</Td>
              <Td suppressHydrationWarning className="wrap-anywhere text-muted">
                {from}
              </Td>
              <Td suppressHydrationWarning className="font-medium wrap-anywhere">
                {to}
              </Td>
            </Tr>
          ))}
        </tbody>
      </Table>
    </div>
  );
}

/** What a decision on a case rests on. */
export function PaymentCaseFacts({ payment, open }: { payment: Payment; open: PaymentCase }): ReactNode {
  const t = useTranslations("payments.cases.facts");
  const names = useTranslations("payments");
  const { currency } = payment;
  const figure = (term: string, amount: number): ReactNode => (
    <Description term={term}>{amount > 0 && <Money amount={amount} currency={currency} />}</Description>
  );
  if (open.kind === "correction") return <Changes changes={open.changes} currency={currency} />;
  if ("finding" in open) return <SaleComparison finding={open.finding} currency={currency} />;
  const other = open.kind === "duplicate" && open.other;
  return (
    <DescriptionList className="text-[13px]">
      {(open.kind === "overpaid" || open.kind === "chargeback") && (
        <>
          {figure(names("breakdown.amount"), payment.amount)}
          {figure(names("breakdown.refunded"), payment.refunded)}
          {figure(names("breakdown.chargedBack"), payment.chargedBack)}
          {figure(names("breakdown.excess"), payment.excess)}
          {figure(names("breakdown.recovered"), -payment.excess)}
        </>
      )}
      {other && (
        <>
          <Description term={t("thisOne")}>
            {payment.reference} · <Money amount={payment.amount} currency={currency} /> ·{" "}
            {payment.accountName} · <DateTime value={payment.paidAt} />
          </Description>
          <Description term={t("otherOne")}>
            <Link href={`/payments/${other.id}`} className="link">
              {other.reference}
            </Link>{" "}
            · <Money amount={other.amount} currency={other.currency} /> · {other.accountName} ·{" "}
            <DateTime value={other.paidAt} />
          </Description>
          {figure(t("refundedThere"), other.refunded + other.reserved)}
        </>
      )}
      {open.kind === "reported_refund" && (
        <>
          <Description term={t(open.isFetched ? "account" : "file")}>{open.fileName}</Description>
          <Description term={t("reportedAt")}>{open.at && <DateTime value={open.at} />}</Description>
          <Description term={names("fields.providerReference")}>{open.bankReference}</Description>
        </>
      )}
      {open.kind === "provider_notice" && (
        <>
          <Description term={t("providerSays")}>
            {t(open.notice.paid ? "noticePaid" : "noticeFailed")}
          </Description>
          {figure(t("noticeAmount"), open.notice.amount ?? 0)}
          {figure(t("refundedHere"), payment.refunded)}
        </>
      )}
      {"refunds" in open && open.refunds.length > 0 && (
        <Description term={t(REFUNDS_TERMS[open.kind])}>
          <Refunds refunds={open.refunds} currency={currency} />
        </Description>
      )}
      {open.kind === "contradicted" && open.repeats.length > 0 && (
        <Description term={t("repeats")}>
          <Refunds refunds={open.repeats} currency={currency} />
        </Description>
      )}
    </DescriptionList>
  );
}
