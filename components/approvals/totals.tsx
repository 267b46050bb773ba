import type { ReactNode } from "react";
import { SandboxBadge } from "@/components/payments/sandbox-badge";
import { Money } from "@/components/ui/money";
import type { Total } from "./queue-row";

/** One sum per currency, with sandbox money apart. */
export function Totals({ totals }: { totals: readonly Total[] }): ReactNode {
  return [false, true].map((sandbox) => {
    const group = totals.filter((total) => total.sandbox === sandbox);
    if (group.length === 0) return null;
    return (
      <span key={String(sandbox)} className="contents">
        {sandbox && <SandboxBadge sandbox />}
        {group.map(({ amount, currency }) => (
          <Money key={currency} amount={amount} currency={currency} className="font-semibold" />
        ))}
      </span>
    );
  });
}
