"use client";

import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import type { Figure } from "@/lib/features/reports/read-report";
import type { Report } from "./report-filters";

function Figures({
  label,
  rows,
  currency,
}: {
  label: string;
  rows: [string, Figure][];
  currency: string;
}): ReactNode {
  const t = useTranslations("overview.losses");
  return (
    <div role="group" aria-label={label}>
      <dl className="flex flex-col gap-2 text-[13px]">
        {rows.map(([term, { count, amount }]) => (
          <div
            key={term}
            className={clsx("flex items-baseline justify-between gap-4", count === 0 && "text-muted")}
          >
            <dt>
              {term} <span className="text-muted">{count > 0 && t("count", { count })}</span>
            </dt>
            <dd className="font-medium">
              <Money amount={BigInt(amount)} currency={currency} />
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

/** Money that left in other ways than refunds. A business that has none sees nothing of it. */
export function Losses({ report: { losses, currency } }: { report: Report }): ReactNode {
  const t = useTranslations("overview.losses");
  const mayResolve = useCan("refund.resolve");
  const { overpaid, chargebacks, partial } = losses;
  const isEmpty = [...Object.values(overpaid), ...Object.values(chargebacks)].every(
    ({ count }) => count === 0,
  );
  if (isEmpty && !partial) return null;
  return (
    <>
      {partial && <Alert tone="warning">{t("partial")}</Alert>}
      <div className="grid gap-3 md:grid-cols-2">
        <Card
          title={t("overpaid")}
          description={t("overpaidHint")}
          actions={
            mayResolve &&
            overpaid.open.count > 0 && (
              <Link href="/attention?view=payments" className="link text-[13px]">
                {t("see")}
              </Link>
            )
          }
        >
          <Figures
            label={t("overpaid")}
            currency={currency}
            rows={(["open", "recovered", "written_off"] as const).map((state) => [t(state), overpaid[state]])}
          />
        </Card>
        <Card title={t("chargebacks")} description={t("chargebacksHint")}>
          <Figures
            label={t("chargebacks")}
            currency={currency}
            rows={(["open", "lost", "won"] as const).map((state) => [t(state), chargebacks[state]])}
          />
        </Card>
      </div>
    </>
  );
}
