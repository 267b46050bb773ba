import type { ReactNode } from "react";
import { Money } from "@/components/ui/money";
import type { Total } from "./queue-row";

/** One sum per currency. */
export function Totals({ totals }: { totals: readonly Total[] }): ReactNode {
  if (totals.length === 0) return null;
  return (
    <span className="flex flex-wrap gap-x-2">
      {totals.map(({ amount, currency }) => (
        <Money key={currency} amount={amount} currency={currency} className="font-semibold" />
      ))}
    </span>
  );
}
