"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { AmountInput, amountValue } from "@/components/ui/amount-input";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { useMoney } from "@/components/ui/money";
import type { ProposalKind } from "@/lib/db/models";
import {
  acceptDisputeAction,
  proposeResolutionAction,
  requestAgainAction,
  resolveAsPaidAction,
} from "@/lib/entry/dashboard/actions/attention";
import type { Case } from "./case";
import { DebtCautions } from "./debt-notice";
import { EvidenceDialog } from "./evidence-dialog";

interface DialogProps {
  refund: Case;
  onClose: () => void;
}

/** The refund's number, and the amount that the decision is about. */
export function useSubject({ number, amount, currency, doubt, trouble, owedAmount }: Case): {
  number: string;
  amount: string;
} {
  const whole = trouble === "owed" || trouble === "review" ? owedAmount : amount;
  return { number, amount: useMoney()(doubt?.open.amount ?? whole, currency) };
}

export function PaidDialog({ refund, onClose }: DialogProps): ReactNode {
  const t = useTranslations("attention.actions.paid");
  const [subject, money] = [useSubject(refund), useMoney()];
  const surplus = (refund.providerSaid ?? refund.amount) - refund.amount;
  return (
    <EvidenceDialog
      paid
      title={t("title", subject)}
      description={[
        t("text", subject),
        surplus > 0 && t("surplus", { amount: money(surplus, refund.currency) }),
      ]
        .filter(Boolean)
        .join(" ")}
      confirmLabel={t("button")}
      action={resolveAsPaidAction}
      inputOf={(evidence) => ({ refundId: refund.id, ...evidence })}
      success={t("done", subject)}
      onClose={onClose}
    />
  );
}

export function ProposalDialog({ refund, kind, onClose }: DialogProps & { kind: ProposalKind }): ReactNode {
  const t = useTranslations("attention.actions");
  const subject = useSubject(refund);
  return (
    <EvidenceDialog
      paid={false}
      title={t(`${kind}.title`, subject)}
      description={`${t(`${kind}.text`, { ...subject, status: refund.status })} ${t("secondPerson")}`}
      confirmLabel={t("propose")}
      action={proposeResolutionAction}
      inputOf={({ evidence }) => ({ refundId: refund.id, kind, evidence })}
      success={t("proposed")}
      onClose={onClose}
    />
  );
}

export function AcceptDialog({ refund, onClose }: DialogProps): ReactNode {
  const t = useTranslations("attention.actions.accept");
  const subject = useSubject(refund);
  const [locale, money, actions] = [useLocale(), useMoney(), useTranslations("attention.actions")];
  const said = refund.providerSaid ?? refund.amount;
  const [paid, setPaid] = useState(amountValue(said, refund.currency, locale));
  return (
    <EvidenceDialog
      paid={!refund.paidAs}
      title={t("title", subject)}
      description={
        refund.paidAs ? t("known", { number: refund.paidAs }) : t("text", { status: refund.status })
      }
      confirmLabel={(paid.amount ?? said) < said ? actions("propose") : t("confirm")}
      action={acceptDisputeAction}
      inputOf={(evidence) => ({ refundId: refund.id, amount: paid.amount ?? 0, ...evidence })}
      success={({ proposed }) => (proposed ? actions("proposed") : t("done"))}
      onClose={onClose}
      fields={["amount"]}
    >
      {(fieldError) =>
        !refund.paidAs && (
          <Field
            label={t("amount")}
            hint={t("said", { amount: money(said, refund.currency) })}
            error={fieldError("amount")}
          >
            <AmountInput currency={refund.currency} value={paid} onChange={setPaid} />
          </Field>
        )
      }
    </EvidenceDialog>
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
    >
      <DebtCautions refund={refund} />
    </ConfirmDialog>
  );
}
