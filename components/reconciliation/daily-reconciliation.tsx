"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { OpenDays } from "./open-days";
import { VerdictBadge } from "./verdict-badge";

function AccountDays({ account }: { account: QueryData<"files.days">["accounts"][number] }): ReactNode {
  const t = useTranslations("files.daily");
  const dateTime = useDateTime();
  return (
    <Card flush title={account.name}>
      <Table label={t("pagesOf", { name: account.name })}>
        <thead>
          <tr>
            <Th className="sm:w-44">{t("day")}</Th>
            <Th className="sm:w-52">{t("result")}</Th>
            <Th hideBelow="md">{t("compared")}</Th>
          </tr>
        </thead>
        <tbody>
          {account.days.map(({ date, verdict, openDifferences, fileId, comparedAt }) => (
            <Tr key={date}>
              <Td className="whitespace-nowrap">
                {fileId ? (
                  <RowLink href={`/files/${fileId}`}>{dateTime(date, "date")}</RowLink>
                ) : (
                  dateTime(date, "date")
                )}
              </Td>
              <Td>
                <VerdictBadge verdict={verdict} count={openDifferences} />
              </Td>
              <Td hideBelow="md" className="text-muted">
                {comparedAt && (verdict === "agrees" || verdict === "differences")
                  ? dateTime(comparedAt)
                  : t(`about.${verdict}`)}
              </Td>
            </Tr>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}

export function DailyReconciliation(): ReactNode {
  const t = useTranslations("files.daily");
  const common = useTranslations("common");
  const [cursor, setCursor] = useState<string | null>(null);
  const query = useLiveQuery("files.days", { cursor }, { keepPrevious: true });
  return (
    <>
      <PageHeader
        title={t("title")}
        description={t("description")}
        back={{ href: "/files?job=statement", label: common("nav.files") }}
      />
      <Loaded query={query}>
        {({ accounts, openDays, nextCursor }) => (
          <div className="grid grid-cols-1 gap-4">
            <OpenDays days={openDays} />
            {accounts.map((account) => (
              <AccountDays key={account.id} account={account} />
            ))}
            {accounts.length === 0 && !cursor && (
              <Card>
                <EmptyState
                  kind="no-data"
                  title={t("none")}
                  action={<ButtonLink href="/files?job=statement">{t("upload")}</ButtonLink>}
                >
                  {t("noneHint")}
                </EmptyState>
              </Card>
            )}
            <Pager cursor={cursor} nextCursor={nextCursor} onChange={setCursor} />
          </div>
        )}
      </Loaded>
    </>
  );
}
