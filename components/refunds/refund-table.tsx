import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { DateTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import type { sortingBy } from "@/components/ui/sorting";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { Json } from "@/lib/entry/dashboard/json";
import type { RefundSummary } from "@/lib/features/refund-views/summarize-refunds";
import { DueDate, LateBadge } from "./due-date";
import { ReasonAndRequester, StatusAndProgress } from "./refund-cells";
import { RefundStatusBadge } from "./refund-status";

interface RefundTableProps {
  refunds: Json<RefundSummary>[];
  sortBy: ReturnType<typeof sortingBy<"number" | "amount" | "dueAt">>;
}

export function RefundTable({ refunds, sortBy }: RefundTableProps): ReactNode {
  const t = useTranslations("refunds.fields");
  const common = useTranslations("common");
  return (
    <Table label={common("nav.refunds")}>
      <thead>
        <tr>
          <Th {...sortBy("number")}>{t("refund")}</Th>
          <Th hideBelow="md">{t("customer")}</Th>
          <Th numeric {...sortBy("amount")}>
            {t("amount")}
          </Th>
          <Th hideBelow="sm">{common("status")}</Th>
          <Th hideBelow="xl">{t("reason")}</Th>
          <Th hideBelow="sm" numeric {...sortBy("dueAt", "asc")}>
            {t("dueAt")}
          </Th>
        </tr>
      </thead>
      <tbody>
        {refunds.map((refund) => (
          <Tr key={refund.id}>
            <Td>
              <div className="flex items-center gap-2">
                <RowLink href={`/refunds/${refund.number}`} className="whitespace-nowrap tabular-nums">
                  {refund.number}
                </RowLink>
                <span className="empty:hidden sm:hidden">
                  <LateBadge refund={refund} />
                </span>
              </div>
              <DateTime value={refund.createdAt} className="block text-xs text-muted max-md:hidden" />
              <p className="max-w-44 truncate text-xs text-muted md:hidden">
                {refund.customerName ?? refund.order}
              </p>
            </Td>
            <Td hideBelow="md">
              <p className="max-w-40 truncate">{refund.customerName}</p>
              <p className="max-w-40 truncate text-xs text-muted">{refund.order}</p>
            </Td>
            <Td numeric>
              <Money amount={refund.amount} currency={refund.currency} className="font-medium" />
              <div className="sm:hidden">
                <RefundStatusBadge status={refund.status} inDoubt={refund.inDoubt} />
              </div>
            </Td>
            <Td hideBelow="sm" className="w-1/3 max-w-0">
              <StatusAndProgress refund={refund} fit="truncate" />
            </Td>
            <Td hideBelow="xl">
              <ReasonAndRequester refund={refund} fit="max-w-40" />
            </Td>
            <Td hideBelow="sm" numeric>
              <DueDate refund={refund} />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
