import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RefundProgress } from "@/components/refunds/refund-progress";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { DateTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/dashboard/query-types";

export function PaymentRefunds({ refunds }: Pick<QueryData<"payments.one">, "refunds">): ReactNode {
  const t = useTranslations("refunds.fields");
  const common = useTranslations("common");
  const locale = useLocale();
  return (
    <Table label={common("nav.refunds")}>
      <thead>
        <tr>
          <Th>{t("refund")}</Th>
          <Th>{common("status")}</Th>
          <Th hideBelow="sm">{t("reason")}</Th>
          <Th numeric>{t("amount")}</Th>
        </tr>
      </thead>
      <tbody>
        {refunds.map((refund) => (
          <Tr key={refund.id}>
            <Td className="py-2!">
              <RowLink href={`/refunds/${refund.number}`} className="whitespace-nowrap">
                {refund.number}
              </RowLink>
              <DateTime value={refund.createdAt} style="day" className="block text-xs text-muted" />
            </Td>
            <Td>
              <RefundStatusBadge status={refund.status} />
              <p className="mt-0.5 line-clamp-2 text-xs wrap-anywhere text-muted">
                <RefundProgress refund={refund} />
              </p>
            </Td>
            <Td hideBelow="sm">
              <p className="max-w-44 truncate">{refund.reason?.[locale]}</p>
              <p className="max-w-44 truncate text-xs text-muted">{refund.requester}</p>
            </Td>
            <Td numeric>
              <Money amount={refund.amount} currency={refund.currency} className="font-medium" />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
