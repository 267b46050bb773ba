"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { SandboxBadge } from "@/components/dashboard/sandbox-badge";
import { useAction } from "@/components/dashboard/use-action";
import { useProblemText } from "@/components/dashboard/use-problem-text";
import { PayoutLine } from "@/components/ibans/payout-facts";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Money } from "@/components/ui/money";
import type { Problem } from "@/lib/base/errors/problem";
import type { Decision, RefundStatus } from "@/lib/db/models";
import { decideRefundsAction } from "@/lib/entry/dashboard/actions/approvals";
import type { Row } from "./queue-row";
import { RejectionField } from "./rejection-field";
import { isDoubt, Warnings } from "./warnings";

/** Trying again cannot change these answers. */
const FINAL: Problem["code"][] = [
  "refund_state_conflict",
  "already_approved",
  "own_request",
  "above_approval_limit",
  "payout_changed",
];

interface DecisionDialogProps {
  /** As it was when the dialog opened: what is confirmed never changes under the user. */
  request: Row;
  decision: Decision;
  onClose: () => void;
  /** Without a status when someone else came first. */
  onDone: (status?: RefundStatus) => void;
}

export function DecisionDialog({ request, decision, onClose, onDone }: DecisionDialogProps): ReactNode {
  const t = useTranslations("approvals");
  const problemText = useProblemText();
  const [problem, setProblem] = useState<Problem | null>(null);
  const { number, approvalsRequired } = request;
  const decide = useAction(decideRefundsAction, {
    fields: ["comment"],
    onSuccess([result]) {
      if (!result?.status) return setProblem(result?.problem ?? null);
      toast.success(t("decision.done", { number, status: result.status }), { id: "decision" });
      onDone(result.status);
    },
  });
  const tooLate = problem !== null && FINAL.includes(problem.code);
  const rejects = decision === "rejected";
  const effect = rejects ? "rejection" : request.approvalsGiven + 1 < approvalsRequired ? "first" : "last";
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      danger={rejects && !tooLate}
      title={t(`decision.title.${decision}`, { number })}
      description={t(`decision.effect.${effect}`)}
      confirmLabel={t(tooLate ? "decision.next" : rejects ? "reject" : "approve")}
      pending={decide.pending}
      error={decide.error ?? (problem && problemText(problem))}
      onConfirm={(field) =>
        tooLate
          ? onDone()
          : decide.run({
              refundIds: [request.id],
              decision,
              comment: field("comment"),
              payoutVersions: { [request.id]: request.payoutVersion },
            })
      }
    >
      <div className="rounded-lg bg-subtle px-3 py-2.5">
        <p className="flex flex-wrap items-center gap-2">
          <Money amount={request.amount} currency={request.currency} className="text-lg font-semibold" />
          <SandboxBadge sandbox={request.sandbox} />
        </p>
        <p className="wrap-anywhere text-muted">
          {[request.customerName, request.order].filter(Boolean).join(" · ")}
        </p>
        <PayoutLine payout={request.payout} />
      </div>
      {rejects ? (
        <RejectionField error={decide.fieldError("comment")} />
      ) : (
        <Warnings warnings={request.warnings.filter(isDoubt)} />
      )}
    </ConfirmDialog>
  );
}
