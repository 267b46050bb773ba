"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { SandboxBadge } from "@/components/dashboard/sandbox-badge";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { MarkPaidDialog, type RestoredRefund, ResumeDialog } from "./restore-dialogs";

function RestoredTable({
  rows,
  restoredAt,
  onMark,
}: {
  rows: RestoredRefund[];
  restoredAt: string;
  onMark: (row: RestoredRefund) => void;
}): ReactNode {
  const t = useTranslations("attention");
  const common = useTranslations("common");
  return (
    <Table label={t("restore.open")}>
      <thead>
        <tr>
          <Th>{t("columns.refund")}</Th>
          <Th hideBelow="md">{t("facts.providerPayment")}</Th>
          <Th hideBelow="lg">{t("columns.account")}</Th>
          <Th numeric>{t("columns.amount")}</Th>
          <Th>
            <span className="sr-only">{common("actions")}</span>
          </Th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Tr key={row.id}>
            <Td>
              <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
                <Link href={`/refunds/${row.number}`} className="link font-medium whitespace-nowrap">
                  {row.number}
                </Link>
                <RefundStatusBadge status={row.status} />
                {row.createdAt > restoredAt && <Badge tone="warning">{t("restore.since")}</Badge>}
                <SandboxBadge sandbox={row.sandbox} />
              </div>
            </Td>
            <Td hideBelow="md" className="max-w-64 wrap-anywhere">
              {row.payment.providerReference ?? row.payment.reference}
            </Td>
            <Td hideBelow="lg" className="max-w-56 truncate">
              {row.account.name}
            </Td>
            <Td numeric className="font-medium">
              <Money amount={row.amount} currency={row.currency} />
            </Td>
            <Td className="text-right">
              <Button size="sm" onClick={() => onMark(row)}>
                {t("restore.mark.button")}
              </Button>
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

export function RestoreCheck(): ReactNode {
  const t = useTranslations("attention.restore");
  const format = useDateTime();
  const { timeZone: zone } = useLanguage();
  const [cursor, setCursor] = useState<string | null>(null);
  const [asking, setAsking] = useState<RestoredRefund | "resume" | null>(null);
  const query = useLiveQuery("attention.restored", { cursor }, { keepPrevious: true });
  const onClose = (): void => setAsking(null);
  const resume = (
    <Button variant="primary" onClick={() => setAsking("resume")}>
      {t("resume.button")}
    </Button>
  );
  return (
    <>
      <PageHeader title={t("title")} actions={query.data && resume} />
      <Loaded query={query}>
        {(page) =>
          page ? (
            <div className="flex flex-col gap-4">
              <Card title={t("steps.title")}>
                <ol className="flex max-w-3xl list-decimal flex-col gap-1 pl-5">
                  <li>
                    {t("steps.list", {
                      from: format(page.lastEventAt ?? page.restoredAt),
                      to: format(page.restoredAt),
                      zone,
                    })}
                  </li>
                  <li>{t("steps.mark")}</li>
                  <li>{t("steps.missing")}</li>
                  <li>{t("steps.redo")}</li>
                  <li>{t("steps.resume")}</li>
                </ol>
              </Card>
              <Card flush title={t("open")} description={t("count", { count: page.count })}>
                {page.data.length > 0 ? (
                  <RestoredTable rows={page.data} restoredAt={page.restoredAt} onMark={setAsking} />
                ) : (
                  <EmptyState kind="done" title={t("noneOpen")} />
                )}
                <Pager cursor={cursor} nextCursor={page.nextCursor} onChange={setCursor} />
              </Card>
            </div>
          ) : (
            <Card flush>
              <EmptyState kind="done" title={t("none")}>
                {t("noneHint")}
              </EmptyState>
            </Card>
          )
        }
      </Loaded>
      {asking === "resume" && <ResumeDialog count={query.data?.count ?? 0} onClose={onClose} />}
      {asking && asking !== "resume" && <MarkPaidDialog refund={asking} onClose={onClose} />}
    </>
  );
}
