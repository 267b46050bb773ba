import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLineName } from "@/components/payments/use-line-name";
import { Money } from "@/components/ui/money";

interface ShownLine {
  item: { name: string; isShipping: boolean };
  quantity: number;
  amount: number;
}

/** The items that a refund pays back. */
export function RefundLines({ lines, currency }: { lines: ShownLine[]; currency: string }): ReactNode {
  const t = useTranslations("refunds.page");
  const nameOf = useLineName();
  return (
    <ul aria-label={t("items")} className="flex flex-col gap-1.5 text-[13px]">
      {lines.map(({ item, quantity, amount }, index) => (
        <li key={index} className="flex justify-between gap-4">
          <span className="min-w-0 wrap-anywhere">
            {nameOf(item)}{" "}
            <span className="whitespace-nowrap text-muted">
              {quantity > 0 ? !item.isShipping && `× ${quantity}` : t("byAmount")}
            </span>
          </span>
          <Money amount={amount} currency={currency} />
        </li>
      ))}
    </ul>
  );
}
