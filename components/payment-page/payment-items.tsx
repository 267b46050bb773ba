import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { BreakdownBar } from "@/components/payments/breakdown";
import { useLineName } from "@/components/payments/use-line-name";
import { Money, useMoney } from "@/components/ui/money";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { formatRate } from "@/lib/base/money/tax-rate";
import type { ItemJson } from "@/lib/features/payment-views/payment-json";

export function PaymentItems({ items, currency }: { items: ItemJson[]; currency: string }): ReactNode {
  const t = useTranslations("payments");
  const money = useMoney();
  const locale = useLocale();
  const nameOf = useLineName();
  const figure = (amount: number): ReactNode => (
    <Money amount={amount} currency={currency} className={amount === 0 ? "text-muted" : undefined} />
  );
  return (
    <Table label={t("items.title")}>
      <thead>
        <tr>
          <Th>{t("items.item")}</Th>
          <Th numeric>{t("breakdown.amount")}</Th>
          <Th numeric hideBelow="sm">
            {t("breakdown.refunded")}
          </Th>
          <Th numeric hideBelow="sm">
            {t("breakdown.reserved")}
          </Th>
          <Th numeric>{t("breakdown.refundable")}</Th>
        </tr>
      </thead>
      <tbody>
        {items.map((item) => {
          if (item.kind === "discount") {
            return (
              <Tr key={item.id}>
                <Td colSpan={5} className="py-2!">
                  <p className="font-medium wrap-anywhere">{nameOf(item)}</p>
                  <p className="text-xs text-muted">
                    {t("items.discountHint", { amount: money(-item.listedAmount, currency) })}
                  </p>
                </Td>
              </Tr>
            );
          }
          const isItem = item.kind === "item";
          const taken = item.refundedQuantity + item.reservedQuantity;
          const facts = [
            isItem && t("items.units", { count: item.quantity }),
            isItem && taken > 0 && t("items.unitsTaken", { count: taken }),
            item.taxRate !== null && t("items.taxRate", { rate: formatRate(item.taxRate, locale) }),
            item.listedAmount !== item.amount &&
              t("items.listed", { amount: money(item.listedAmount, currency) }),
          ];
          return (
            <Tr key={item.id}>
              <Td className="py-2!">
                <p title={item.reference} className="font-medium wrap-anywhere">
                  {nameOf(item)}
                </p>
                <p className="text-xs text-muted">{facts.filter(Boolean).join(" · ")}</p>
                {item.refunded + item.reserved > 0 && (
                  <BreakdownBar of={item} currency={currency} className="mt-1.5 max-w-40" />
                )}
              </Td>
              <Td numeric>{figure(item.amount)}</Td>
              <Td numeric hideBelow="sm">
                {figure(item.refunded)}
              </Td>
              <Td numeric hideBelow="sm">
                {figure(item.reserved)}
              </Td>
              <Td numeric className="font-medium">
                {figure(item.refundable)}
              </Td>
            </Tr>
          );
        })}
      </tbody>
    </Table>
  );
}
