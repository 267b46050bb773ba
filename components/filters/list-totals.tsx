"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Money } from "@/components/ui/money";
import type { QueryInput } from "@/lib/entry/dashboard/query-types";

/** Adding up can take much longer than reading a page, so it is asked for less often. */
const POLL_MS = 30_000;

interface ListTotalsProps<List extends "payments" | "refunds"> {
  list: List;
  filters: QueryInput<`${List}.totals`>;
}

/** The count and the sum of each currency, for all pages of a list. Its height is fixed before they arrive. */
export function ListTotals<List extends "payments" | "refunds">({
  list,
  filters,
}: ListTotalsProps<List>): ReactNode {
  const t = useTranslations("common.totals");
  const whole = { ...filters, cursor: undefined, sort: undefined, direction: undefined };
  const name: "payments.totals" | "refunds.totals" = `${list}.totals`;
  const { data, isError } = useLiveQuery(name, whole, { pollMs: POLL_MS });
  const kind: "payments" | "refunds" = list;
  return (
    <div
      role="group"
      aria-label={t("label")}
      tabIndex={data && data.length > 1 ? 0 : undefined}
      className="flex h-10 items-center gap-5 overflow-x-auto border-b px-4 text-[13px] whitespace-nowrap text-muted"
    >
      {data?.map(({ currency, count, amount }) => (
        <p key={currency}>
          {t(kind, { count })} ·{" "}
          <Money amount={BigInt(amount)} currency={currency} className="font-medium text-ink" />
        </p>
      )) ?? t(isError ? "failed" : "loading")}
    </div>
  );
}
