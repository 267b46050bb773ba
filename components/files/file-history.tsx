"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Card } from "@/components/ui/card";
import { DateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager } from "@/components/ui/pager";
import { RowLink, Table, Td, Th, Tr } from "@/components/ui/table";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { FileStatusBadge } from "./file-status";

function FileLine({ file }: { file: QueryData<"files.list">["data"][number] }): ReactNode {
  const t = useTranslations("files");
  const { done = 0, updated = 0, known = 0, failed = 0 } = file.counts;
  const result =
    file.kind === "statement"
      ? file.openDifferences === 0 && t("history.noDifferences")
      : t("history.rows", { done, updated, known, failed });
  return (
    <Tr>
      <Td className="wrap-anywhere">
        <RowLink href={`/files/${file.id}`}>{file.fileName}</RowLink>
      </Td>
      <Td hideBelow="sm">{t(`kind.${file.kind}`)}</Td>
      <Td>
        <FileStatusBadge file={file} />
      </Td>
      <Td hideBelow="lg">{["running", "done", "stopped"].includes(file.status) && result}</Td>
      <Td hideBelow="md" className="text-muted">
        {file.createdByName ?? t("commandLine")}, <DateTime value={file.createdAt} />
      </Td>
    </Tr>
  );
}

export function FileHistory(): ReactNode {
  const t = useTranslations("files.history");
  const common = useTranslations("common");
  const [cursor, setCursor] = useState<string | null>(null);
  const query = useLiveQuery("files.list", { cursor }, { keepPrevious: true });
  return (
    <Card flush title={t("title")}>
      <Loaded query={query}>
        {({ data, nextCursor }) =>
          data.length === 0 && !cursor ? (
            <EmptyState kind="no-data" title={t("none")}>
              {t("noneHint")}
            </EmptyState>
          ) : (
            <>
              <Table label={t("title")}>
                <thead>
                  <tr>
                    <Th>{t("file")}</Th>
                    <Th hideBelow="sm">{t("job")}</Th>
                    <Th>{common("status")}</Th>
                    <Th hideBelow="lg">{t("result")}</Th>
                    <Th hideBelow="md">{t("uploaded")}</Th>
                  </tr>
                </thead>
                <tbody>
                  {data.map((file) => (
                    <FileLine key={file.id} file={file} />
                  ))}
                </tbody>
              </Table>
              <Pager cursor={cursor} nextCursor={nextCursor} onChange={setCursor} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
