import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RefundLines } from "@/components/refunds/refund-lines";
import { Alert } from "@/components/ui/alert";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Money } from "@/components/ui/money";
import type { Json } from "@/lib/entry/dashboard/json";
import type { Confirmation } from "@/lib/features/customers/read-customer-page";
import { RefundTax } from "./refund-tax";

/** What the customer gets for a paid refund. Reasons, notes and staff names stay out of it. */
export function RefundConfirmation({ refund }: { refund: Json<Confirmation> }): ReactNode {
  const t = useTranslations("refunds.confirmation");
  const { payment, currency, method } = refund;
  return (
    <article
      lang={useLocale()}
      className="flex max-w-2xl flex-col gap-6 rounded-xl border bg-surface p-6 shadow-card sm:p-10 print:max-w-none print:border-0 print:p-0 print:shadow-none"
    >
      {refund.sandbox && <Alert tone="warning">{t("sandbox")}</Alert>}
      <div>
        <p className="font-medium wrap-anywhere text-muted">{refund.partnerName}</p>
        <h2 className="mt-1 text-2xl font-semibold tracking-tight">{t("title")}</h2>
      </div>
      <div className="border-y py-5">
        <p className="text-muted">{t("amount")}</p>
        <Money amount={refund.amount} currency={currency} className="text-3xl font-semibold tracking-tight" />
      </div>
      <DescriptionList>
        <Description term={t("number")}>{refund.number}</Description>
        <Description term={t("date")}>
          {refund.settledAt && <DateTime value={refund.settledAt} />}
        </Description>
        <Description term={t("bankReference")}>
          {refund.bankReference && <strong className="font-semibold">{refund.bankReference}</strong>}
        </Description>
        <Description term={t("authCode")}>{refund.authCode}</Description>
        <Description term={t("providerReference")}>
          {!refund.bankReference && refund.providerRefundId}
        </Description>
        <Description term={t("customer")}>{refund.customerName}</Description>
        <Description term={t("iban")}>{refund.maskedIban}</Description>
        <Description term={t("card")}>
          {!refund.maskedIban && payment.lastFour && `•••• ${payment.lastFour}`}
        </Description>
        <Description term={t("order")}>{refund.order}</Description>
        <Description term={t("payment")}>
          <Money amount={payment.amount} currency={currency} /> ·{" "}
          <DateTime value={payment.paidAt} style="date" />
        </Description>
      </DescriptionList>
      {refund.lines.length > 0 && (
        <div className="border-t pt-5">
          <RefundLines lines={refund.lines} currency={currency} />
          <RefundTax refund={refund} />
        </div>
      )}
      <p className="border-t pt-5 text-[13px] text-muted">
        {t(`explanation.${refund.manual ? "manual" : method}`)} {refund.bankReference && t("askBank")}
      </p>
    </article>
  );
}
