"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useCan } from "@/components/dashboard/viewer";
import { useLineName } from "@/components/payments/use-line-name";
import { AmountInput, NO_AMOUNT } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { RadioGroup } from "@/components/ui/choice";
import { DateInput } from "@/components/ui/date-input";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import type { LineKind } from "@/lib/core/payments/payment-lines";
import { recordOutsideRefundAction } from "@/lib/entry/dashboard/actions/attention";
import { EvidenceDialog } from "./evidence-dialog";

interface OutsidePayment {
  id: string;
  currency: string;
  remaining: number;
  items: readonly { id: string; name: string; kind: LineKind; remaining: number }[];
  refunds: readonly { id: string; number: string; amount: number; open: boolean }[];
}

function RecordOutsideDialog({
  payment,
  onClose,
}: {
  payment: OutsidePayment;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations("attention.outside");
  const money = useMoney();
  const nameOf = useLineName();
  const [key] = useState(() => crypto.getRandomValues(new Uint32Array(4)).join("-"));
  const [amount, setAmount] = useState(NO_AMOUNT);
  const [answer, setAnswer] = useState("");
  const { currency } = payment;
  const twins = payment.refunds.filter((refund) => refund.open && refund.amount === amount.amount);
  const items = payment.items.filter((item) => item.remaining > 0);
  return (
    <EvidenceDialog
      paid
      title={t("title")}
      description={t("text")}
      confirmLabel={t("confirm")}
      action={recordOutsideRefundAction}
      inputOf={(evidence, field) => ({
        payment: payment.id,
        key,
        amount: amount.amount ?? 0,
        ...evidence,
        itemId: field("item") || null,
        refundedOn: field("refundedOn") || null,
        twin: answer || null,
      })}
      success={({ number }) => t("done", { number })}
      onClose={onClose}
      fields={["amount", "refundedAt", "refundedOn"]}
    >
      {(fieldError) => (
        <>
          <Field
            label={t("amount")}
            hint={t("most", { amount: money(payment.remaining, currency) })}
            error={fieldError("amount")}
          >
            <AmountInput
              currency={currency}
              value={amount}
              onChange={(typed) => {
                setAmount(typed);
                setAnswer("");
              }}
            />
          </Field>
          {twins.length > 0 && (
            <RadioGroup
              label={t("twin.question")}
              value={answer}
              onChange={setAnswer}
              options={[
                ...twins.map(({ id, number }) => ({
                  value: id,
                  label: t("twin.same", { number }),
                  hint: t("twin.sameHint"),
                })),
                { value: "none", label: t("twin.other"), hint: t("twin.otherHint") },
              ]}
            />
          )}
          {items.length > 1 && (
            <Field label={t("item")}>
              <Select name="item">
                <option value="">{t("allItems")}</option>
                {items.map((item) => (
                  <option key={item.id} value={item.id}>
                    {nameOf(item)} ({money(item.remaining, currency)})
                  </option>
                ))}
              </Select>
            </Field>
          )}
          <Field
            label={t("date")}
            hint={t("dateHint")}
            optional
            error={fieldError("refundedAt") ?? fieldError("refundedOn")}
          >
            <DateInput name="refundedOn" />
          </Field>
        </>
      )}
    </EvidenceDialog>
  );
}

/** For a payment's page. Shows nothing to those who may not record a refund, or when nothing is left. */
export function RecordOutsideButton({ payment }: { payment: OutsidePayment }): ReactNode {
  const t = useTranslations("attention.outside");
  const mayRecord = useCan("refund.resolve");
  const [open, setOpen] = useState(false);
  return (
    <>
      {mayRecord && payment.remaining > 0 && <Button onClick={() => setOpen(true)}>{t("button")}</Button>}
      {open && <RecordOutsideDialog payment={payment} onClose={() => setOpen(false)} />}
    </>
  );
}
