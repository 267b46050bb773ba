"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { AccountBadges } from "./account-badges";

const POLL_MS = 10_000;

function AccountTable({ accounts }: { accounts: QueryData<"accounts.list">["data"] }): ReactNode {
  const t = useTranslations("accounts");
  return (
    <Table label={t("title")}>
      <thead>
        <tr>
          <Th>{t("fields.name")}</Th>
          <Th hideBelow="sm">{t("provider")}</Th>
          <Th>{t("health.title")}</Th>
          <Th hideBelow="md">{t("health.lastAnswer")}</Th>
          <Th hideBelow="lg">{t("fields.dayEndTime")}</Th>
          <Th hideBelow="sm" numeric>
            {t("health.waiting")}
          </Th>
        </tr>
      </thead>
      <tbody>
        {accounts.map((account) => (
          <Tr key={account.id}>
            <Td className="wrap-anywhere">
              <RowLink href={`/settings/accounts/${account.id}`}>{account.name}</RowLink>
            </Td>
            <Td hideBelow="sm">{t(`connectors.${account.connector}.name`)}</Td>
            <Td>
              <AccountBadges account={account} />
            </Td>
            <Td hideBelow="md" className="text-muted">
              {account.connector !== "manual" && account.health.lastAnswerAt && (
                <RelativeTime value={account.health.lastAnswerAt} />
              )}
            </Td>
            <Td hideBelow="lg" className="text-muted">
              {account.dayEndTime} {account.timeZone}
            </Td>
            <Td hideBelow="sm" numeric>
              {account.waiting}
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

export function AccountList(): ReactNode {
  const t = useTranslations("accounts");
  const [cursor, setCursor] = useState<string | null>(null);
  const query = useLiveQuery("accounts.list", { cursor }, { keepPrevious: true, pollMs: POLL_MS });
  const add = (
    <ButtonLink variant="primary" href="/settings/accounts/new">
      <Plus aria-hidden />
      {t("add")}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader title={t("title")} description={t("description")} actions={add} />
      <Card flush>
        <Loaded query={query}>
          {({ data, nextCursor }) => (
            <>
              {data.length > 0 ? (
                <AccountTable accounts={data} />
              ) : (
                <EmptyState kind="no-data" title={t("empty")}>
                  {t("emptyHint")}
                </EmptyState>
              )}
              <Pager cursor={cursor} nextCursor={nextCursor} onChange={setCursor} />
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}
