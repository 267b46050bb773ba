"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { closeNoticeAction } from "@/lib/entry/dashboard/actions/attention";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { EvidenceDialog } from "./evidence-dialog";

/** Providers' notices about sales that we lack. */
export function NoticeTable({ rows }: { rows: QueryData<"attention.list">["notices"] }): ReactNode {
  const t = useTranslations("attention");
  const [closing, setClosing] = useState<string | null>(null);
  return (
    <>
      <Table label={t("notices.title")}>
        <thead>
          <tr>
            <Th>{t("notices.sale")}</Th>
            <Th>{t("notices.says")}</Th>
            <Th hideBelow="md">{t("columns.opened")}</Th>
            <Th numeric>
              <span className="sr-only">{t("notices.close")}</span>
            </Th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ id, reference, account, paid, amount, currency, receivedAt }) => (
            <Tr key={id}>
              <Td className="wrap-anywhere">
                {reference}
                <p className="text-muted">{account.name}</p>
              </Td>
              <Td>
                <p>{t(paid ? "notices.paid" : "notices.failed")}</p>
                {amount !== null && currency && <Money amount={amount} currency={currency} />}
              </Td>
              <Td hideBelow="md" className="text-muted">
                <RelativeTime value={receivedAt} />
              </Td>
              <Td numeric>
                <Button onClick={() => setClosing(id)}>{t("notices.close")}</Button>
              </Td>
            </Tr>
          ))}
        </tbody>
      </Table>
      {closing && (
        <EvidenceDialog
          paid={false}
          title={t("notices.closeTitle")}
          description={t("notices.closeText")}
          confirmLabel={t("notices.close")}
          action={closeNoticeAction}
          inputOf={({ evidence }) => ({ noticeId: closing, evidence })}
          success={t("notices.closed")}
          onClose={() => setClosing(null)}
        />
      )}
    </>
  );
}
