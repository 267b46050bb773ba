"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useResultText } from "@/components/dashboard/use-result-text";
import { Badge } from "@/components/ui/badge";
import { useMoney } from "@/components/ui/money";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { SaleFinding } from "@/lib/core/payments/compare-with-provider";

const FIGURES = ["amount", "refunded", "remaining"] as const;
const SENTENCES = ["missing", "unpaid", "date", "taken", "unread"] as const;

/** Our figures of a sale beside its provider's, as they were when it was read. */
export function SaleComparison({ finding, currency }: { finding: SaleFinding; currency: string }): ReactNode {
  const t = useTranslations("payments.cases.sale");
  const money = useMoney();
  const { differences, items = [], message } = finding;
  const resultText = useResultText();
  const theirCurrency = finding.currency ?? currency;
  const isOtherMoney = differences.includes("currency");
  const rows = [
    ...FIGURES.flatMap((name) => {
      const figure = finding[name];
      // Where only the rest is known, too large a rest is what tells of another amount.
      const standsForAmount = name === (finding.amount ? "amount" : "remaining");
      const differs =
        differences.includes(name) || (standsForAmount && (isOtherMoney || differences.includes("amount")));
      return figure ? { ...figure, name: t(name), differs } : [];
    }),
    ...items.map((item) => ({ ...item, differs: true })),
  ];
  return (
    <>
      {SENTENCES.filter((name) => differences.includes(name)).map((name) => (
        <p key={name} className="text-[13px]">
          {t(name)}
        </p>
      ))}
      {message && (
        <p className="text-[13px] wrap-anywhere text-muted">
          {t("lastTry", { message: resultText(message) })}
        </p>
      )}
      {rows.length > 0 && (
        <div className="overflow-clip rounded-lg border">
          <Table label={t("label")}>
            <thead>
              <tr>
                <Th>{t("figure")}</Th>
                <Th numeric>{t("ours")}</Th>
                <Th numeric>{t("theirs")}</Th>
              </tr>
            </thead>
            <tbody>
              {rows.map(({ name, ours, theirs, differs }, index) => (
                <Tr key={index}>
                  <Td className="wrap-anywhere">
                    {name} {differs && <Badge tone="danger">{t("differs")}</Badge>}
                  </Td>
                  <Td numeric>{money(ours, currency)}</Td>
                  <Td numeric className={differs ? "font-medium" : undefined}>
                    {theirs === null ? t("noItem") : money(theirs, theirCurrency)}
                  </Td>
                </Tr>
              ))}
            </tbody>
          </Table>
        </div>
      )}
    </>
  );
}
