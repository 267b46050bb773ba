"use client";

import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Card } from "@/components/ui/card";
import { DateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { SelectFilter } from "@/components/ui/filter-bar";
import { Pager } from "@/components/ui/pager";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { DeliveryBadge } from "./delivery-badge";
import { DeliveryPanel } from "./delivery-panel";
import { DELIVERY_STATUSES, deliveryFilters, openDelivery } from "./delivery-params";

interface TableProps {
  deliveries: QueryData<"webhooks.deliveries">["data"];
  onOpen: (deliveryId: string) => void;
}

function DeliveryTable({ deliveries, onOpen }: TableProps): ReactNode {
  const t = useTranslations("webhooks.log");
  const common = useTranslations("common");
  return (
    <Table label={t("title")}>
      <thead>
        <tr>
          <Th>{t("event")}</Th>
          <Th>{common("status")}</Th>
          <Th>{t("refund")}</Th>
          <Th hideBelow="lg">{t("receiver")}</Th>
          <Th hideBelow="sm">{t("time")}</Th>
        </tr>
      </thead>
      <tbody>
        {deliveries.map((delivery) => (
          <Tr key={delivery.id}>
            <Td>
              <button
                type="button"
                data-row-link
                className="rounded-xs text-left font-mono wrap-anywhere after:absolute after:inset-0"
                onClick={() => onOpen(delivery.id)}
              >
                {delivery.type}
              </button>
            </Td>
            <Td>
              <DeliveryBadge {...delivery} />
            </Td>
            <Td className="whitespace-nowrap tabular-nums">{delivery.refundNumber}</Td>
            <Td hideBelow="lg" className="max-w-80 truncate text-muted">
              {delivery.url}
            </Td>
            <Td hideBelow="sm" className="text-muted">
              <DateTime value={delivery.createdAt} style="seconds" />
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}

export function DeliveryLog({ partnerId }: { partnerId: string }): ReactNode {
  const t = useTranslations("webhooks.log");
  const common = useTranslations("common");
  const [filters, setFilters] = useQueryStates(deliveryFilters);
  const [{ delivery: openId }, setOpen] = useQueryStates(openDelivery);
  const endpoints = useLiveQuery("webhooks.endpoints", { partnerId }, { pollMs: false }).data ?? [];
  const query = useLiveQuery("webhooks.deliveries", { partnerId, ...filters }, { keepPrevious: true });
  return (
    <Card
      flush
      title={t("title")}
      description={t("description")}
      actions={
        <>
          <SelectFilter
            label={t("receiver")}
            value={filters.endpoint}
            onChange={(endpoint) => void setFilters({ endpoint, cursor: null })}
            options={[
              ...endpoints.map(({ id, url, description }) => ({ value: id, label: description ?? url })),
              { value: "callbacks", label: t("callbacks") },
            ]}
          />
          <SelectFilter
            label={common("status")}
            value={filters.status}
            onChange={(status) => void setFilters({ status, cursor: null })}
            options={DELIVERY_STATUSES.map((value) => ({ value, label: t(`status.${value}`) }))}
          />
        </>
      }
    >
      <Loaded query={query}>
        {({ data, nextCursor }) => (
          <>
            {data.length > 0 ? (
              <DeliveryTable deliveries={data} onOpen={(delivery) => void setOpen({ delivery })} />
            ) : Object.values(filters).some(Boolean) ? (
              <EmptyState kind="no-matches" title={common("noMatches")}>
                {common("noMatchesHint")}
              </EmptyState>
            ) : (
              <EmptyState kind="no-data" title={t("empty")}>
                {t("emptyHint")}
              </EmptyState>
            )}
            <Pager
              cursor={filters.cursor}
              nextCursor={nextCursor}
              onChange={(cursor) => void setFilters({ cursor })}
            />
          </>
        )}
      </Loaded>
      {openId && <DeliveryPanel deliveryId={openId} onClose={() => void setOpen({ delivery: null })} />}
    </Card>
  );
}
