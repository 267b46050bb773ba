"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { AmountInput, amountValue } from "@/components/ui/amount-input";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { useMoney } from "@/components/ui/money";
import {
  acceptDisputeAction,
  proposeSettlementAction,
  requestAgainAction,
  settleAsPaidAction,
} from "@/lib/dashboard/actions/attention";
import type { ProposalKind } from "@/lib/db/models";
import type { Case } from "./case";
import { EVIDENCE_FIELDS, EvidenceFields, readEvidence } from "./evidence-fields";

interface DialogProps {
  refund: Case;
  onClose: () => void;
}

/** The refund's number, and the amount that the decision is about. */
export function useSubject({ number, amount, currency, doubt }: Case): { number: string; amount: string } {
  return { number, amount: useMoney()(doubt?.open.amount ?? amount, currency) };
}

export function PaidDialog({ refund, onClose }: DialogProps): ReactNode {
  const t = useTranslations("attention.actions.paid");
  const subject = useSubject(refund);
  const settle = useAction(settleAsPaidAction, {
    success: t("done", subject),
    onSuccess: onClose,
    fields: EVIDENCE_FIELDS,
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      pending={settle.pending}
      error={settle.error}
      title={t("title", subject)}
      description={t("text", subject)}
      confirmLabel={t("button")}
      onConfirm={(field) => settle.run({ refundId: refund.id, ...readEvidence(field) })}
    >
      <EvidenceFields paid fieldError={settle.fieldError} />
    </ConfirmDialog>
  );
}

export function ProposalDialog({ refund, kind, onClose }: DialogProps & { kind: ProposalKind }): ReactNode {
  const t = useTranslations("attention.actions");
  const subject = useSubject(refund);
  const propose = useAction(proposeSettlementAction, {
    success: t("proposed"),
    onSuccess: onClose,
    fields: EVIDENCE_FIELDS,
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      pending={propose.pending}
      error={propose.error}
      confirmLabel={t("propose")}
      title={t(`${kind}.title`, subject)}
      description={`${t(`${kind}.text`, { ...subject, status: refund.status })} ${t("secondPerson")}`}
      onConfirm={(field) => propose.run({ refundId: refund.id, kind, evidence: field("evidence") })}
    >
      <EvidenceFields paid={false} fieldError={propose.fieldError} />
    </ConfirmDialog>
  );
}

export function AcceptDialog({ refund, onClose }: DialogProps): ReactNode {
  const t = useTranslations("attention.actions.accept");
  const subject = useSubject(refund);
  const locale = useLocale();
  const [paid, setPaid] = useState(amountValue(refund.amount, refund.currency, locale));
  const accept = useAction(acceptDisputeAction, {
    success: t("done"),
    onSuccess: onClose,
    fields: [...EVIDENCE_FIELDS, "amount"],
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      pending={accept.pending}
      error={accept.error}
      title={t("title", subject)}
      confirmLabel={t("confirm")}
      description={
        refund.paidAs ? t("known", { number: refund.paidAs }) : t("text", { status: refund.status })
      }
      onConfirm={(field) =>
        accept.run({ refundId: refund.id, amount: paid.amount ?? 0, ...readEvidence(field) })
      }
    >
      {!refund.paidAs && (
        <Field label={t("amount")} error={accept.fieldError("amount")}>
          <AmountInput currency={refund.currency} value={paid} onChange={setPaid} />
        </Field>
      )}
      <EvidenceFields paid={!refund.paidAs} fieldError={accept.fieldError} />
    </ConfirmDialog>
  );
}

export function AgainDialog({ refund, onClose }: DialogProps): ReactNode {
  const t = useTranslations("attention.actions.again");
  const subject = useSubject(refund);
  const again = useAction(requestAgainAction, {
    success: ({ number, needsApproval }) => t(needsApproval ? "awaitsApproval" : "done", { number }),
    onSuccess: onClose,
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      pending={again.pending}
      error={again.error}
      title={t("title", subject)}
      description={t("text", subject)}
      confirmLabel={t("button")}
      onConfirm={() => again.run({ refundId: refund.id })}
    />
  );
}
