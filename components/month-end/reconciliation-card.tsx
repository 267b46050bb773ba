"use client";

import { useTranslations } from "next-intl";
import { useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { monthParams } from "./month-params";

const TONES = {
  agrees: "success",
  differences: "warning",
  partly: "neutral",
  not_compared: "neutral",
} as const;

export function ReconciliationCard(): ReactNode {
  const t = useTranslations("monthEnd");
  const mayOpen = useCan("file.process");
  const [choice] = useQueryStates(monthParams);
  const query = useLiveQuery("monthEnd.reconciliation", choice, { pollMs: false });
  return (
    <Card flush title={t("reconciliation.title")} description={t("reconciliation.hint")}>
      <Loaded query={query}>
        {(accounts) => (
          <Table label={t("reconciliation.title")}>
            <thead>
              <tr>
                <Th>{t("account")}</Th>
                <Th>{t("reconciliation.state")}</Th>
                <Th numeric>{t("reconciliation.daysCompared")}</Th>
                <Th numeric>{t("reconciliation.open")}</Th>
              </tr>
            </thead>
            <tbody>
              {accounts.map(
                ({ providerAccountId, name, state, days, daysCompared, openDifferences, comparisons }) => (
                  <Tr key={providerAccountId}>
                    <Td className="min-w-36 wrap-anywhere">
                      {name}
                      {mayOpen &&
                        comparisons.map(({ fileId, fileName }) => (
                          <Link
                            key={fileId}
                            href={`/files/${fileId}`}
                            className="block w-fit link py-1 text-xs"
                          >
                            {fileName}
                          </Link>
                        ))}
                    </Td>
                    <Td>
                      <Badge tone={TONES[state]}>{t(`reconciliation.states.${state}`)}</Badge>
                    </Td>
                    <Td numeric>
                      {daysCompared} / {days}
                    </Td>
                    <Td numeric>{openDifferences}</Td>
                  </Tr>
                ),
              )}
            </tbody>
          </Table>
        )}
      </Loaded>
    </Card>
  );
}
