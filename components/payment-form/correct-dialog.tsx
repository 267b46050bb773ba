"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { Alert } from "@/components/ui/alert";
import { amountValue } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, ignoreHeldEnter } from "@/components/ui/form";
import { Textarea } from "@/components/ui/input";
import { correctPaymentAction } from "@/lib/entry/dashboard/actions/payments";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import type { Language } from "@/lib/features/i18n/describe-problem";
import { changesOf, draftOfLines, type SaleDraft, saleOf, wallTimeOf } from "./sale-draft";
import { SaleFields, type TextField } from "./sale-fields";
import { useSaleForm } from "./use-sale-form";

type Payment = QueryData<"payments.one">;

function draftOf(payment: Payment, { locale, timeZone }: Language): SaleDraft {
  const { currency } = payment;
  return {
    currency,
    amount: amountValue(payment.amount, currency, locale),
    paidAt: wallTimeOf(new Date(payment.paidAt), timeZone),
    orderId: payment.orderId ?? "",
    providerAccount: payment.providerAccountId,
    providerReference: payment.providerReference ?? "",
    customerName: payment.recordedName ?? "",
    customerEmail: payment.customerEmail ?? "",
    customerId: payment.customerId ?? "",
    ...draftOfLines(payment.items, currency, locale),
  };
}

interface CorrectDialogProps {
  payment: Payment;
  startsAt?: TextField;
  onClose: () => void;
}

export function CorrectDialog({ payment, startsAt, onClose }: CorrectDialogProps): ReactNode {
  const t = useTranslations("payments.correct");
  const common = useTranslations("common");
  const language = useLanguage();
  const options = useLiveQuery("payments.entryOptions", {}, { pollMs: false }).data;
  // Polling must not move this: what the user changed is judged against what they were shown.
  const [shown] = useState(() => draftOf(payment, language));
  const form = useSaleForm(shown);
  const correct = useAction(correctPaymentAction, {
    fields: ["reason", ...form.fields],
    success: (outcome) => t(`done.${outcome}`),
    onSuccess: onClose,
  });

  const { providerAccountId: id, accountName: name, connector } = payment;
  const granted = options?.partners.find((partner) => partner.id === payment.partnerId)?.accounts ?? [];
  const others = granted.filter((account) => account.id !== id && account.test === payment.sandbox);
  const accounts = [{ id, name, connector, test: payment.sandbox }, ...others];
  const changes = changesOf(saleOf(shown, language.timeZone), saleOf(form.draft, language.timeZone));
  const isIncrease = (changes.amount ?? 0) > payment.amount;
  const locked = payment.reserved > 0;

  function submit(field: (name: string) => string): void {
    if (form.read())
      correct.run({ payment: payment.id, input: { reason: field("reason").trim(), ...changes } });
  }

  return (
    <Dialog
      open
      size="lg"
      onClose={onClose}
      title={t("title", { order: payment.order })}
      description={t("text")}
    >
      <Form onSubmit={submit} onKeyDown={ignoreHeldEnter}>
        {locked && <Alert>{t("locked")}</Alert>}
        {payment.cases.some(({ kind }) => kind === "correction") && <Alert>{t("replaces")}</Alert>}
        <SaleFields
          form={form}
          action={correct}
          startsAt={startsAt}
          accounts={accounts}
          locked={locked}
          isErased={payment.erasedAt !== null}
        />
        <Field label={t("reason")} hint={t("reasonHint")} error={correct.fieldError("reason")}>
          <Textarea name="reason" rows={2} />
        </Field>
        {isIncrease && <Alert tone="warning">{t("increase")}</Alert>}
        {correct.error && <Alert tone="danger">{correct.error}</Alert>}
        <DialogActions>
          <Button onClick={onClose}>{common("cancel")}</Button>
          <Button
            type="submit"
            variant="primary"
            pending={correct.pending}
            disabledReason={Object.keys(changes).length === 0 ? t("nothingChanged") : null}
          >
            {t(isIncrease ? "propose" : "confirm")}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
