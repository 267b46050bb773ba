import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLineName } from "@/components/payments/use-line-name";
import { Money } from "@/components/ui/money";
import type { Line } from "@/lib/db/models";
import type { Json } from "@/lib/entry/dashboard/json";

/** The items that a refund pays back. */
export function RefundLines({ lines, currency }: { lines: Json<Line>[]; currency: string }): ReactNode {
  const t = useTranslations("refunds.page");
  const nameOf = useLineName();
  return (
    <ul aria-label={t("items")} className="flex flex-col gap-1.5 text-[13px]">
      {lines.map(({ itemId, item, quantity, amount }) => (
        <li key={itemId} className="flex justify-between gap-4">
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
