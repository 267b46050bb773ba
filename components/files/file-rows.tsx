"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { SandboxBadge } from "@/components/dashboard/sandbox-badge";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { FormatMenu } from "@/components/filters/export-menu";
import { Button } from "@/components/ui/button";
import { buttonClass } from "@/components/ui/button-class";
import { Card } from "@/components/ui/card";
import { DateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Pager } from "@/components/ui/pager";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { RowOutcome } from "@/lib/db/models";
import { type FileView, type RowView, useOutcomeLabel } from "./file-view";
import { OutcomeTiles } from "./outcome-tiles";
import { RowOutcomeCell } from "./row-outcome";

function Line({ file, row }: { file: FileView; row: RowView }): ReactNode {
  const t = useTranslations("files.rows");
  const { reference, paymentId, amount, currency, refund } = row;
  const theirs = amount !== undefined && currency && <Money amount={amount} currency={currency} />;
  const ours = file.kind === "statement" && refund && (
    <Money amount={refund.amount} currency={refund.currency} />
  );
  return (
    <Tr className="align-top *:py-2.5">
      {!file.isDaily && <Td className="text-muted tabular-nums">{row.line}</Td>}
      <Td className="min-w-24 wrap-anywhere">
        <div className="flex flex-wrap items-center gap-x-2">
          {paymentId ? (
            <Link className="link" href={`/payments/${paymentId}`}>
              {reference || row.providerRefundId}
            </Link>
          ) : (
            reference || row.providerRefundId
          )}
          <SandboxBadge compact sandbox={!file.sandbox && row.sandbox === true} />
        </div>
        <p className="text-xs text-muted">{row.customer}</p>
        <div className="sm:hidden">
          {theirs}
          {ours && (
            <p className="text-xs text-muted">
              {t("ours")}: {ours}
            </p>
          )}
        </div>
      </Td>
      {file.kind !== "refunds" && <Td hideBelow="md">{row.at && <DateTime value={row.at} />}</Td>}
      <Td numeric hideBelow="sm">
        {theirs}
      </Td>
      {file.kind === "statement" && (
        <Td numeric hideBelow="sm">
          {ours}
        </Td>
      )}
      <Td className="w-1/2">
        <RowOutcomeCell file={file} row={row} />
      </Td>
    </Tr>
  );
}

export function FileRows({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files.rows");
  const result = useTranslations("files.result");
  const labelOf = useOutcomeLabel(file);
  const [filter, setFilter] = useState<{ outcome: RowOutcome | null; open: boolean; cursor: string | null }>({
    outcome: null,
    open: false,
    cursor: null,
  });
  const { outcome, open, cursor } = filter;
  const show = (only: RowOutcome | null, onlyOpen = false): void =>
    setFilter({ outcome: only, open: onlyOpen, cursor: null });
  const stage = `${file.version} ${file.status} ${file.undoneAt} ${file.isDaily && file.openDifferences}`;
  const query = useLiveQuery("files.rows", { fileId: file.id, ...filter }, { keepPrevious: true, stage });
  const format = /\.xlsx$/i.test(file.fileName) ? "xlsx" : "csv";
  const actions = (
    <>
      {outcome && (
        <Button size="sm" variant="ghost" onClick={() => show(null)}>
          {t("all")}
        </Button>
      )}
      {file.kind === "statement" && (
        <>
          {(open || file.openDifferences > 0) && (
            <Button
              size="sm"
              aria-pressed={open}
              className="aria-pressed:border-accent! aria-pressed:bg-accent-soft!"
              onClick={() => show(null, !open)}
            >
              {t("onlyOpen", { count: file.openDifferences })}
            </Button>
          )}
          <FormatMenu
            size="sm"
            hint={t(open ? "exportOpen" : "exportAll")}
            hrefOf={(chosen) => `/api/dashboard/files/${file.id}/reconciliation.${chosen}?open=${open}`}
          />
        </>
      )}
      {Boolean(file.counts.failed) && (
        <a
          download
          className={buttonClass({ size: "sm" })}
          href={`/api/dashboard/files/${file.id}/failed-rows.${format}`}
        >
          <Download aria-hidden />
          {result("failedRows")}
        </a>
      )}
    </>
  );
  return (
    <>
      <OutcomeTiles file={file} value={outcome} onChange={show} />
      <Card flush title={outcome ? labelOf(outcome) : t(open ? "open" : "all")} actions={actions}>
        <Loaded query={query}>
          {({ data, nextCursor }) =>
            data.length === 0 ? (
              <EmptyState
                kind="no-matches"
                title={t(
                  file.isFromCommandLine
                    ? "notKept"
                    : open && file.openDifferences === 0
                      ? "noneOpen"
                      : "none",
                )}
              />
            ) : (
              <>
                <Table label={t("label")}>
                  <thead>
                    <tr>
                      {!file.isDaily && <Th>{t("line")}</Th>}
                      <Th>{t("reference")}</Th>
                      {file.kind !== "refunds" && <Th hideBelow="md">{t("date")}</Th>}
                      {(file.kind === "statement"
                        ? (["theirs", "ours"] as const)
                        : (["amount"] as const)
                      ).map((name) => (
                        <Th key={name} numeric hideBelow="sm">
                          {t(name === "theirs" && file.layout?.isBank ? "atBank" : name)}
                        </Th>
                      ))}
                      <Th>{t("outcome")}</Th>
                    </tr>
                  </thead>
                  <tbody>
                    {data.map((row) => (
                      <Line key={row.position} file={file} row={row} />
                    ))}
                  </tbody>
                </Table>
                <Pager
                  cursor={cursor}
                  nextCursor={nextCursor}
                  onChange={(next) => setFilter({ ...filter, cursor: next })}
                />
              </>
            )
          }
        </Loaded>
      </Card>
    </>
  );
}
