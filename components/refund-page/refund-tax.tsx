import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Money } from "@/components/ui/money";
import { formatRate } from "@/lib/base/money/tax-rate";
import { amountWithoutRate, taxByRate, type TaxedLine } from "@/lib/core/refunds/tax-by-rate";
import type { Json } from "@/lib/entry/dashboard/json";

interface RefundTaxProps {
  refund: { lines: Json<TaxedLine>[]; amount: number; currency: string };
}

/** The KDV that a refund includes, by rate. Nothing if none of its items has a rate. */
export function RefundTax({ refund: { lines, amount, currency } }: RefundTaxProps): ReactNode {
  const t = useTranslations("refunds.tax");
  const locale = useLocale();
  const parts = taxByRate(
    lines.map((line) => ({ taxRate: line.taxRate, amount: BigInt(line.amount), tax: BigInt(line.tax ?? 0) })),
  );
  if (parts.length === 0) return null;
  const rest = amountWithoutRate(BigInt(amount), parts);
  const cell = (figure: bigint | null): ReactNode => (
    <td className="pt-1.5 pl-3 text-right">
      {figure === null ? "–" : <Money amount={figure} currency={currency} />}
    </td>
  );
  return (
    <div className="mt-3.5 border-t pt-3.5">
      <table aria-label={t("label")} className="w-full text-[13px]">
        <thead className="text-xs text-muted">
          <tr>
            {(["rate", "net", "tax", "amount"] as const).map((name) => (
              <th key={name} scope="col" className="pl-3 text-right font-normal first:pl-0 first:text-left">
                {t(name)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {parts.map((part) => (
            <tr key={part.taxRate}>
              <td className="pt-1.5">{formatRate(part.taxRate, locale)}</td>
              {cell(part.net)}
              {cell(part.tax)}
              {cell(part.amount)}
            </tr>
          ))}
          {rest > 0n && (
            <tr>
              <td className="pt-1.5">{t("unknown")}</td>
              {cell(null)}
              {cell(null)}
              {cell(rest)}
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}
