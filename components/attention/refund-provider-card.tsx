"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Card } from "@/components/ui/card";
import { Attempts } from "./attempts";
import { CaseActions } from "./case-actions";
import { CaseNotice } from "./case-notice";
import { ProposalNotice } from "./proposal-notice";
import { WhatToCheck } from "./what-to-check";

/** For a refund's page: its calls to the provider, and what a person can do about their outcome. */
export function RefundProviderCard({ refundId }: { refundId: string }): ReactNode {
  const t = useTranslations("attention");
  const query = useLiveQuery("attention.case", { refundId });
  if (
    query.data?.attempts.count === 0 &&
    query.data.actions.length === 0 &&
    !query.data.proposal &&
    !query.data.debt
  )
    return null;
  const manual = query.data?.account.connector === "manual";
  return (
    <Card title={t(manual ? "attempts.manualTitle" : "attempts.title")}>
      <Loaded query={query}>
        {(refund) => (
          <div className="flex flex-col gap-4">
            <CaseNotice brief refund={refund} />
            <WhatToCheck refund={refund} />
            <ProposalNotice refund={refund} />
            <CaseActions refund={refund} without="record_paid" />
            {!manual && (
              <div>
                <Attempts attempts={refund.attempts} />
              </div>
            )}
          </div>
        )}
      </Loaded>
    </Card>
  );
}
