"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useCan } from "@/components/dashboard/viewer";
import { DateTime } from "@/components/ui/date-time";
import { confirmProposalAction, declineProposalAction } from "@/lib/entry/dashboard/actions/attention";
import type { Case } from "./case";
import { useSubject } from "./finding-dialogs";
import { ProposalBox, ProposalDecision } from "./proposal-box";

/** One person's finding about a refund, and the second person's buttons. */
export function ProposalNotice({ refund }: { refund: Case }): ReactNode {
  const t = useTranslations("attention");
  const subject = useSubject({ ...refund, amount: refund.proposal?.amount ?? refund.amount });
  const mayDecide = useCan("refund.resolve");
  if (!refund.proposal) return null;
  const { id: proposalId, kind, by, own, holds, evidence, attachments, createdAt } = refund.proposal;
  return (
    <ProposalBox
      title={t(`proposal.kinds.${kind}`, { name: by, ...subject })}
      time={<DateTime value={createdAt} className="text-xs text-muted" />}
      evidence={evidence}
      attachments={attachments}
    >
      {!holds && <p className="font-medium text-warning">{t("proposal.void")}</p>}
      {mayDecide && (
        <ProposalDecision
          key={proposalId}
          own={own}
          holds={holds}
          confirm={{
            title: t(`actions.${kind}.title`, subject),
            text: t(`actions.${kind}.text`, { ...subject, status: refund.status }),
            action: confirmProposalAction,
            input: { proposalId },
          }}
          decline={{
            text: t("proposal.declineText"),
            action: declineProposalAction,
            inputOf: (comment) => ({ proposalId, comment }),
          }}
        />
      )}
    </ProposalBox>
  );
}
