import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CheckAgain } from "@/components/look-up/check-again";
import { useCan, useIsOneShop } from "@/components/dashboard/viewer";
import { Card } from "@/components/ui/card";
import { CopyableFact } from "@/components/ui/copyable-fact";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

export function PaymentFacts({ payment }: { payment: QueryData<"payments.one"> }): ReactNode {
  const t = useTranslations("payments");
  const lookUp = useTranslations("search.lookUp");
  const isOneShop = useIsOneShop();
  const personalData = useTranslations("personalData");
  const canErase = useCan("settings.manage");
  const customerKey = payment.erasedAt ? null : (payment.customerEmail ?? payment.customerName);
  return (
    <>
      <Card title={t("page.details")}>
        <DescriptionList>
          <CopyableFact term={t("fields.order")} value={payment.orderId} />
          <CopyableFact term={t("fields.reference")} value={payment.reference} />
          <CopyableFact term={t("fields.providerReference")} value={payment.providerReference} />
          <Description term={t("fields.paidAt")}>
            <DateTime value={payment.paidAt} />
          </Description>
          {!isOneShop && <Description term={t("fields.partner")}>{payment.partnerName}</Description>}
          <Description term={t("fields.account")}>{payment.accountName}</Description>
          <Description term={t("fields.installments")}>
            {t("page.installments", { count: payment.installmentCount })}
          </Description>
          <Description term={t("fields.commission")}>
            {payment.commission !== null && <Money amount={payment.commission} currency={payment.currency} />}
          </Description>
          <Description term={t("fields.windowEndsAt")}>
            {!payment.retiredAt && <DateTime value={payment.windowEndsAt} style="date" />}
          </Description>
          {(payment.canBeChecked || payment.providerConfirmedAt) && (
            <Description term={lookUp("confirmed")}>
              {payment.providerConfirmedAt ? (
                <DateTime value={payment.providerConfirmedAt} />
              ) : (
                lookUp("never")
              )}
            </Description>
          )}
        </DescriptionList>
        {payment.canBeChecked && <CheckAgain paymentId={payment.id} currency={payment.currency} />}
      </Card>
      {(customerKey ?? payment.customerId ?? payment.cardMaskedPan ?? payment.erasedAt ?? canErase) && (
        <Card title={t("fields.customer")}>
          <DescriptionList>
            <Description term={t("fields.name")}>{payment.customerName}</Description>
            <Description term={personalData("erasedOn")}>
              {payment.erasedAt && <DateTime value={payment.erasedAt} style="date" />}
            </Description>
            <CopyableFact term={t("fields.email")} value={payment.customerEmail} />
            <Description term={t("fields.customerId")}>{payment.customerId}</Description>
            <Description term={t("fields.card")}>
              {payment.cardMaskedPan && (
                <>
                  <span className="capitalize">{payment.cardScheme}</span> {payment.cardMaskedPan}
                </>
              )}
            </Description>
            <Description term={t("fields.cardHolder")}>
              {payment.cardHolderName !== payment.customerName && payment.cardHolderName}
            </Description>
          </DescriptionList>
          {customerKey && (
            <Link href={`/payments?q=${encodeURIComponent(customerKey)}`} className="mt-3 inline-block link">
              {t("page.customerPayments")}
            </Link>
          )}
          {canErase && (
            <Link href={`/settings/personal-data?payment=${payment.id}`} className="mt-3 block w-fit link">
              {personalData("fromPayment")}
            </Link>
          )}
        </Card>
      )}
    </>
  );
}
