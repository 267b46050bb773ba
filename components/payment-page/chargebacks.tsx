"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useCan } from "@/components/dashboard/viewer";
import { AmountInput, amountValue } from "@/components/ui/amount-input";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Money, useMoney } from "@/components/ui/money";
import { decideChargebackAction, recordChargebackAction } from "@/lib/entry/dashboard/actions/payments";
import type { Payment, PaymentDialogProps } from "./payment";

const TONES = { open: "warning", lost: "danger", won: "success" } as const;
const VERDICTS = ["won", "lost"] as const;

interface Verdict {
  reference: string;
  amount: number;
  status: (typeof VERDICTS)[number];
}

export function ChargebackDialog({ payment, onClose }: PaymentDialogProps): ReactNode {
  const t = useTranslations("payments.chargebacks");
  const { currency } = payment;
  const [amount, setAmount] = useState(amountValue(payment.amount, currency, useLocale()));
  const record = useAction(recordChargebackAction, {
    fields: ["reference", "amount"],
    success: ({ created }) => t(created ? "done" : "known"),
    onSuccess: onClose,
  });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("record")}
      description={t("text")}
      confirmLabel={t("confirm")}
      pending={record.pending}
      error={record.error}
      onConfirm={(field) =>
        record.run({
          payment: payment.id,
          input: { reference: field("reference").trim(), amount: amount.amount ?? 0 },
        })
      }
    >
      <Field label={t("reference")} hint={t("referenceHint")} error={record.fieldError("reference")}>
        <Input name="reference" autoComplete="off" />
      </Field>
      <Field label={t("amount")} error={record.fieldError("amount")}>
        <AmountInput currency={currency} value={amount} onChange={setAmount} />
      </Field>
    </ConfirmDialog>
  );
}

function VerdictDialog({ payment, verdict, onClose }: PaymentDialogProps & { verdict: Verdict }): ReactNode {
  const { reference, amount, status } = verdict;
  const t = useTranslations(`payments.chargebacks.verdicts.${status}`);
  const money = useMoney();
  const decide = useAction(decideChargebackAction, { success: t("done"), onSuccess: onClose });
  return (
    <ConfirmDialog
      open
      onClose={onClose}
      title={t("title", { reference })}
      description={t("text", { amount: money(amount, payment.currency) })}
      confirmLabel={t("button")}
      pending={decide.pending}
      error={decide.error}
      onConfirm={() => decide.run({ payment: payment.id, reference, input: { status } })}
    />
  );
}

export function Chargebacks({ payment }: { payment: Payment }): ReactNode {
  const t = useTranslations("payments.chargebacks");
  const mayDecide = useCan("payment.record") && !payment.retiredAt;
  const [verdict, setVerdict] = useState<Verdict | null>(null);
  if (payment.chargebacks.length === 0) return null;
  return (
    <Card flush title={t("title")}>
      <ul aria-label={t("title")} className="divide-y text-[13px]">
        {payment.chargebacks.map(({ reference, amount, status, createdAt }) => (
          <li key={reference} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-2">
            <div className="min-w-0 flex-1">
              <p className="font-medium wrap-anywhere">
                {reference}{" "}
                <Badge tone={TONES[status]} className="ml-1">
                  {t(`status.${status}`)}
                </Badge>
              </p>
              <DateTime value={createdAt} style="day" className="text-xs text-muted" />
            </div>
            {mayDecide && (
              <div className="flex flex-wrap gap-2 max-sm:order-last max-sm:w-full print:hidden">
                {VERDICTS.filter((other) => other !== status).map((other) => (
                  <Button
                    key={other}
                    size="sm"
                    onClick={() => setVerdict({ reference, amount, status: other })}
                  >
                    {t(`verdicts.${other}.button`)}
                  </Button>
                ))}
              </div>
            )}
            <Money amount={amount} currency={payment.currency} className="font-medium" />
          </li>
        ))}
      </ul>
      {verdict && <VerdictDialog payment={payment} verdict={verdict} onClose={() => setVerdict(null)} />}
    </Card>
  );
}
