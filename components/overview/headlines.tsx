"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { listHref, refundedHref } from "./links";
import type { Report } from "./report-filters";
import { Tile, Tiles } from "./tile";
import { useFigures } from "./use-figures";

export function Headlines({ report }: { report: Report }): ReactNode {
  const t = useTranslations("overview");
  const { amount, rate, wait } = useFigures(report);
  const { paid, refunded, previous, approvals } = report;
  const before = (value: string): ReactNode => <p suppressHydrationWarning>{t("previous", { value })}</p>;
  return (
    <Tiles>
      <Tile label={t("refunded")} href={refundedHref(report)} value={amount(refunded)}>
        <p>{t("refundCount", { count: refunded.count })}</p>
        {before(amount(previous.refunded))}
      </Tile>
      <Tile label={t("paid")} href={listHref("payments", report)} value={amount(paid)}>
        <p>{t("paymentCount", { count: paid.count })}</p>
        {before(amount(previous.paid))}
      </Tile>
      <Tile label={t("rate")} value={rate(report.rateBasisPoints)}>
        <p>{t("rateHint")}</p>
        {before(rate(previous.rateBasisPoints))}
      </Tile>
      <Tile label={t("meanWait")} value={wait(approvals.meanSeconds)}>
        {t("approvedCount", { count: approvals.count })}
      </Tile>
    </Tiles>
  );
}
