"use client";

import { clsx } from "clsx";
import { useLocale, useTranslations } from "next-intl";
import { memo, type ReactNode } from "react";
import { LateBadge } from "@/components/refunds/due-date";
import { useDateTime } from "@/components/ui/date-time";
import { Checkbox } from "@/components/ui/input";
import { Money } from "@/components/ui/money";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { isDecidable, type Row } from "./queue-row";
import { AboveLimitBadge, decidersOf, OutcomeBadge, outcomeOf } from "./row-outcome";
import { WarningBadges } from "./warnings";

/** Takes the keyboard's focus, and with it the view, to a row. */
export function focusRow(number: string): void {
  const button = document.getElementById(`row-${number}`);
  button?.focus({ preventScroll: true });
  button?.closest("tr")?.scrollIntoView({ block: "nearest" });
}

interface RowHandlers {
  onOpen: (number: string) => void;
  onTick: (ids: string[], ticked: boolean) => void;
}

const QueueTableRow = memo(function QueueTableRow({
  row,
  isOpen,
  ticked,
  onOpen,
  onTick,
}: RowHandlers & { row: Row; isOpen: boolean; ticked: boolean }): ReactNode {
  const t = useTranslations("approvals.list");
  const locale = useLocale();
  const dateTime = useDateTime();
  const outcome = outcomeOf(row);
  const due = <span className="text-xs text-muted">{t("due", { date: dateTime(row.dueAt, "day") })}</span>;
  const badges = outcome ? (
    <OutcomeBadge outcome={outcome} />
  ) : row.actions.aboveLimit ? (
    <AboveLimitBadge />
  ) : (
    <WarningBadges warnings={row.warnings.filter(({ kind }) => kind !== "late")} />
  );
  const waiting = row.status === "awaiting_approval";
  const approvals =
    waiting &&
    row.approvalsRequired > 1 &&
    t("approvals", { given: row.approvalsGiven, required: row.approvalsRequired });
  return (
    // Every row has one height in every state, so that a decision moves nothing.
    <Tr selected={isOpen} className={clsx("h-14 scroll-mt-12 scroll-mb-16", outcome && "text-muted")}>
      <Td className="pr-0!">
        {isDecidable(row) && (
          <Checkbox
            hideLabel
            label={t("select", { number: row.number })}
            checked={ticked}
            onChange={({ target }) => onTick([row.id], target.checked)}
          />
        )}
      </Td>
      <Td className="pl-1!">
        <div className="flex items-center gap-1.5">
          <button
            id={`row-${row.number}`}
            type="button"
            data-row-link
            className="min-h-6 min-w-0 truncate text-left font-medium outline-none after:absolute after:inset-0 after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2"
            onClick={() => onOpen(row.number)}
          >
            {row.customerName ?? row.order}
            <span className="sr-only"> {row.number}</span>
          </button>
        </div>
        <p className="truncate text-xs text-muted">
          {approvals && <span className="sm:hidden">{approvals} · </span>}
          {row.number}
          {row.reason && ` · ${row.reason[locale]}`}
        </p>
      </Td>
      <Td hideBelow="sm" className="px-0!">
        <div className="flex gap-1 overflow-hidden">{badges}</div>
        <p className="truncate text-xs text-muted not-empty:mt-0.5">
          {waiting ? approvals : decidersOf(row)}
        </p>
      </Td>
      <Td numeric>
        <Money amount={row.amount} currency={row.currency} className="block font-medium" />
        <div className="flex h-5 items-center justify-end gap-1">
          <span className="contents sm:hidden">{badges}</span>
          {waiting && (
            <span className={clsx("contents", outcome && "max-sm:hidden")}>
              <LateBadge refund={row} otherwise={due} />
            </span>
          )}
        </div>
      </Td>
    </Tr>
  );
});

interface QueueTableProps extends RowHandlers {
  rows: Row[];
  openId: string | undefined;
  ticked: ReadonlySet<string>;
}

export function QueueTable({ rows, openId, ticked, onOpen, onTick }: QueueTableProps): ReactNode {
  const t = useTranslations("approvals.list");
  const decidable = rows.filter(isDecidable).map(({ id }) => id);
  return (
    <Table label={t("label")} className="table-fixed">
      <thead>
        <tr>
          <Th className="w-11 pr-0!">
            <Checkbox
              hideLabel
              label={t("selectAll")}
              disabled={decidable.length === 0}
              checked={decidable.length > 0 && decidable.every((id) => ticked.has(id))}
              onChange={({ target }) => onTick(decidable, target.checked)}
            />
          </Th>
          <Th className="pl-1!">{t("request")}</Th>
          <Th hideBelow="sm" className="w-36 px-0!">
            {t("notes")}
          </Th>
          <Th numeric className="w-38">
            {t("amount")}
          </Th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <QueueTableRow
            key={row.id}
            row={row}
            isOpen={row.id === openId}
            ticked={ticked.has(row.id)}
            onOpen={onOpen}
            onTick={onTick}
          />
        ))}
      </tbody>
    </Table>
  );
}
