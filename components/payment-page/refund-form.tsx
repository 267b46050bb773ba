"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { toast } from "sonner";
import { AttachmentField, attachmentIdsOf } from "@/components/attachments/attachment-field";
import { CopyStatusLink } from "@/components/customers/copy-status-link";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useProblemText } from "@/components/dashboard/use-problem-text";
import { NO_PAYOUT, PAYOUT_FIELDS, PayoutFields } from "@/components/ibans/payout-fields";
import { TransferAccountField, useTransferAccount } from "@/components/ibans/transfer-account";
import { useLineName } from "@/components/payments/use-line-name";
import { useApproversText } from "@/components/refunds/approvers";
import { Alert } from "@/components/ui/alert";
import { AmountInput, NO_AMOUNT } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { Segmented } from "@/components/ui/choice";
import { DateInput } from "@/components/ui/date-input";
import { useDateTime } from "@/components/ui/date-time";
import { DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, ignoreHeldEnter } from "@/components/ui/form";
import { Select, Textarea } from "@/components/ui/input";
import { useMoney } from "@/components/ui/money";
import type { Problem } from "@/lib/base/errors/problem";
import { requestRefundAction } from "@/lib/entry/dashboard/actions/refunds";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { ItemPicker } from "./item-picker";
import { readDraft, type RefundDraft, type RefundMode } from "./refund-draft";
import { RefundOutlook } from "./refund-outlook";
import { useRefundPreview } from "./use-refund-preview";

/** Long enough to reach for the customer's link. */
const DONE_MS = 8000;

interface RefundFormProps {
  payment: QueryData<"payments.one">;
  formKey: string;
  onClose: () => void;
}

export function RefundForm({ payment, formKey, onClose }: RefundFormProps): ReactNode {
  const t = useTranslations("refunds.form");
  const common = useTranslations("common");
  const locale = useLocale();
  const money = useMoney();
  const dateTime = useDateTime();
  const problemText = useProblemText();
  const approversText = useApproversText();
  const nameOf = useLineName();
  const { currency, items } = payment;
  const modes: RefundMode[] = items.length > 0 ? ["items", "amount", "all"] : ["amount", "all"];
  const options = useLiveQuery("payments.filterOptions", {}, { pollMs: false }).data;
  const reasons = options?.reasons.filter(({ archived }) => !archived) ?? [];

  const [draft, setDraft] = useState<RefundDraft>({
    mode: modes[0] ?? "amount",
    amount: NO_AMOUNT,
    items: {},
  });
  const [reason, setReason] = useState("");
  const [returnedOn, setReturnedOn] = useState("");
  const [note, setNote] = useState("");
  const [typedPayout, setPayout] = useState(NO_PAYOUT);
  const isTransfer = payment.refundObstacle === "window_closed";
  const account = useTransferAccount(payment.id, isTransfer);
  const payout = isTransfer || typedPayout.iban.trim() || typedPayout.holderName.trim() ? typedPayout : null;
  const [tried, setTried] = useState(false);
  // Polling must not move this: a balance counts as seen when the dialog opens, or once it has stopped the user.
  const [seenRefundable, setSeenRefundable] = useState(payment.refundable);

  const wanted = readDraft(draft);
  const gap = typeof wanted === "string" ? wanted : null;
  const lacksReason = reason === "" && reasons.length > 0;
  const form =
    typeof wanted === "string" || (isTransfer && !account.accountId)
      ? null
      : {
          paymentId: payment.id,
          ...wanted,
          reason: reason || null,
          returnedOn: returnedOn || null,
          transferFrom: account.accountId,
        };
  const { outcome, current } = useRefundPreview(form, payment.refundable);
  const preview = outcome?.ok ? outcome.data : null;

  const request = useAction(requestRefundAction, {
    fields: ["note", "reason", ...PAYOUT_FIELDS],
    onSuccess({ number, status, approvers, statusUrl }) {
      const done = t("done", { number, status }) + (approvers ? `. ${approversText(approvers)}` : "");
      toast.success(done, { action: <CopyStatusLink url={statusUrl} />, duration: DONE_MS });
      onClose();
    },
    onProblem({ code, data }) {
      if (code === "balance_changed" && typeof data.refundable === "number")
        setSeenRefundable(data.refundable);
    },
  });

  function send(attachmentIds: string[]): void {
    if (form && preview) request.run({ ...form, note, payout, formKey, seenRefundable, attachmentIds });
  }

  // Confirmed in the instant before the preview arrived: the confirmation waits for it, unless the form changes.
  const [early, setEarly] = useState<{ form: string; attachmentIds: string[] } | null>(null);
  const isEarly = early?.form === JSON.stringify(form);
  if (early && !isEarly) setEarly(null);
  const sendEarly = useEffectEvent(() => {
    setEarly(null);
    if (early) send(early.attachmentIds);
  });
  useEffect(() => {
    if (isEarly && current) queueMicrotask(() => sendEarly());
  }, [isEarly, current]);

  function submit(field: (name: string) => string): void {
    setTried(true);
    if (!form || lacksReason) return;
    const attachmentIds = attachmentIdsOf(field);
    if (current) send(attachmentIds);
    else setEarly({ form: JSON.stringify(form), attachmentIds });
  }

  function explain(problem: Problem): string {
    const { item: key, refundable, refundableQuantity } = problem.data;
    const item = items.find(({ id, reference }) => key === id || key === reference);
    const name = item && nameOf(item);
    if (name && typeof refundable === "number")
      return t("itemExceeds", { name, most: money(refundable, currency) });
    if (name && typeof refundableQuantity === "number")
      return t("unitsExceed", { name, most: refundableQuantity });
    return problemText(problem);
  }

  const amount = preview && current ? money(preview.amount, currency) : null;
  return (
    <Form onSubmit={submit} onKeyDown={ignoreHeldEnter}>
      {isTransfer && <Alert>{t("byTransfer", { date: dateTime(payment.windowEndsAt, "date") })}</Alert>}
      <Segmented
        label={t("mode")}
        value={draft.mode}
        options={modes.map((value) => ({ value, label: t(`modes.${value}`) }))}
        onChange={(mode) => setDraft({ ...draft, mode })}
      />
      {draft.mode === "items" && (
        <div>
          <ItemPicker
            items={items}
            currency={currency}
            value={draft.items}
            onChange={(value) => setDraft({ ...draft, items: value })}
          />
          {tried && gap && (
            <p role="alert" className="mt-1.5 text-xs font-medium text-danger">
              {t(`gaps.${gap}`)}
            </p>
          )}
        </div>
      )}
      {draft.mode === "amount" && (
        <Field
          label={t("amount")}
          hint={items.length > 1 && t("spreadHint")}
          error={tried && gap ? t(`gaps.${gap}`) : null}
        >
          <AmountInput
            currency={currency}
            value={draft.amount}
            onChange={(value) => setDraft({ ...draft, amount: value })}
          />
        </Field>
      )}
      <div className="grid gap-4 sm:grid-cols-2">
        {reasons.length > 0 && (
          <Field
            label={t("reason")}
            error={tried && lacksReason ? t("gaps.reason") : request.fieldError("reason")}
          >
            <Select value={reason} onChange={({ target }) => setReason(target.value)}>
              <option value="">{t("chooseReason")}</option>
              {reasons.map(({ code, label }) => (
                <option key={code} value={code}>
                  {label[locale]}
                </option>
              ))}
            </Select>
          </Field>
        )}
        <Field label={t("returnedOn")} optional>
          <DateInput value={returnedOn} onChange={setReturnedOn} />
        </Field>
      </div>
      {(isTransfer || payment.connector === "manual") && (
        <PayoutFields
          paymentId={payment.id}
          value={typedPayout}
          onChange={setPayout}
          optional={!isTransfer}
          fieldError={request.fieldError}
        />
      )}
      {isTransfer && <TransferAccountField {...account} sandbox={payment.sandbox} />}
      <Field label={t("note")} optional error={request.fieldError("note")}>
        <Textarea
          rows={2}
          placeholder={t("noteHint")}
          value={note}
          onChange={({ target }) => setNote(target.value)}
        />
      </Field>
      <AttachmentField />
      <div
        role="status"
        aria-label={t("outlook")}
        aria-busy={form !== null && !current}
        className="text-[13px]"
      >
        {outcome && !outcome.ok ? (
          <Alert tone="danger">{explain(outcome.problem)}</Alert>
        ) : (
          <div className="flex min-h-32 flex-col justify-center rounded-lg bg-subtle p-3">
            {preview ? (
              <RefundOutlook preview={preview} currency={currency} toIban={payout !== null} />
            ) : (
              <p className="text-center text-muted">{t(form ? "checking" : "outlookHint")}</p>
            )}
          </div>
        )}
      </div>
      {request.error && <Alert tone="danger">{request.error}</Alert>}
      <DialogActions>
        <Button onClick={onClose}>{common("cancel")}</Button>
        <Button type="submit" variant="primary" pending={request.pending || isEarly}>
          {amount
            ? t(preview?.approvalsRequired ? "requestAmount" : "refundAmount", { amount })
            : t("request")}
        </Button>
      </DialogActions>
    </Form>
  );
}
