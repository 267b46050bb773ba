"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { TransferDialog } from "@/components/ibans/transfer-dialog";
import { RecordPaidButton } from "@/components/refunds/record-paid-button";
import { Button } from "@/components/ui/button";
import { retryNowAction } from "@/lib/entry/dashboard/actions/attention";
import type { Case } from "./case";
import { DebtReasonDialog, PayDebtDialog } from "./debt-dialogs";
import { DebtCautions } from "./debt-notice";
import { AcceptDialog, AgainDialog, PaidDialog, ProposalDialog, useSubject } from "./finding-dialogs";

type Action = Case["actions"][number];
type Retry = "look_up" | "send_now";
type Asking = Exclude<Action, Retry | "record_paid">;

const WAITS_FOR_NOTHING: Action[] = ["again", "transfer", "accept", "pay_debt", "close_debt", "reopen_debt"];

function RetryNowButton({ refund, action }: { refund: Case; action: Retry }): ReactNode {
  const t = useTranslations(`attention.actions.${action}`);
  const retry = useAction(retryNowAction, { success: t("done"), toastProblem: true });
  return (
    <Button variant="primary" pending={retry.pending} onClick={() => retry.run({ refundId: refund.id })}>
      {t("button")}
    </Button>
  );
}

function TransferInstead({ refund, onClose }: { refund: Case; onClose: () => void }): ReactNode {
  return (
    <TransferDialog refund={refund} subject={useSubject(refund)} onClose={onClose}>
      <DebtCautions refund={refund} />
    </TransferDialog>
  );
}

function DialogOf({ action, ...props }: { action: Asking; refund: Case; onClose: () => void }): ReactNode {
  if (action === "paid") return <PaidDialog {...props} />;
  if (action === "accept") return <AcceptDialog {...props} />;
  if (action === "again") return <AgainDialog {...props} />;
  if (action === "transfer") return <TransferInstead {...props} />;
  if (action === "pay_debt") return <PayDebtDialog {...props} />;
  if (action === "close_debt" || action === "reopen_debt")
    return <DebtReasonDialog action={action} {...props} />;
  return <ProposalDialog kind={action} {...props} />;
}

/** The actions that the server offers. `without` names those that the page has elsewhere. */
export function CaseActions({ refund, without }: { refund: Case; without?: Action }): ReactNode {
  const t = useTranslations("attention.actions");
  const [asking, setAsking] = useState<Asking | null>(null);
  const actions = refund.actions.filter((action) => action !== without);

  function buttonOf(action: Action): ReactNode {
    if (action === "look_up" || action === "send_now")
      return <RetryNowButton key={action} refund={refund} action={action} />;
    if (action === "record_paid")
      return <RecordPaidButton key={action} refund={refund} paused={refund.trouble === "paused"} />;
    const mustWait = refund.sendIsOut && !WAITS_FOR_NOTHING.includes(action);
    return (
      <Button
        key={action}
        variant={action === "again" ? "primary" : "secondary"}
        disabledReason={mustWait ? t("sendIsOut") : null}
        reasonAs={action === actions.at(-1) ? "text" : "tooltip"}
        onClick={() => setAsking(action)}
      >
        {t(`${action}.button`, { status: refund.status })}
      </Button>
    );
  }

  return (
    <>
      {actions.length > 0 && <div className="flex flex-wrap gap-2 print:hidden">{actions.map(buttonOf)}</div>}
      {asking && <DialogOf action={asking} refund={refund} onClose={() => setAsking(null)} />}
    </>
  );
}
