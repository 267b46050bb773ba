import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Money } from "@/components/ui/money";
import type { Total } from "./queue-row";

/** One sum per currency, with sandbox money apart. It fills a flex row that wraps. */
export function Totals({ totals }: { totals: readonly Total[] }): ReactNode {
  const t = useTranslations("common");
  const hasSandbox = totals.some(({ sandbox }) => sandbox);
  return [false, true].map((sandbox) => {
    const group = totals.filter((total) => total.sandbox === sandbox);
    if (group.length === 0) return null;
    return (
      <span key={String(sandbox)} className="flex flex-wrap gap-x-2">
        {hasSandbox && <span className="text-muted">{t(sandbox ? "sandbox" : "live")}: </span>}
        {group.map(({ amount, currency }) => (
          <Money key={currency} amount={amount} currency={currency} className="font-semibold" />
        ))}
      </span>
    );
  });
}
