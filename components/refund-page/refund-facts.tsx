import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useResultText } from "@/components/dashboard/use-result-text";
import { usePeopleText } from "@/components/audit/use-people-text";
import { useIsOneShop } from "@/components/dashboard/viewer";
import { amountOfPart, BreakdownBar, partsOf } from "@/components/payments/breakdown";
import { PaymentStatusBadge } from "@/components/payments/payment-status";
import { LateBadge } from "@/components/refunds/due-date";
import { PaymentPeople } from "@/components/refunds/payment-people";
import { Card } from "@/components/ui/card";
import { CopyableFact } from "@/components/ui/copyable-fact";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import type { Json } from "@/lib/entry/dashboard/json";
import type { RefundView } from "@/lib/features/refund-views/read-refund-view";

interface FactsProps {
  refund: Json<RefundView>;
}

function refundLink(number: string): ReactNode {
  return (
    <Link key={number} href={`/refunds/${number}`} className="mr-2 link">
      {number}
    </Link>
  );
}

/** What was asked for, by whom and why. */
export function RequestFacts({ refund }: FactsProps): ReactNode {
  const t = useTranslations("refunds.fields");
  const common = useTranslations("common");
  const locale = useLocale();
  const { doer } = usePeopleText();
  const source = common(`source.${refund.source}`);
  return (
    <DescriptionList className="text-[13px]">
      <Description term={t("reason")}>{refund.reason?.[locale]}</Description>
      <Description term={t("note")}>
        {refund.note && <span className="whitespace-pre-line">{refund.note}</span>}
      </Description>
      <Description term={t("requester")}>
        {doer(refund.people.requester)}{" "}
        <span className="text-muted">
          ·{" "}
          {refund.batchId ? (
            <Link href={`/refunds?batchId=${refund.batchId}`} className="link">
              {source}
            </Link>
          ) : (
            source
          )}
        </span>
      </Description>
      <Description term={t("createdAt")}>
        <DateTime value={refund.createdAt} />
      </Description>
      <Description term={t("returnedAt")}>
        {refund.returnedAt && <DateTime value={refund.returnedAt} style="date" />}
      </Description>
      <Description term={t("dueAt")}>
        <DateTime value={refund.dueAt} style="date" /> <LateBadge refund={refund} />
      </Description>
      <Description term={t("requestedAmount")}>
        {refund.requestedAmount !== refund.amount && (
          <Money amount={refund.requestedAmount} currency={refund.currency} />
        )}
      </Description>
      <Description term={t("parent")}>{refund.parent && refundLink(refund.parent)}</Description>
      <Description term={t("children")}>
        {refund.children.length > 0 && refund.children.map(refundLink)}
      </Description>
    </DescriptionList>
  );
}

export function BankFacts({ refund }: FactsProps): ReactNode {
  const t = useTranslations("refunds");
  const account = useTranslations("payments.fields")("account");
  const resultText = useResultText();
  return (
    <Card title={t("page.bank")}>
      <DescriptionList>
        <Description term={account}>{refund.accountName}</Description>
        <Description term={t("fields.method")}>
          {t(`page.method.${refund.maskedIban ? "transfer" : refund.method}`)}
        </Description>
        <CopyableFact term={t("fields.bankReference")} value={refund.bankReference} />
        <CopyableFact term={t("fields.authCode")} value={refund.authCode} />
        <CopyableFact term={t("fields.providerRefundId")} value={refund.providerRefundId} />
        <Description term={t("fields.resultCode")}>{refund.resultCode}</Description>
        <Description term={t("fields.resultMessage")}>{resultText(refund.resultMessage)}</Description>
        <Description term={t("fields.settledAt")}>
          {refund.settledAt && <DateTime value={refund.settledAt} />}
        </Description>
      </DescriptionList>
    </Card>
  );
}

export function PaymentOfRefund({ refund: { payment, partnerName, people } }: FactsProps): ReactNode {
  const t = useTranslations("payments");
  const isOneShop = useIsOneShop();
  const { currency } = payment;
  return (
    <Card title={t("page.payment")} actions={<PaymentStatusBadge of={payment} />}>
      <DescriptionList>
        <Description term={t("fields.order")}>
          <Link href={`/payments/${payment.id}`} className="link">
            {payment.order}
          </Link>
        </Description>
        <Description term={t("fields.customer")}>{payment.customerName}</Description>
        <CopyableFact term={t("fields.email")} value={payment.customerEmail} />
        <Description term={t("fields.card")}>{payment.lastFour && `•••• ${payment.lastFour}`}</Description>
        {!isOneShop && <Description term={t("fields.partner")}>{partnerName}</Description>}
        <Description term={t("fields.paidAt")}>
          <DateTime value={payment.paidAt} />
        </Description>
      </DescriptionList>
      <div className="mt-2.5 text-xs text-muted">
        <PaymentPeople people={people} />
      </div>
      <BreakdownBar of={payment} currency={currency} className="my-3.5" />
      <DescriptionList>
        {partsOf(payment).map((part) => (
          <Description key={part} term={t(`breakdown.${part}`)}>
            <Money amount={amountOfPart(payment, part)} currency={currency} className="block text-right" />
          </Description>
        ))}
      </DescriptionList>
    </Card>
  );
}
