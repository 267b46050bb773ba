import { clsx } from "clsx";
import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import type { Json } from "@/lib/entry/dashboard/json";
import type { RefundSummary } from "@/lib/features/refund-views/summarize-refunds";
import { RefundProgress } from "./refund-progress";
import { RefundStatusBadge } from "./refund-status";

interface CellProps {
  refund: Json<RefundSummary>;
  /** Classes that keep long text inside this table's column. */
  fit: string;
}

export function StatusAndProgress({ refund, fit }: CellProps): ReactNode {
  return (
    <>
      <RefundStatusBadge status={refund.status} inDoubt={refund.inDoubt} />
      <p className={clsx("mt-0.5 text-xs text-muted", fit)}>
        <RefundProgress refund={refund} />
      </p>
    </>
  );
}

export function ReasonAndRequester({ refund, fit }: CellProps): ReactNode {
  const locale = useLocale();
  return (
    <>
      <p className={clsx("truncate", fit)}>{refund.reason?.[locale]}</p>
      <p className={clsx("truncate text-xs text-muted", fit)}>{refund.requester}</p>
    </>
  );
}
