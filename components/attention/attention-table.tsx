import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { RelativeTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { TROUBLE_TONES } from "./case";

interface AttentionTableProps {
  rows: QueryData<"attention.list">["data"];
  open: string | null;
  onOpen: (number: string) => void;
}

export function AttentionTable({ rows, open, onOpen }: AttentionTableProps): ReactNode {
  const t = useTranslations("attention");
  return (
    <Table label={t("title")}>
      <thead>
        <tr>
          <Th>{t("columns.refund")}</Th>
          <Th>{t("columns.trouble")}</Th>
          <Th hideBelow="md">{t("columns.payment")}</Th>
          <Th hideBelow="lg">{t("columns.account")}</Th>
          <Th hideBelow="xl">{t("columns.requested")}</Th>
          <Th hideBelow="md">{t("columns.due")}</Th>
          <Th numeric>{t("columns.amount")}</Th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Tr key={row.id} selected={row.number === open}>
            <Td>
              <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
                <button
                  type="button"
                  data-row-link
                  className="rounded-xs font-medium whitespace-nowrap after:absolute after:inset-0"
                  onClick={() => onOpen(row.number)}
                >
                  {row.number}
                </button>
              </div>
            </Td>
            <Td>
              <div className="flex flex-wrap gap-1">
                {row.trouble && (
                  <Badge tone={TROUBLE_TONES[row.trouble]}>{t(`trouble.${row.trouble}.name`)}</Badge>
                )}
                {row.proposed && <Badge tone="accent">{t("views.proposed")}</Badge>}
              </div>
            </Td>
            <Td hideBelow="md" className="max-w-64 truncate">
              {row.payment.reference} <span className="text-muted">{row.payment.customerName}</span>
            </Td>
            <Td hideBelow="lg" className="max-w-56 truncate">
              {row.account.name}
            </Td>
            <Td hideBelow="xl" className="text-muted">
              <RelativeTime value={row.createdAt} />
            </Td>
            <Td hideBelow="md" className="text-muted">
              {row.status !== "succeeded" && row.trouble !== "disputed" && <RelativeTime value={row.dueAt} />}
            </Td>
            <Td numeric className="font-medium">
              <Money amount={row.owedAmount || row.amount} currency={row.currency} />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
