"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { OpenDay } from "@/lib/features/attention/list-open-days";
import { VerdictBadge } from "./verdict-badge";

export function OpenDays({ days }: { days: OpenDay[] }): ReactNode {
  const t = useTranslations("files.daily");
  const dateTime = useDateTime();
  if (days.length === 0) return null;
  return (
    <Card flush title={t("openDays")} description={t("openDaysHint")}>
      <Table label={t("openDays")}>
        <thead>
          <tr>
            <Th className="sm:w-44">{t("day")}</Th>
            <Th className="sm:w-52">{t("result")}</Th>
            <Th>{t("account")}</Th>
          </tr>
        </thead>
        <tbody>
          {days.map(({ fileId, date, accountName, openDifferences }) => (
            <Tr key={fileId}>
              <Td className="whitespace-nowrap">
                <RowLink href={`/files/${fileId}`}>{dateTime(date, "date")}</RowLink>
              </Td>
              <Td>
                <VerdictBadge verdict="differences" count={openDifferences} />
              </Td>
              <Td className="wrap-anywhere">{accountName}</Td>
            </Tr>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}
