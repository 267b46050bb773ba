"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Checkbox } from "@/components/ui/input";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Json } from "@/lib/entry/dashboard/json";
import { MAX_TRANSFERS_PER_RUN } from "@/lib/features/payout-runs/limits";
import type { TransferRow } from "@/lib/features/payout-runs/list-waiting";

type Transfer = Json<TransferRow>;

export interface Selection {
  selectable: string[];
  ids: string[];
  amount: number;
  set: (ids: string[]) => void;
}

/** A row that can no longer be chosen drops out by itself. */
export function useSelection(selectable: readonly Transfer[]): Selection {
  const [picked, set] = useState<string[]>([]);
  const rows = selectable.filter(({ id }) => picked.includes(id));
  return {
    set,
    selectable: selectable.map(({ id }) => id),
    ids: rows.map(({ id }) => id),
    amount: rows.reduce((total, { amount }) => total + amount, 0),
  };
}

interface TransferTableProps<Row> {
  label: string;
  rows: Row[];
  currency: string;
  selection: Selection;
  /** What "select all" takes, if not all that can be chosen. */
  all?: string[];
  stateOf: (row: Row) => ReactNode;
}

export function TransferTable<Row extends Transfer>(props: TransferTableProps<Row>): ReactNode {
  const t = useTranslations("payouts.table");
  const { selectable, ids, set } = props.selection;
  const all = (props.all ?? selectable).slice(0, MAX_TRANSFERS_PER_RUN);
  const hasChoice = selectable.length > 0;
  return (
    <Table label={props.label}>
      <thead>
        <tr>
          {hasChoice && (
            <Th className="w-10">
              <Checkbox
                hideLabel
                label={t("selectAll")}
                disabled={all.length === 0}
                checked={all.length > 0 && all.every((id) => ids.includes(id))}
                onChange={(event) => set(event.target.checked ? all : [])}
              />
            </Th>
          )}
          <Th>{t("refund")}</Th>
          <Th hideBelow="md">{t("iban")}</Th>
          <Th numeric>{t("amount")}</Th>
          <Th className="sm:w-2/5">{t("state")}</Th>
        </tr>
      </thead>
      <tbody>
        {props.rows.map((row) => (
          <Tr key={row.id}>
            {hasChoice && (
              <Td>
                <Checkbox
                  hideLabel
                  label={t("select", { number: row.number })}
                  disabled={!selectable.includes(row.id)}
                  checked={ids.includes(row.id)}
                  onChange={(event) =>
                    set(event.target.checked ? [...ids, row.id] : ids.filter((id) => id !== row.id))
                  }
                />
              </Td>
            )}
            <Td>
              <Link href={`/refunds/${row.number}`} className="mr-2 link whitespace-nowrap">
                {row.number}
              </Link>
              <span className="wrap-anywhere text-muted max-sm:block">{row.customerName}</span>
            </Td>
            <Td hideBelow="md" className="whitespace-nowrap tabular-nums">
              {row.maskedIban}
            </Td>
            <Td numeric>
              <Money amount={row.amount} currency={props.currency} />
            </Td>
            <Td>{props.stateOf(row)}</Td>
          </Tr>
        ))}
      </tbody>
    </Table>
  );
}
