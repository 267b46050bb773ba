"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { StackedBar } from "@/components/ui/progress-bar";
import { RowLink } from "@/components/ui/table";
import { reasonLabel } from "@/lib/features/i18n/reason-label";
import { NO_REASON, OWN_WORDS } from "@/lib/features/reports/daily-total";
import { listHref, refundedHref } from "./links";
import type { Report } from "./report-filters";
import { useFigures } from "./use-figures";

interface Share {
  label: string;
  href?: string;
  size: number;
  value: string;
  note?: string;
}

interface SharesProps {
  report: Report;
  title: string;
  empty: string;
  action?: ReactNode;
  shares: Share[];
}

function Shares({ report, title, empty, action, shares }: SharesProps): ReactNode {
  const { rate } = useFigures(report);
  const whole = shares.reduce((sum, { size }) => sum + size, 0);
  return (
    <Card flush title={title} actions={action}>
      {whole === 0 ? (
        <p className="px-4 py-8 text-center text-muted">{empty}</p>
      ) : (
        <ul aria-label={title} className="max-h-128 overflow-y-auto py-1.5 text-[13px]">
          {shares.map(({ label, href, size, value, note }, index) => (
            <li key={index} className="relative px-4 py-2 has-[a:hover]:bg-subtle">
              <div className="flex items-baseline justify-between gap-3">
                <span className="min-w-0 font-medium wrap-anywhere">
                  {href ? <RowLink href={href}>{label}</RowLink> : label}
                </span>
                <span suppressHydrationWarning className="whitespace-nowrap tabular-nums">
                  {value}
                </span>
              </div>
              <StackedBar
                label={rate(Math.round((size / whole) * 100) * 100)}
                max={whole}
                parts={[{ value: size, tone: "accent" }]}
                className="mt-1.5"
              />
              {note && <p className="mt-1 text-xs text-muted">{note}</p>}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

export function ReasonShares({ report }: { report: Report }): ReactNode {
  const t = useTranslations("overview");
  const locale = useLocale();
  const { amount } = useFigures(report);
  const { data: known = [] } = useLiveQuery("reasons.list", {}, { pollMs: false });

  function nameOf(reason: string): Pick<Share, "label" | "href"> {
    if (reason === NO_REASON) return { label: t("noReason") };
    if (reason === OWN_WORDS) return { label: t("ownWords") };
    const labels = known.find(({ code }) => code === reason);
    return { label: labels ? reasonLabel(labels, locale) : reason, href: refundedHref(report, { reason }) };
  }

  const shares = report.reasons.map((figure) => ({
    ...nameOf(figure.reason),
    size: Number(figure.amount),
    value: amount(figure),
    note: t("refundCount", { count: figure.count }),
  }));
  return <Shares report={report} title={t("reasons")} empty={t("noRefunds")} shares={shares} />;
}

export function AccountShares({ report }: { report: Report }): ReactNode {
  const t = useTranslations("overview");
  const { amount, rate } = useFigures(report);
  const shares = report.accounts.map(({ id, name, refunded, rateBasisPoints }) => ({
    label: name,
    href: refundedHref(report, { providerAccountId: id }),
    size: Number(refunded.amount),
    value: amount(refunded),
    note: `${t("refundCount", { count: refunded.count })} · ${t("rateOf", { rate: rate(rateBasisPoints) })}`,
  }));
  return <Shares report={report} title={t("accounts")} empty={t("noRefunds")} shares={shares} />;
}

export function WaitShares({ report }: { report: Report }): ReactNode {
  const t = useTranslations("overview");
  const shares = report.approvals.bands.map(({ band, count }) => ({
    label: t(`bands.${band}`),
    size: count,
    value: t("requestCount", { count }),
  }));
  const action = (
    <Link href={listHref("refunds", report)} className="link text-[13px]">
      {t("requests")}
    </Link>
  );
  return (
    <Shares report={report} title={t("waits")} empty={t("noApprovals")} action={action} shares={shares} />
  );
}
