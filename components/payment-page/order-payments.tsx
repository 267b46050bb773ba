import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PaymentStatusBadge } from "@/components/payments/payment-status";
import { Badge } from "@/components/ui/badge";
import { DateTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { Payment } from "./payment";

export function OrderPayments({
  payments,
  label,
}: {
  payments: Payment["othersOfOrder"];
  label: string;
}): ReactNode {
  const t = useTranslations("payments");
  const common = useTranslations("common");
  return (
    <Table label={label}>
      <thead>
        <tr>
          <Th>{t("page.payment")}</Th>
          <Th>{common("status")}</Th>
          <Th hideBelow="sm">{t("fields.account")}</Th>
          <Th numeric>{t("fields.amount")}</Th>
        </tr>
      </thead>
      <tbody>
        {payments.map((payment) => (
          <Tr key={payment.id}>
            <Td className="py-2!">
              <RowLink href={`/payments/${payment.id}`} className="wrap-anywhere">
                {payment.reference}
              </RowLink>
              <DateTime value={payment.paidAt} style="day" className="block text-xs text-muted" />
            </Td>
            <Td>
              <div className="flex flex-wrap gap-1">
                <PaymentStatusBadge of={payment} />
                {payment.likelyDuplicate && <Badge tone="warning">{t("cases.kinds.duplicate.name")}</Badge>}
              </div>
            </Td>
            <Td hideBelow="sm" className="max-w-48 truncate">
              {payment.accountName}
            </Td>
            <Td numeric>
              <Money amount={payment.amount} currency={payment.currency} className="font-medium" />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
