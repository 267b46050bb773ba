"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useCan } from "@/components/dashboard/viewer";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { confirmProposalAction, declineProposalAction } from "@/lib/dashboard/actions/attention";
import type { Case } from "./case";
import { useSubject } from "./finding-dialogs";

type Proposal = NonNullable<Case["proposal"]>;

function Decision({ refund, proposal }: { refund: Case; proposal: Proposal }): ReactNode {
  const t = useTranslations("attention");
  const subject = useSubject(refund);
  const [asking, setAsking] = useState<"confirm" | "decline" | null>(null);
  const onClose = (): void => setAsking(null);
  const confirm = useAction(confirmProposalAction, { success: t("proposal.confirmed"), onSuccess: onClose });
  const decline = useAction(declineProposalAction, {
    success: t("proposal.declined"),
    onSuccess: onClose,
    fields: ["comment"],
  });
  const { id: proposalId, kind, own, holds } = proposal;
  const declineLabel = t(!holds ? "proposal.discard" : own ? "proposal.takeBack" : "proposal.decline");

  function ask(question: "confirm" | "decline"): void {
    confirm.reset();
    decline.reset();
    setAsking(question);
  }

  return (
    <div className="flex flex-wrap gap-2 print:hidden">
      <Button onClick={() => ask("decline")}>{declineLabel}</Button>
      {holds && (
        <Button
          variant="primary"
          disabledReason={own ? t("proposal.own") : null}
          onClick={() => ask("confirm")}
        >
          {t("proposal.confirm")}
        </Button>
      )}
      <ConfirmDialog
        danger
        open={asking === "confirm"}
        onClose={onClose}
        pending={confirm.pending}
        error={confirm.error}
        title={t(`actions.${kind}.title`, subject)}
        description={`${t(`actions.${kind}.text`, { ...subject, status: refund.status })} ${t("proposal.checkYourself")}`}
        confirmLabel={t("proposal.confirm")}
        onConfirm={() => confirm.run({ proposalId })}
      />
      <ConfirmDialog
        open={asking === "decline"}
        onClose={onClose}
        pending={decline.pending}
        error={decline.error}
        title={declineLabel}
        description={t("proposal.declineText")}
        confirmLabel={declineLabel}
        onConfirm={(field) => decline.run({ proposalId, comment: field("comment") })}
      >
        <Field label={t("proposal.comment")} optional error={decline.fieldError("comment")}>
          <Textarea name="comment" />
        </Field>
      </ConfirmDialog>
    </div>
  );
}

/** One person's finding, and the second person's buttons. */
export function ProposalNotice({ refund }: { refund: Case }): ReactNode {
  const t = useTranslations("attention.proposal");
  const mayDecide = useCan("refund.resolve");
  const { proposal } = refund;
  if (!proposal) return null;
  return (
    <div
      role="group"
      aria-label={t("label")}
      className="flex flex-col gap-2.5 rounded-lg border border-line-strong p-3"
    >
      <div>
        <p className="font-semibold">{t(`kinds.${proposal.kind}`, { name: proposal.by })}</p>
        <DateTime value={proposal.createdAt} className="text-xs text-muted" />
      </div>
      <blockquote className="border-l-2 pl-2.5 wrap-anywhere whitespace-pre-wrap">
        {proposal.evidence}
      </blockquote>
      {!proposal.holds && <p className="font-medium text-warning">{t("void")}</p>}
      {mayDecide && <Decision key={proposal.id} refund={refund} proposal={proposal} />}
    </div>
  );
}
