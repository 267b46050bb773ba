import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { RelativeTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { PAYMENT_CASE_TONES } from "./case";

export function PaymentCaseTable({
  rows,
}: {
  rows: QueryData<"attention.list">["paymentCases"]["data"];
}): ReactNode {
  const t = useTranslations("attention");
  const kinds = useTranslations("payments.cases.kinds");
  return (
    <Table label={t("views.payments")}>
      <thead>
        <tr>
          <Th>{t("columns.payment")}</Th>
          <Th>{t("columns.trouble")}</Th>
          <Th hideBelow="md">{t("facts.customer")}</Th>
          <Th hideBelow="md">{t("columns.opened")}</Th>
          <Th numeric>{t("columns.amount")}</Th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ id, kind, amount, openedAt, proposed, payment }) => (
          <Tr key={id}>
            <Td>
              <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
                <RowLink href={`/payments/${payment.id}`} className="wrap-anywhere">
                  {payment.reference}
                </RowLink>
              </div>
            </Td>
            <Td>
              <div className="flex flex-wrap gap-1">
                <Badge tone={PAYMENT_CASE_TONES[kind]}>{kinds(`${kind}.name`)}</Badge>
                {proposed && <Badge tone="accent">{t("views.proposed")}</Badge>}
              </div>
            </Td>
            <Td hideBelow="md" className="max-w-64 truncate">
              {payment.customerName}
            </Td>
            <Td hideBelow="md" className="text-muted">
              <RelativeTime value={openedAt} />
            </Td>
            <Td numeric className="font-medium">
              <Money amount={amount} currency={payment.currency} />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
