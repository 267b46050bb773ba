"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DescriptionList } from "@/components/ui/description-list";
import { changePayoutAction } from "@/lib/entry/dashboard/actions/ibans";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { PayoutFacts } from "./payout-facts";
import { PAYOUT_FIELDS, PayoutFields } from "./payout-fields";
import { PayoutWarnings } from "./payout-warnings";

type Refund = QueryData<"refunds.one">;

/** `refund` is as it was when the dialog opened, so that a colleague's change is not overwritten unseen. */
function ChangeDialog({ refund, onClose }: { refund: Refund; onClose: () => void }): ReactNode {
  const t = useTranslations("ibans.change");
  const { id: refundId, number, payout: old, payoutVersion } = refund;
  const [payout, setPayout] = useState({
    iban: old?.isWhole ? old.iban : "",
    holderName: old?.holderName ?? "",
  });
  const change = useAction(changePayoutAction, {
    fields: PAYOUT_FIELDS,
    success: t("done", { number }),
    onSuccess: onClose,
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t(old ? "change" : "add")}
      description={t("text", { number })}
      confirmLabel={t("confirm")}
      pending={change.pending}
      error={change.error}
      onConfirm={() => change.run({ refundId, payout, payoutVersion })}
    >
      {refund.status === "processing" && <Alert tone="warning">{t("mayBePaid")}</Alert>}
      <PayoutFields
        paymentId={refund.paymentId}
        value={payout}
        onChange={setPayout}
        fieldError={change.fieldError}
      />
    </ConfirmDialog>
  );
}

/** Where a refund of a manual account is paid to, and the way to add or change that. */
export function PayoutCard({ refund }: { refund: Refund }): ReactNode {
  const t = useTranslations("ibans");
  const [changing, setChanging] = useState<Refund | null>(null);
  const { payout, actions } = refund;
  if (!payout && !actions.changePayout && !changing) return null;
  const button = actions.changePayout && (
    <Button size="sm" onClick={() => setChanging(refund)}>
      {t(payout ? "change.change" : "change.add")}
    </Button>
  );
  return (
    <Card title={t("title")} actions={button}>
      <div className="flex flex-col gap-3 text-[13px]">
        {payout ? (
          <DescriptionList>
            <PayoutFacts payout={payout} />
          </DescriptionList>
        ) : (
          <p className="text-muted">{t("none")}</p>
        )}
        <PayoutWarnings doubts={payout} />
      </div>
      {changing && <ChangeDialog refund={changing} onClose={() => setChanging(null)} />}
    </Card>
  );
}
