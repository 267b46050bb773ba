import { clsx } from "clsx";
import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import { formatMoney } from "@/lib/base/money/format-money";

interface MoneyProps {
  /** Minor units. */
  amount: number | bigint;
  currency: string;
  className?: string;
}

export function Money({ amount, currency, className }: MoneyProps): ReactNode {
  return (
    // The browser's Intl can know a rare currency by another sign than the server's.
    <span suppressHydrationWarning className={clsx("whitespace-nowrap tabular-nums", className)}>
      {formatMoney(amount, currency, useLocale())}
    </span>
  );
}

/** For an amount inside a sentence. */
export function useMoney(): (amount: number | bigint, currency: string) => string {
  const locale = useLocale();
  return (amount, currency) => formatMoney(amount, currency, locale);
}
