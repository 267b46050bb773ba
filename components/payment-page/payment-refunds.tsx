import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ReasonAndRequester, StatusAndProgress } from "@/components/refunds/refund-cells";
import { DateTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

export function PaymentRefunds({ refunds }: Pick<QueryData<"payments.one">, "refunds">): ReactNode {
  const t = useTranslations("refunds.fields");
  const common = useTranslations("common");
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
              <StatusAndProgress refund={refund} fit="line-clamp-2 wrap-anywhere" />
            </Td>
            <Td hideBelow="sm">
              <ReasonAndRequester refund={refund} fit="max-w-44" />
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
