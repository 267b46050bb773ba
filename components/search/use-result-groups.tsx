"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useOtherModeLink } from "@/components/dashboard/other-mode-match";
import { useViewer } from "@/components/dashboard/viewer";
import { PaymentStatusBadge } from "@/components/payments/payment-status";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { useDateTime } from "@/components/ui/date-time";
import { Money } from "@/components/ui/money";
import { lastFourOf } from "@/lib/base/text/card-number";
import { isPaidInDoubt } from "@/lib/core/refunds/in-doubt";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { can } from "@/lib/platform/permissions/permissions";
import { findPages } from "./find-pages";

interface Entry {
  href: string;
  content: ReactNode;
}

interface ResultProps {
  title: string;
  facts: (string | null)[];
  row: { amount: number; currency: string };
  status: ReactNode;
}

function Result({ title, facts, row, status }: ResultProps): ReactNode {
  return (
    <>
      <span className="min-w-0 flex-1">
        <span className="block truncate font-medium">{title}</span>
        <span className="block truncate text-xs text-muted">
          {[...new Set(facts)].filter(Boolean).join(" · ")}
        </span>
      </span>
      <span className="flex items-end gap-x-3 gap-y-0.5 max-sm:flex-col-reverse sm:items-center">
        {status}
        <Money amount={row.amount} currency={row.currency} className="text-right font-medium sm:min-w-28" />
      </span>
    </>
  );
}

function usePages(text: string): { entries: Entry[]; isNamed: boolean } {
  const t = useTranslations("common.nav");
  const viewer = useViewer();
  const { named, related } = findPages(text, useLocale());
  const pages = [...named, ...related].filter(({ permission }) => can(viewer, permission));
  return {
    isNamed: pages.some((page) => named.includes(page)),
    entries: pages.map(({ href, label, icon: Icon }) => ({
      href,
      content: (
        <>
          <Icon aria-hidden className="size-4 text-muted" />
          {t(label)}
        </>
      ),
    })),
  };
}

/** What the palette offers for a text, best first. */
export function useResultGroups(
  text: string,
  found: QueryData<"search.all"> | undefined,
): { heading: string; entries: Entry[] }[] {
  const t = useTranslations("search");
  const format = useDateTime();
  const linkOf = useOtherModeLink();
  const { entries: pageEntries, isNamed } = usePages(text);
  const pages = { heading: t("pages"), entries: pageEntries };

  function groupOf(list: "payments" | "refunds", entries: Entry[]): typeof pages {
    const all = {
      href: `/${list}?q=${encodeURIComponent(text)}`,
      content: <span className="text-[13px] text-accent">{t(`all.${list}`)}</span>,
    };
    return { heading: t(list), entries: found?.[list].more ? [...entries, all] : entries };
  }

  const payments = (found?.payments.rows ?? []).map((row) => {
    const lastFour = lastFourOf(row.cardMaskedPan);
    const name = row.orderId ?? row.reference;
    const title = row.customerName ? `${name} · ${row.customerName}` : name;
    const facts = [
      format(row.paidAt, "date"),
      lastFour && `•••• ${lastFour}`,
      row.customerEmail,
      name === row.reference ? null : row.reference,
    ];
    const status = <PaymentStatusBadge of={row} />;
    return {
      href: `/payments/${row.id}`,
      content: <Result title={title} facts={facts} row={row} status={status} />,
    };
  });
  const refunds = (found?.refunds.rows ?? []).map((row) => {
    const { orderId, reference, customerName } = row.payment;
    const title = [refundNumber(row), customerName].filter(Boolean).join(" · ");
    const facts = [format(row.createdAt, "date"), orderId, reference];
    const status = <RefundStatusBadge status={row.status} inDoubt={isPaidInDoubt(row)} />;
    return {
      href: `/refunds/${refundNumber(row)}`,
      content: <Result title={title} facts={facts} row={row} status={status} />,
    };
  });

  const records = [groupOf("payments", payments), groupOf("refunds", refunds)];
  const other = found?.otherMode ? [linkOf(found.otherMode, text)] : [];
  const otherMode = {
    heading: t("otherMode.heading"),
    entries: other.map((link) => ({
      href: link.href,
      content: <span className="wrap-anywhere text-accent">{link.text}</span>,
    })),
  };
  if (found?.refundsFirst) records.reverse();
  // A customer's name can be one of a page's other words, and Enter must then open the payment.
  const groups = isNamed ? [pages, ...records] : [...records, pages];
  // Last, so that Enter changes the mode only when this one has nothing.
  return [...groups, otherMode].filter(({ entries }) => entries.length > 0);
}
