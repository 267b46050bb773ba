"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DateTime, useDateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { Money, useMoney } from "@/components/ui/money";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import { createRunAction } from "@/lib/entry/dashboard/actions/payouts";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { MAX_TRANSFERS_PER_RUN, MAX_WAITING_SHOWN } from "@/lib/features/payout-runs/limits";
import { RunStatus } from "./run-status";
import { TransferTable, useSelection } from "./transfer-table";

const POLL_MS = 30_000;

function Waiting({ group }: { group: QueryData<"payouts.waiting">["groups"][number] }): ReactNode {
  const t = useTranslations("payouts");
  const [money, dateTime, router] = [useMoney(), useDateTime(), useRouter()];
  const { accountName: account, currency, rows } = group;
  const selection = useSelection(rows.filter(({ obstacle }) => !obstacle));
  const count = selection.ids.length;
  const create = useAction(createRunAction, {
    toastProblem: true,
    onSuccess: ({ run }) => router.push(`/payouts/${run}`),
  });
  const title = t("waiting.title", { account, currency });
  const limit = t("waiting.limit", { limit: MAX_TRANSFERS_PER_RUN });
  return (
    <Card
      flush
      title={title}
      description={count > 0 ? t("selected", { count, amount: money(selection.amount, currency) }) : limit}
      actions={
        <Button
          variant="primary"
          pending={create.pending}
          disabledReason={count === 0 ? t("selectFirst") : count > MAX_TRANSFERS_PER_RUN ? limit : null}
          reasonAs="tooltip"
          onClick={() => create.run({ refundIds: selection.ids })}
        >
          {t("waiting.create")}
        </Button>
      }
    >
      <TransferTable
        label={title}
        rows={rows}
        currency={currency}
        selection={selection}
        stateOf={({ obstacle, dueAt, otherHolder, usedFor }) => (
          <>
            <p className={obstacle ? "text-warning" : "text-muted"}>
              {obstacle ? t(`obstacles.${obstacle}`) : t("waiting.due", { date: dateTime(dueAt, "date") })}
            </p>
            {otherHolder && <p className="text-warning">{t("waiting.otherHolder")}</p>}
            {usedFor.length > 0 && (
              <p className="text-warning">{t("waiting.usedFor", { numbers: usedFor.join(", ") })}</p>
            )}
          </>
        )}
      />
    </Card>
  );
}

function Runs(): ReactNode {
  const t = useTranslations("payouts");
  const [cursor, setCursor] = useState<string | null>(null);
  const query = useLiveQuery("payouts.runs", { cursor }, { keepPrevious: true, pollMs: POLL_MS });
  return (
    <Loaded query={query}>
      {({ data, nextCursor }) =>
        data.length > 0 && (
          <Card flush title={t("runs")}>
            <Table label={t("runs")}>
              <thead>
                <tr>
                  <Th>{t("table.run")}</Th>
                  <Th hideBelow="sm">{t("table.made")}</Th>
                  <Th hideBelow="md">{t("table.account")}</Th>
                  <Th numeric hideBelow="sm">
                    {t("table.count")}
                  </Th>
                  <Th numeric>{t("table.amount")}</Th>
                  <Th>{t("table.state")}</Th>
                </tr>
              </thead>
              <tbody>
                {data.map((run) => (
                  <Tr key={run.run}>
                    <Td className="whitespace-nowrap">
                      <RowLink href={`/payouts/${run.run}`}>{run.run}</RowLink>
                    </Td>
                    <Td hideBelow="sm">
                      <DateTime value={run.createdAt} />
                    </Td>
                    <Td hideBelow="md" className="wrap-anywhere">
                      {run.accountName}
                    </Td>
                    <Td numeric hideBelow="sm">
                      {run.count}
                    </Td>
                    <Td numeric>
                      <Money amount={run.amount} currency={run.currency} />
                    </Td>
                    <Td>
                      <RunStatus status={run.status} />
                    </Td>
                  </Tr>
                ))}
              </tbody>
            </Table>
            <Pager cursor={cursor} nextCursor={nextCursor} onChange={setCursor} />
          </Card>
        )
      }
    </Loaded>
  );
}

export function PayoutsPage(): ReactNode {
  const t = useTranslations("payouts");
  const common = useTranslations("common");
  const query = useLiveQuery("payouts.waiting", {}, { pollMs: POLL_MS });
  return (
    <>
      <PageHeader title={common("nav.payouts")} description={t("description")} />
      <div className="flex flex-col gap-4">
        <Loaded query={query}>
          {({ groups, hasMore }) => (
            <>
              {hasMore && <Alert>{t("waiting.more", { limit: MAX_WAITING_SHOWN })}</Alert>}
              {groups.map((group) => (
                <Waiting key={group.key} group={group} />
              ))}
              {groups.length === 0 && (
                <Card flush>
                  <EmptyState kind="done" title={t("waiting.none")}>
                    {t("waiting.noneHint")}
                  </EmptyState>
                </Card>
              )}
            </>
          )}
        </Loaded>
        <Runs />
      </div>
    </>
  );
}
