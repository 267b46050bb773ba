"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Money } from "@/components/ui/money";
import type { Row } from "./queue-row";

const ROWS_AT_ONCE = 100;

interface BulkRowsProps {
  label: string;
  rows: readonly Row[];
  control?: (row: Row) => ReactNode;
  remark: (row: Row) => ReactNode;
  /** Lines beneath the row. */
  details?: (row: Row) => ReactNode;
}

/** The rows of a bulk decision's preview or result. Thousands are drawn a hundred at a time. */
export function BulkRows({ label, rows, control, remark, details }: BulkRowsProps): ReactNode {
  const t = useTranslations("approvals.bulk");
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  return (
    <div tabIndex={0} className="relative max-h-[40dvh] overflow-y-auto rounded-lg border text-[13px]">
      <ul aria-label={label} className="divide-y">
        {rows.slice(0, shown).map((row) => (
          <li key={row.id} className="flex flex-wrap items-center gap-x-3 gap-y-1 px-3 py-1.5">
            {control?.(row)}
            <span className="flex min-w-0 flex-1 basis-32 items-center gap-2">
              <span className="font-medium whitespace-nowrap tabular-nums">{row.number}</span>
              <span className="truncate text-muted">{row.customerName ?? row.order}</span>
            </span>
            <span className="flex items-center gap-1 empty:hidden max-sm:order-last max-sm:w-full sm:max-w-80">
              {remark(row)}
            </span>
            <Money amount={row.amount} currency={row.currency} className="text-right sm:min-w-26" />
            {details && (
              <div className="order-last w-full text-xs wrap-anywhere text-muted empty:hidden">
                {details(row)}
              </div>
            )}
          </li>
        ))}
      </ul>
      {rows.length > shown && (
        <div className="border-t p-2 text-center">
          <Button size="sm" variant="ghost" onClick={() => setShown(shown + ROWS_AT_ONCE)}>
            {t("showMore", { count: rows.length - shown })}
          </Button>
        </div>
      )}
    </div>
  );
}
