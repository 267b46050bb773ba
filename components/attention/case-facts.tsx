import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PayoutFacts } from "@/components/ibans/payout-facts";
import { CopyButton } from "@/components/ui/copy-button";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import type { Case } from "./case";

function Copyable({ term, value }: { term: string; value: string | null }): ReactNode {
  return (
    <Description term={term}>
      {value && (
        <>
          {value} <CopyButton value={value} label={term} />
        </>
      )}
    </Description>
  );
}

/** What a person searches by in a provider's panel. */
export function CaseFacts({ refund }: { refund: Case }): ReactNode {
  const t = useTranslations("attention.facts");
  const common = useTranslations("common");
  const { payment, sale, currency } = refund;
  return (
    <DescriptionList>
      <Description term={t("account")}>{refund.account.name}</Description>
      <Description term={t("payment")}>
        <Link href={`/payments/${payment.id}`} className="link">
          {payment.reference}
        </Link>
      </Description>
      <Copyable term={t("providerPayment")} value={payment.providerReference} />
      <Copyable term={t("providerRefund")} value={refund.providerRefundId} />
      <Copyable term={t("order")} value={sale.orderId} />
      <Description term={t("customer")}>{payment.customerName}</Description>
      <PayoutFacts payout={refund.payout} />
      <Description term={t("card")}>{!refund.payout && sale.cardMaskedPan}</Description>
      <Description term={t("sale")}>
        <Money amount={sale.amount} currency={currency} /> · <DateTime value={sale.paidAt} />
      </Description>
      <Description term={t("refunded")}>
        <Money amount={sale.refunded} currency={currency} />
      </Description>
      <Description term={t("sent")}>
        {refund.sentAt && refund.trouble !== "manual" && refund.trouble !== "not_sent" && (
          <>
            <DateTime value={refund.sentAt} style="seconds" /> · {common(`method.${refund.method}`)}
          </>
        )}
      </Description>
    </DescriptionList>
  );
}
