"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { DateTime } from "@/components/ui/date-time";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { OutcomeBadge, PartnerName, useProtocolName } from "./request-words";

interface RequestTableProps {
  requests: QueryData<"requests.list">["data"];
  partners: readonly { id: string; name: string }[];
  openId: string | null;
  onOpen: (id: string) => void;
}

export function RequestTable({ requests, partners, openId, onOpen }: RequestTableProps): ReactNode {
  const t = useTranslations("requests");
  const common = useTranslations("common");
  const protocolName = useProtocolName();
  return (
    <Table label={common("nav.requests")}>
      <thead>
        <tr>
          <Th hideBelow="sm">{t("received")}</Th>
          <Th>{t("request")}</Th>
          <Th hideBelow="xl">{t("subject")}</Th>
          <Th hideBelow="md">{t("partner")}</Th>
          <Th hideBelow="lg">{t("protocol")}</Th>
          <Th>{t("outcome")}</Th>
        </tr>
      </thead>
      <tbody>
        {requests.map((request) => (
          <Tr key={request.seq} selected={request.id === openId}>
            <Td hideBelow="sm" className="whitespace-nowrap text-muted">
              <DateTime value={request.receivedAt} style="seconds" />
            </Td>
            <Td className="w-full max-w-0">
              <button
                type="button"
                data-row-link
                onClick={() => onOpen(request.id)}
                className="block w-full cursor-pointer truncate py-1 text-left font-mono text-xs after:absolute after:inset-0"
              >
                {request.method} {request.path}
              </button>
              <DateTime value={request.receivedAt} style="seconds" className="text-xs text-muted sm:hidden" />
            </Td>
            <Td hideBelow="xl">
              <div className="max-w-36 truncate">{request.subject}</div>
            </Td>
            <Td hideBelow="md">
              <PartnerName partner={partners.find(({ id }) => id === request.partnerId)} />
            </Td>
            <Td hideBelow="lg" className="whitespace-nowrap">
              {protocolName(request.protocol)}
            </Td>
            <Td className="whitespace-nowrap">
              <OutcomeBadge outcome={request.outcome} />
              {request.refundStatus && (
                <span className="text-xs text-muted max-md:block md:ml-2">
                  {common(`refundStatus.${request.refundStatus}`)}
                </span>
              )}
            </Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
