"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { InRunNotice } from "@/components/refunds/in-run-notice";
import { RefundStatusBadge } from "@/components/refunds/refund-status";
import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { Attempts } from "./attempts";
import { CaseActions } from "./case-actions";
import { CaseFacts } from "./case-facts";
import { CaseNotice } from "./case-notice";
import { ProposalNotice } from "./proposal-notice";
import { WhatToCheck } from "./what-to-check";

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="border-t pt-4">
      <h3 className="mb-2 font-semibold">{title}</h3>
      {children}
    </section>
  );
}

/** One refund of "Needs attention", with all that its decision needs. */
export function CasePanel({ number }: { number: string }): ReactNode {
  const t = useTranslations("attention");
  const query = useLiveQuery("attention.case", { refundId: number });
  return (
    <Loaded query={query}>
      {(refund) => (
        <div className="flex flex-col gap-4">
          <div className="flex flex-wrap items-center gap-2">
            <Money amount={refund.amount} currency={refund.currency} className="text-xl font-semibold" />
            <RefundStatusBadge
              status={refund.status}
              inDoubt={refund.status === "succeeded" && Boolean(refund.trouble ?? refund.proposal)}
            />
            <Link href={`/refunds/${refund.number}`} className="ml-auto link">
              {t("openRefund")}
            </Link>
          </div>
          {!refund.trouble && !refund.proposal && <Alert tone="success">{t("settled")}</Alert>}
          <CaseNotice refund={refund} brief={refund.trouble === "in_run"} />
          <InRunNotice payoutRun={refund.payoutRun} />
          <ProposalNotice refund={refund} />
          <CaseActions refund={refund} />
          <Section title={refund.trouble ? t("check.title") : t("facts.title")}>
            <div className="flex flex-col gap-3">
              <WhatToCheck refund={refund} />
              <CaseFacts refund={refund} />
            </div>
          </Section>
          <Section title={t("attempts.title")}>
            <Attempts attempts={refund.attempts} />
          </Section>
        </div>
      )}
    </Loaded>
  );
}
